import { createReadStream, createWriteStream, openAsBlob } from 'node:fs';
import { lstat, open, rename, rm, stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { MAX_FILE_BYTES } from '../formats/limits';
import { partialPath } from '../service/partial-path';

/** A file, or with `-` the standard input. */
export async function readInput(path: string): Promise<Blob> {
  if (path !== '-') {
    // Opened once for its own sake, since `openAsBlob` does not say why it fails.
    const handle = await open(path);
    const stats = await handle.stat().finally(() => handle.close());
    if (stats.isFile()) return openAsBlob(path);
  }
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for await (const piece of path === '-' ? process.stdin : createReadStream(path)) {
    pieces.push(piece);
    size += piece.length;
    // Enough for the reader to refuse it by name.
    if (size > MAX_FILE_BYTES) break;
  }
  return new Blob(pieces);
}

/** Writes under another name first, so that a failure leaves an earlier file as it was. */
export async function writeWhole(
  path: string,
  pieces: Iterable<string> | AsyncIterable<string | Uint8Array>,
): Promise<void> {
  const earlier = await lstat(path).catch(() => undefined);
  // A link, a pipe or a device is written to, never replaced.
  if (earlier && !earlier.isFile()) return pipeline(Readable.from(pieces), createWriteStream(path));
  const partial = partialPath(path);
  try {
    // A file that was private stays so.
    await pipeline(Readable.from(pieces), createWriteStream(partial, { mode: earlier?.mode }));
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}

export async function isSameFile(one: string, other: string): Promise<boolean> {
  const [a, b] = await Promise.all(
    [one, other].map((path) => stat(path, { bigint: true }).catch(() => undefined)),
  );
  return a?.isFile() === true && a.dev === b?.dev && a.ino === b.ino;
}
