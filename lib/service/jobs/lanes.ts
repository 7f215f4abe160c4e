import { readerFor } from '../../formats/read-source';
import { allow, type Caller } from '../access';
import type { Bytes } from './jobs';
import type { Lane } from './run-job';

const LIGHT_BYTES = 200_000;

/** A small body can still ask for much: these touch as many records as are stored. */
const UNBOUNDED = /"kind":"undo"|"removeMissing":true|"replaces":|"action":"removeDefinition"/;

/** Gzip and workbooks go by the heavy lane whatever their size, which says little of what they hold. */
export function laneOfFile(body: Uint8Array, removes = false): Lane {
  return body.length > LIGHT_BYTES || removes || readerFor(body).name !== 'text' ? 'heavy' : 'light';
}

/** Reads a batch as JSON, once the caller may send one, and picks the lane that suits it. */
export async function takeBatch(
  caller: Caller,
  source: Blob | Request,
): Promise<{ body: Bytes; lane: Lane }> {
  allow(caller.actor, 'importer');
  const body = new Uint8Array(await source.arrayBuffer());
  const heavy = body.length > LIGHT_BYTES || UNBOUNDED.test(new TextDecoder().decode(body));
  return { body, lane: heavy ? 'heavy' : 'light' };
}
