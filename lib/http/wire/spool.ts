import { randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Refusal } from '../../base/refusal';
import { log } from '../../service/log';

/** The bytes that spools may still take between them. */
export type Room = { memory: number; disk: number };

const SHARED_ROOM: Room = { memory: 64_000_000, disk: 4_000_000_000 };
/** A spool may always hold this much in memory, so that small requests pass when the room is taken. */
const OWN_BYTES = 1_000_000;
const PIECE_BYTES = 256 * 1024;

/** The file loses its name at once, so that nobody else can open it, and a crash leaves nothing behind. */
async function openNameless(): Promise<FileHandle> {
  const path = join(tmpdir(), `tallytree-${randomUUID()}`);
  const file = await open(path, 'ax+', 0o600);
  await unlink(path);
  return file;
}

function noTemporaryFile({ code }: NodeJS.ErrnoException): never {
  log('error', { code, folder: tmpdir() });
  throw new Refusal(
    'diskFull',
    `The server can't write a temporary file (${code}). Free some space there, or set its TMPDIR to another folder.`,
  );
}

/**
 * Holds a body between a client and the work on it, so that neither goes at the other's pace.
 * It is written whole and then read once. What memory has no room for goes to a temporary file.
 */
export class Spool {
  size = 0;
  private readonly pieces: Uint8Array[] = [];
  private file?: FileHandle;
  private taken: Room = { memory: 0, disk: 0 };

  constructor(private readonly room = SHARED_ROOM) {}

  async write(bytes: Uint8Array): Promise<void> {
    this.size += bytes.length;
    if (!this.file && (this.size <= OWN_BYTES || this.take('memory', bytes.length))) {
      this.pieces.push(bytes);
      return;
    }
    if (!this.take('disk', bytes.length)) {
      throw new Refusal(
        'unavailable',
        'Too many large uploads and downloads are under way. Try again when some have ended.',
      );
    }
    this.file ??= await openNameless().catch(noTemporaryFile);
    await this.file.appendFile(bytes).catch(noTemporaryFile);
  }

  async *read(): AsyncGenerator<Uint8Array> {
    let left = this.size;
    for (let piece = this.pieces.shift(); piece; piece = this.pieces.shift()) {
      left -= piece.length;
      yield piece;
    }
    for (let at = 0; left > 0; ) {
      const read = await this.file?.read(Buffer.allocUnsafe(PIECE_BYTES), 0, PIECE_BYTES, at);
      if (!read?.bytesRead) throw new Error('A spool was closed before it was read to its end.');
      at += read.bytesRead;
      left -= read.bytesRead;
      yield read.buffer.subarray(0, read.bytesRead);
    }
    await this.close();
  }

  /** Gives its room back. Reading it to the end does so too. */
  async close(): Promise<void> {
    const { file, taken } = this;
    this.room.memory += taken.memory;
    this.room.disk += taken.disk;
    this.taken = { memory: 0, disk: 0 };
    this.pieces.length = 0;
    this.file = undefined;
    await file?.close();
  }

  private take(where: keyof Room, bytes: number): boolean {
    if (bytes > this.room[where]) return false;
    this.room[where] -= bytes;
    this.taken[where] += bytes;
    return true;
  }
}
