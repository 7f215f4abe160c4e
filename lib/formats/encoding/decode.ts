import { KoreanDecoder } from './korean';
import { tableDecoder } from './tables';

export { ENCODINGS } from './names';

/** The encoding that the first bytes make certain: a byte-order mark, or the zero bytes of UTF-16. */
export function markedEncoding(head: Uint8Array): string | undefined {
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return 'utf-8';
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  // In any script, delimiters and line ends are ASCII: each has a zero byte, always on the same side.
  const pairs = Math.min(head.length, 4096) >> 1;
  let little = 0;
  let big = 0;
  for (let pair = 0; pair < pairs; pair++) {
    const [first, second] = [head[2 * pair], head[2 * pair + 1]];
    if (second === 0 && first >= 9 && first < 127) little++;
    if (first === 0 && second >= 9 && second < 127) big++;
  }
  if (Math.max(little, big) < Math.max(3, pairs / 8)) return undefined;
  if (little > big * 4) return 'utf-16le';
  return big > little * 4 ? 'utf-16be' : undefined;
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const joined = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** The length of the well-formed UTF-8 character at `at`, or 0. */
function characterLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (!(bytes[at + 1] >= lowest && bytes[at + 1] <= highest)) return 0;
  for (let next = 2; next < length; next++) if ((bytes[at + next] & 0xc0) !== 0x80) return 0;
  return length;
}

const STRICT_UTF8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Without a piece, `decode` ends the text. */
type PieceDecoder = { decode(piece?: Uint8Array, options?: { stream: true }): string };

function pieceDecoder(encoding: string): PieceDecoder {
  if (encoding === 'euc-kr') return new KoreanDecoder();
  // Browsers read GBK as its superset GB18030, but Node does not.
  const label = encoding === 'utf-8' ? 'windows-1252' : encoding === 'gbk' ? 'gb18030' : encoding;
  return tableDecoder(encoding) ?? new TextDecoder(label, { ignoreBOM: true });
}

/**
 * Turns bytes, pushed in pieces cut anywhere, into text. In UTF-8 a stray byte is read as windows-1252.
 * The name must come from `loadEncoding` or `guessEncoding`, which fetch the tables that some encodings need.
 */
export class Decoder {
  /** How many bytes were not UTF-8, where that is the encoding. */
  strayBytes = 0;
  private readonly native: PieceDecoder;
  private rest: Uint8Array = new Uint8Array();

  constructor(readonly encoding: string) {
    this.native = pieceDecoder(encoding);
  }

  push(piece: Uint8Array): string {
    // Always streamed: without that, some releases of Node read windows-1252 as Latin-1 and lose € and –.
    if (this.encoding !== 'utf-8') return this.native.decode(piece, { stream: true });
    const bytes = this.rest.length > 0 ? joinBytes([this.rest, piece]) : piece;
    let cut = bytes.length;
    for (let at = cut - 1; at >= 0 && at >= bytes.length - 3 && bytes[at] >= 0x80; at--)
      if (bytes[at] >= 0xc0) {
        if (characterLength(bytes, at) === 0) cut = at;
        break;
      }
    this.rest = Uint8Array.from(bytes.subarray(cut));
    return this.utf8(bytes.subarray(0, cut));
  }

  end(): string {
    return this.encoding === 'utf-8' ? this.utf8(this.rest) : this.native.decode();
  }

  private utf8(bytes: Uint8Array): string {
    try {
      return STRICT_UTF8.decode(bytes);
    } catch {
      return this.utf8WithStrays(bytes);
    }
  }

  private utf8WithStrays(bytes: Uint8Array): string {
    const western = this.native.decode(bytes, { stream: true });
    const parts: string[] = [];
    let from = 0;
    let plain = true;
    const flush = (to: number) =>
      parts.push(plain ? western.slice(from, to) : STRICT_UTF8.decode(bytes.subarray(from, to)));
    for (let at = 0; at < bytes.length; ) {
      const length = characterLength(bytes, at);
      if (length === 0) {
        flush(at);
        parts.push(western[at]);
        this.strayBytes++;
        from = at + 1;
        plain = true;
      } else if (length > 1) plain = false;
      at += length || 1;
    }
    flush(bytes.length);
    return parts.join('');
  }
}

export function decodeAll(bytes: Uint8Array, encoding: string): string {
  const decoder = new Decoder(encoding);
  return decoder.push(bytes) + decoder.end();
}
