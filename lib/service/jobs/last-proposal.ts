import { Proposal } from '../imports/proposal';
import { parseJson } from '../validate';

// A thread remembers the batch that it last previewed, so that Continue need not parse and plan it again.
// That only saves time: each request carries its whole batch, and any thread or instance can take it.

const KEPT_MS = 600_000;
const [OPENING, COMMA] = [Buffer.from('{"batch":'), Buffer.from(',')];

let last: { json: Buffer; proposal: Proposal; expiry: NodeJS.Timeout } | undefined;

const bufferOf = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** Called before a thread plans another batch, so that it never holds two plans. */
export function forgetProposal(): void {
  clearTimeout(last?.expiry);
  last = undefined;
}

/** The proposal of a body that is a batch. */
export function proposalIn(body: Uint8Array): Proposal {
  forgetProposal();
  const json = bufferOf(body);
  const proposal = new Proposal(() => parseJson(json.toString()));
  last = { json, proposal, expiry: setTimeout(forgetProposal, KEPT_MS).unref() };
  return proposal;
}

/** Where the parts end, if the bytes start with them in turn. */
function endOf(parts: Buffer[], bytes: Buffer): number | undefined {
  let at = 0;
  for (const part of parts) {
    if (!part.equals(bytes.subarray(at, at + part.length))) return undefined;
    at += part.length;
  }
  return at;
}

/** A JSON object with a `batch`. If that is the remembered one, byte for byte, its proposal stands in its place. */
export function requestIn(body: Uint8Array): unknown {
  const json = bufferOf(body);
  const end = last && endOf([OPENING, last.json, COMMA], json);
  if (last && end) return { batch: last.proposal, ...(parseJson(`{${json.subarray(end)}`) as object) };
  forgetProposal();
  return parseJson(json.toString());
}
