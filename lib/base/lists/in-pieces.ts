/** Joins short texts into pieces of about 64 kB. */
export function* inPieces(texts: Iterable<string>): Generator<string> {
  let pending = '';
  for (const text of texts) {
    pending += text;
    if (pending.length < 64_000) continue;
    yield pending;
    pending = '';
  }
  yield pending;
}
