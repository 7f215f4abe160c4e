import { closeSync, openSync, readSync } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { damagedGzip } from '../formats/chunks';
import { Decoder, joinBytes } from '../formats/encoding/decode';
import { BLOCK_BYTES } from './blocks';

/** A stream of bytes. A chunk is valid only until the next is asked for. */
export type Chunks = AsyncIterable<Uint8Array>;

/** Reads on this thread: while every core adds up, a read in the background would wait for its turn. */
export async function* fileChunks(path: string): Chunks {
  const file = openSync(path, 'r');
  const buffer = Buffer.allocUnsafe(BLOCK_BYTES);
  try {
    for (let size = readSync(file, buffer); size > 0; size = readSync(file, buffer))
      yield buffer.subarray(0, size);
  } finally {
    closeSync(file);
  }
}

/** At least `size` of the first bytes, unless there are fewer, and the stream again from its start. */
export async function peek(
  chunks: Chunks,
  size: number,
): Promise<{ head: Uint8Array; isAll: boolean; chunks: Chunks }> {
  const iterator = chunks[Symbol.asyncIterator]();
  const parts: Uint8Array[] = [];
  let isAll = false;
  for (let have = 0; have < size && !isAll; ) {
    const next = await iterator.next();
    isAll = Boolean(next.done);
    if (!next.done) have += parts[parts.push(Buffer.from(next.value)) - 1].length;
  }
  const head = joinBytes(parts);
  async function* again(): Chunks {
    try {
      yield head;
      if (!isAll) yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head, isAll, chunks: again() };
}

export async function* gunzipped(chunks: Chunks): Chunks {
  async function* copies(): Chunks {
    for await (const chunk of chunks) yield Buffer.from(chunk);
  }
  const gunzip = createGunzip({ chunkSize: BLOCK_BYTES });
  try {
    // An error on the way destroys the last stream, and so ends this loop.
    yield* pipeline(Readable.from(copies(), { highWaterMark: 1 }), gunzip, () => {});
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code?.startsWith('Z_') ? damagedGzip() : error;
  }
}

export async function* asUtf8(chunks: Chunks, encoding: string): Chunks {
  const decoder = new Decoder(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.push(chunk));
  yield Buffer.from(decoder.end());
}
