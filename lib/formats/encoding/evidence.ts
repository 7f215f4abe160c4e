import { joinBytes } from './decode';

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export type Evidence = {
  /** Distinct words with bytes beyond ASCII, one a line. */
  words: Uint8Array;
  /** The cell of each word, one a line. */
  cells: Uint8Array;
  /** How the first line ends. */
  lineEnd: '\r' | '\n' | '\r\n';
};

/** So that a long file gives few words, but also those with a letter that comes only at its end. */
const WORDS_PER_BYTE = 8;
/** Of a word, and of all words together, since each is weighed in many encodings and languages. */
const [WORD_BYTES, ALL_BYTES] = [200, 8_000];

const [LF, CR] = [0x0a, 0x0d];
// Not the pipe, which may be the second byte of an East Asian character.
const endsCell = (byte: number): boolean => byte < 0x20 || byte === 0x2c || byte === 0x3b || byte === 0x22;
const endsWord = (byte: number): boolean => byte === 0x20 || endsCell(byte);

function around(bytes: Uint8Array, at: number, ends: (byte: number) => boolean): [from: number, to: number] {
  let [from, to] = [at, at];
  while (from > 0 && !ends(bytes[from - 1])) from--;
  while (to < bytes.length && !ends(bytes[to])) to++;
  return [from, to];
}

/** Without the digits, so that £5 and £12 count as one word. */
function hashOf(bytes: Uint8Array, from: number, to: number): number {
  let hash = 0;
  for (let at = from; at < to; at++)
    if (bytes[at] > 0x39) hash = Math.imul(hash ^ bytes[at], 0x01000193) >> 1;
  return hash;
}

/** The same bytes, cut only before the end of a cell, so that neither a character nor CR LF is cut in two. */
async function* wholeCells(chunks: Chunks): AsyncIterable<Uint8Array> {
  let rest: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    const bytes = joinBytes([rest, chunk]);
    let cut = bytes.findLastIndex(endsCell);
    if (bytes[cut - 1] === CR) cut--;
    if (cut < 0 || bytes.length - cut > ALL_BYTES) cut = bytes.length;
    yield bytes.subarray(0, cut);
    rest = bytes.subarray(cut);
  }
  yield rest;
}

/** What a file's encoding is judged by. */
export async function collectEvidence(chunks: Chunks): Promise<Evidence> {
  const words: Uint8Array[] = [];
  const cells: Uint8Array[] = [];
  const newLine = Uint8Array.of(LF);
  const taken = new Set<number>();
  const wordsWith = new Uint16Array(256);
  let size = 0;
  let lineEnd: Evidence['lineEnd'] | undefined;
  for await (const bytes of wholeCells(chunks)) {
    const end = lineEnd ? -1 : bytes.findIndex((byte) => byte === CR || byte === LF);
    if (end >= 0) lineEnd = bytes[end] === LF ? '\n' : bytes[end + 1] === LF ? '\r\n' : '\r';
    for (let at = 0; at < bytes.length && size < ALL_BYTES; at++) {
      if (bytes[at] < 0x80 || wordsWith[bytes[at]] >= WORDS_PER_BYTE) continue;
      const [from, to] = around(bytes, at, endsWord);
      const hash = hashOf(bytes, from, to);
      if (!taken.has(hash)) {
        taken.add(hash);
        // Cut at its end only: from the middle, the two bytes of an East Asian character can't be paired.
        const word = bytes.slice(from, Math.min(to, from + WORD_BYTES));
        const [cellFrom, cellTo] = around(bytes, at, endsCell);
        for (const byte of new Set(word).add(bytes[at])) wordsWith[byte]++;
        words.push(word, newLine);
        cells.push(cellTo - cellFrom <= 2 * WORD_BYTES ? bytes.slice(cellFrom, cellTo) : word, newLine);
        size += word.length;
      }
      at = to;
    }
    if (size >= ALL_BYTES) break;
  }
  return { words: joinBytes(words), cells: joinBytes(cells), lineEnd: lineEnd ?? '\n' };
}
