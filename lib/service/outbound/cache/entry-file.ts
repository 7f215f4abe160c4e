import { createHash, randomBytes } from 'node:crypto';
import { mkdir, open, readFile, rename, rm } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { crc32 } from 'node:zlib';

// An entry is one file: a checksum, then the bytes. Files are replaced whole, so they need no lock and no index.

const CHECKSUM_BYTES = 4;
const BLOCK_BYTES = 4096;

export const entryName = (key: string): string => createHash('sha256').update(key).digest('hex');

/** Also true of the draft that a killed writer left. */
export const isEntryName = (name: string): boolean => /^[\da-f]{64}(\.[\da-f]+\.draft)?$/.test(name);

/** The room that a file takes on the disk. */
export const roomFor = (fileBytes: number): number => Math.ceil(fileBytes / BLOCK_BYTES) * BLOCK_BYTES;

/** Over the name too, so that neither zeros nor another entry's file pass. */
function checksum(path: string, bytes: Uint8Array): Buffer {
  const sum = Buffer.alloc(CHECKSUM_BYTES);
  sum.writeUInt32BE(crc32(bytes, crc32(basename(path))));
  return sum;
}

export async function removeEntry(path: string): Promise<void> {
  await rm(path, { force: true }).catch(() => {});
}

/** `undefined` for an entry that is missing or damaged. A damaged one is removed. */
export async function readEntry(path: string): Promise<Uint8Array | undefined> {
  const file = await readFile(path).catch(() => undefined);
  if (!file) return undefined;
  const bytes = file.subarray(CHECKSUM_BYTES);
  if (checksum(path, bytes).equals(file.subarray(0, CHECKSUM_BYTES))) return bytes;
  await removeEntry(path);
  return undefined;
}

/** Gives the room that the entry takes. It is not synced: what a power cut spoils fails its checksum. */
export async function writeEntry(path: string, bytes: Uint8Array): Promise<number> {
  const draft = `${path}.${randomBytes(6).toString('hex')}.draft`;
  const create = () => open(draft, 'wx', 0o600);
  try {
    const file = await create().catch(async () => {
      await mkdir(dirname(path), { recursive: true, mode: 0o700 });
      return create();
    });
    await file.writev([checksum(path, bytes), bytes]).finally(() => file.close());
    await rename(draft, path);
    return roomFor(CHECKSUM_BYTES + bytes.length);
  } catch (error) {
    await removeEntry(draft);
    throw error;
  }
}
