import { decodeAll, joinBytes } from './decode';
import { textCost } from './text-cost';

export type EncodingGuess = {
  encoding: string;
  /** A piece of the file as this encoding reads it. */
  example: string;
  /** Other encodings that read the file nearly as well. */
  rivals: { encoding: string; example: string }[];
  /** Whether there is so little between them that the user must choose. */
  isOpen: boolean;
};

/** Counts how many of the texts are known to be right, such as ids that are stored. */
export type CountKnown = (texts: string[]) => Promise<number>;

/** With a head start, in bits, for the commoner ones. */
const CANDIDATES = new Map([
  ['utf-8', 0],
  ['windows-1252', 0],
  ['windows-1250', 2],
  ['windows-1251', 2],
  ['shift_jis', 3],
  ['gbk', 3],
  ['euc-kr', 3],
  ['big5', 4],
]);

/** What chardet can tell in longer texts and `textCost` can't, by chardet's names. */
const OTHER_SCRIPTS = /^(?:windows-125[3-6]|ISO-8859-[5-9]|KOI8-R|EUC-JP)$/;
const EVIDENCE_BYTES = 16_000;
const CLOSE = 3;

/** The stretches between delimiters and line ends that hold bytes beyond ASCII, one a line. */
export async function collectEvidence(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  // Not the pipe, which may be the second byte of an East Asian character.
  const isBorder = (byte: number) => byte < 0x20 || byte === 0x2c || byte === 0x3b || byte === 0x22;
  let size = 0;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length && size < EVIDENCE_BYTES; at++) {
      if (chunk[at] < 0x80) continue;
      let from = at;
      while (from > 0 && at - from < 200 && !isBorder(chunk[from - 1])) from--;
      while (at < chunk.length && at - from < EVIDENCE_BYTES && !isBorder(chunk[at])) at++;
      parts.push(Uint8Array.from(chunk.subarray(from, at)), Uint8Array.of(0x0a));
      size += at - from + 1;
    }
    if (size >= EVIDENCE_BYTES) break;
  }
  return joinBytes(parts);
}

async function otherScript(evidence: Uint8Array): Promise<string | undefined> {
  if (evidence.filter((byte) => byte >= 0x80).length < 20) return undefined;
  const { default: chardet } = await import('chardet');
  const [best] = chardet.analyse(evidence);
  if (!best || best.confidence < 20 || !OTHER_SCRIPTS.test(best.name)) return undefined;
  return new TextDecoder(best.name).encoding;
}

/** The likeliest encoding of text that is not clean UTF-8. */
export async function guessEncoding(evidence: Uint8Array, countKnown: CountKnown): Promise<EncodingGuess> {
  const read = (encoding: string) => {
    const text = decodeAll(evidence, encoding);
    return { encoding, text, cells: text.split('\n'), cost: 0, known: 0 };
  };
  const western = decodeAll(evidence, 'windows-1252');
  let readings = [...CANDIDATES.keys()]
    .map(read)
    .filter(({ encoding, text }) => encoding !== 'utf-8' || text !== western)
    .filter(({ text }, at, all) => all.findIndex((other) => other.text === text) === at);
  for (const reading of readings) {
    reading.cost = textCost(reading.text, reading.encoding) + (CANDIDATES.get(reading.encoding) ?? 0);
    const cells = new Set(reading.text.split(/[\n|]/).map((cell) => cell.trim()));
    reading.known = await countKnown([...cells].filter(Boolean).slice(0, 200));
  }
  const mostKnown = Math.max(...readings.map(({ known }) => known));
  readings = readings.filter(({ known }) => known === mostKnown).sort((a, b) => a.cost - b.cost);

  const [best] = readings;
  // Other text rarely falls wholly within Hangul, however odd the syllables are.
  const isHangul = (text: string) =>
    /^(?:gbk|big5)$/.test(best.encoding) && /^[\p{ASCII}가-힣]*$/u.test(text);
  const rivals = readings.slice(1).filter(({ cost, text }) => cost - best.cost < CLOSE || isHangul(text));
  // Between the Latin code pages the Western one is the better bet, and the guess is shown.
  let isOpen = rivals.some(
    (rival) => ![best, rival].every(({ encoding }) => /^utf-8$|125[02]$/.test(encoding)),
  );
  const other = mostKnown === 0 && best.encoding !== 'utf-8' ? await otherScript(evidence) : undefined;
  if (other && read(other).text !== best.text) {
    rivals.unshift(read(other));
    isOpen = true;
  }
  const telling = Math.max(
    0,
    rivals[0] ? best.cells.findIndex((cell, at) => cell !== rivals[0].cells[at]) : 0,
  );
  const example = ({ cells }: { cells: string[] }) => (cells[telling] ?? '').trim().slice(0, 40);
  return {
    encoding: best.encoding,
    example: example(best),
    rivals: rivals.map((rival) => ({ encoding: rival.encoding, example: example(rival) })),
    isOpen,
  };
}
