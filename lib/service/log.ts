/** One JSON line on stderr, where `TALLYTREE_LOG=json` asks for it. Never give it a row's contents. */
export function log(event: string, fields: Record<string, unknown> = {}): void {
  if (process.env.TALLYTREE_LOG !== 'json') return;
  process.stderr.write(`${JSON.stringify({ time: new Date().toISOString(), event, ...fields })}\n`);
}
