import CRC32 from 'crc-32';
import { Inflate } from 'fflate';
import { isRefusal, Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';
import { UNPACK } from '../foreign-files';
import { type Entry, readDirectory } from './zip-directory';

const [STORED, DEFLATED] = [0, 8];
/** Small, since a piece may unzip to a thousand times its size. */
const PIECE_BYTES = 1 << 14;

export function damagedZip(part?: string): Refusal {
  return new Refusal(
    'damagedFile',
    `The workbook or ZIP file is damaged or cut short${part ? `, in its part ${quoted(part)}` : ''}. Copy or download it again, or save it anew.`,
  );
}

function refuseUnreadable({ name, isEncrypted, method }: Entry): void {
  if (isEncrypted)
    throw new Refusal(
      'protectedFile',
      `The ZIP file is encrypted: ${quoted(name)} is protected by a password. ${UNPACK}`,
    );
  if (method !== STORED && method !== DEFLATED)
    throw new Refusal(
      'unknownFormat',
      `The ZIP file is damaged, or packs ${quoted(name)} by a method other than Deflate. ${UNPACK}`,
    );
}

/** A ZIP file whose parts are unzipped one at a time, in pieces, and held to their sizes and checksums. */
export class Zip {
  readonly entries: readonly Entry[];
  private readonly byName: Map<string, Entry>;

  constructor(private readonly bytes: Uint8Array) {
    const entries = readDirectory(bytes);
    // Parts that share their bytes would each be read in full.
    if (!entries || entries.reduce((sum, { zippedSize }) => sum + zippedSize, 0) > bytes.length)
      throw damagedZip();
    this.entries = entries;
    this.byName = new Map(entries.map((entry) => [entry.name.toLowerCase(), entry]));
  }

  /** The entries that a name leads to: of two with the same name, the later. */
  get parts(): Entry[] {
    return [...this.byName.values()];
  }

  has(name: string): boolean {
    return this.byName.has(name.toLowerCase());
  }

  /** The checksum is known only after the last piece, so nothing may be used before this returns. */
  unzip(name: string, onPiece: (piece: Uint8Array) => void): void {
    const entry = this.byName.get(name.toLowerCase());
    if (!entry) throw damagedZip(name);
    refuseUnreadable(entry);
    let [size, checksum] = [0, 0];
    const take = (piece: Uint8Array): void => {
      size += piece.length;
      if (size > entry.size) throw damagedZip(name);
      checksum = CRC32.buf(piece, checksum);
      onPiece(piece);
    };
    const zipped = this.bytes.subarray(entry.offset, entry.offset + entry.zippedSize);
    const inflate = entry.method === STORED ? { push: take } : new Inflate(take);
    try {
      for (let at = 0; at < zipped.length; at += PIECE_BYTES)
        inflate.push(zipped.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= zipped.length);
    } catch (error) {
      throw isRefusal(error) ? error : damagedZip(name);
    }
    if (size !== entry.size || checksum !== entry.checksum) throw damagedZip(name);
  }

  bytesOf(name: string): Uint8Array<ArrayBuffer> {
    const bytes = new Uint8Array(this.byName.get(name.toLowerCase())?.size ?? 0);
    let at = 0;
    this.unzip(name, (piece) => {
      bytes.set(piece, at);
      at += piece.length;
    });
    return bytes;
  }
}
