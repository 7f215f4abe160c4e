import { isRefusal, Refusal } from '../base/refusal';
import { joinBytes } from './encoding/decode';
import type { FileBytes } from './file-bytes';
import { MAX_FILE_BYTES } from './limits';
import { fileTooLarge } from './over-limit';

const CHUNK_BYTES = 1 << 20;
/** Small, since a piece may unzip to a thousand times its size. */
const ZIPPED_CHUNK_BYTES = 1 << 16;

export type OnProgress = (done: number) => void;

/** Gives a file's bytes from the start, as often as it is called. */
export type OpenChunks = (onProgress?: OnProgress) => AsyncIterable<Uint8Array>;

/** The format and the dialect are told from this much of a file. */
export const HEAD_BYTES = 1 << 16;

export async function headOf(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    parts.push(chunk);
    size += chunk.length;
    if (size >= HEAD_BYTES) break;
  }
  return joinBytes(parts).subarray(0, HEAD_BYTES);
}

export async function* blobChunks(
  file: FileBytes,
  onProgress?: OnProgress,
  size = CHUNK_BYTES,
): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  for (let at = 0; at < file.size; at += size) {
    yield new Uint8Array(await file.slice(at, at + size).arrayBuffer());
    onProgress?.(Math.min(1, (at + size) / file.size));
  }
}

export function damagedGzip(): Refusal {
  return new Refusal('damagedFile', 'The gzip file is damaged or cut short. Copy or download it again.');
}

export async function* gunzippedChunks(file: FileBytes, onProgress?: OnProgress): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream('gzip');
  const reader = readable.getReader();
  const writer = writable.getWriter();
  const feed = async () => {
    for await (const chunk of blobChunks(file, onProgress, ZIPPED_CHUNK_BYTES)) await writer.write(chunk);
    await writer.close();
  };
  // Whatever stops the feed also fails the reader, which reports it.
  feed().catch((error) => writer.abort(error).catch(() => {}));
  let size = 0;
  // Gathered into large chunks, since a row that is cut is scanned again with each one.
  let waiting: Uint8Array[] = [];
  let yielded = 0;
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      size += next.value.length;
      if (size > MAX_FILE_BYTES) throw fileTooLarge(true);
      waiting.push(next.value);
      if (size - yielded < CHUNK_BYTES) continue;
      yield joinBytes(waiting);
      waiting = [];
      yielded = size;
    }
    yield joinBytes(waiting);
  } catch (error) {
    throw isRefusal(error) ? error : damagedGzip();
  } finally {
    await reader.cancel().catch(() => {});
  }
}
