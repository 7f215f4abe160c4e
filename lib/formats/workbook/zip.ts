import { Inflate } from 'fflate';
import { isRefusal, Refusal } from '../../base/refusal';
import { MAX_WORKBOOK_BYTES } from '../limits';
import { workbookTooLarge } from '../over-limit';

type Entry = { method: number; size: number; zippedSize: number; offset: number };

const END_RECORD = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64 = 0xffffffff;
/** Small, since a piece may unzip to a thousand times its size. */
const PIECE_BYTES = 1 << 14;

export function damagedWorkbook(): Refusal {
  return new Refusal(
    'damagedFile',
    'The workbook is damaged or cut short. Open it in a spreadsheet and save it again, as xlsx or CSV.',
  );
}

function readDirectory(bytes: Uint8Array): Map<string, Entry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number) => view.getUint16(at, true);
  const long = (at: number) => view.getUint32(at, true);
  const huge = (at: number) => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (long(end) !== END_RECORD) end--;
  const entries = new Map<string, Entry>();
  let at = long(end + 16) === IN_ZIP64 ? huge(huge(end - 12) + 48) : long(end + 16);
  while (long(at) === DIRECTORY_ENTRY) {
    const extras = at + 46 + short(at + 28);
    const extrasEnd = extras + short(at + 30);
    let zip64 = extras;
    while (zip64 < extrasEnd && short(zip64) !== 1) zip64 += 4 + short(zip64 + 2);
    let taken = 0;
    const [size, zippedSize, offset] = [24, 20, 42].map((field) =>
      long(at + field) === IN_ZIP64 ? huge(zip64 + 4 + 8 * taken++) : long(at + field),
    );
    const name = new TextDecoder().decode(bytes.subarray(at + 46, extras));
    const data = offset + 30 + short(offset + 26) + short(offset + 28);
    entries.set(keyOf(name), { method: short(at + 10), size, zippedSize, offset: data });
    at = extrasEnd + short(at + 32);
  }
  return entries;
}

function keyOf(name: string): string {
  return name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();
}

/** A ZIP file whose parts are unzipped one at a time, in pieces. fflate does that only for a file read front to back. */
export class Zip {
  private readonly entries: Map<string, Entry>;

  constructor(private readonly bytes: Uint8Array) {
    try {
      this.entries = readDirectory(bytes);
    } catch {
      throw damagedWorkbook();
    }
  }

  /** In small letters. */
  get names(): string[] {
    return [...this.entries.keys()];
  }

  has(name: string): boolean {
    return this.entries.has(keyOf(name));
  }

  /** By the sizes that the directory declares, to which `unzip` holds each part. */
  refuseIfTooLarge(): void {
    if ([...this.entries.values()].reduce((sum, { size }) => sum + size, 0) > MAX_WORKBOOK_BYTES)
      throw workbookTooLarge();
  }

  unzip(name: string, onPiece: (piece: Uint8Array) => void): void {
    const entry = this.entries.get(keyOf(name));
    if (!entry) throw damagedWorkbook();
    let size = 0;
    const take = (piece: Uint8Array) => {
      size += piece.length;
      if (size > entry.size) throw damagedWorkbook();
      onPiece(piece);
    };
    const zipped = this.bytes.subarray(entry.offset, entry.offset + entry.zippedSize);
    const inflate = entry.method === 0 ? { push: take } : new Inflate(take);
    try {
      for (let at = 0; at < zipped.length; at += PIECE_BYTES)
        inflate.push(zipped.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= zipped.length);
    } catch (error) {
      throw isRefusal(error) ? error : damagedWorkbook();
    }
    if (size !== entry.size) throw damagedWorkbook();
  }
}
