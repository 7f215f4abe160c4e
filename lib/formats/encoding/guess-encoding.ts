// The chardet library is not used: it knows no Mac or DOS page, and needs more text than a few names.
// Of small files in words that our model was not built from, it misread more than half, and this under 1 in 100.

import { type Chunks, collectEvidence } from './evidence';
import { examplesOf } from './examples';
import { leadNeeded } from './model/lead-needed';
import type { Reading } from './model/readings';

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

/** How many readings are looked up among the stored ids, and shown at most. */
const LIKELIEST = 6;
/** The bits by which a reading may trail and still be offered, or be a choice in a question. */
const [OFFERED, CHOICE] = [6, 16];

/** Those with the most stored ids. */
async function bestKnown(readings: Reading[], countKnown: CountKnown): Promise<Reading[]> {
  const known: number[] = [];
  for (const { cells } of readings) {
    const texts = new Set(cells.flatMap((cell) => cell.split('|')).map((text) => text.trim()));
    known.push(await countKnown([...texts].filter((text) => /\P{ASCII}/u.test(text)).slice(0, 200)));
  }
  return readings.filter((_, at) => known[at] === Math.max(...known));
}

/** The likeliest encoding of text that is not clean UTF-8. */
export async function guessEncoding(chunks: Chunks, countKnown: CountKnown): Promise<EncodingGuess> {
  // Loaded only now, since nearly every file is UTF-8.
  const { readingsOf } = await import('./model/readings');
  const readings = await readingsOf(await collectEvidence(chunks));
  const [best, ...others] = await bestKnown(readings.slice(0, LIKELIEST), countKnown);
  const isOpen = others.some((rival) => rival.cost - best.cost < leadNeeded(best, rival));
  const rivals = others.filter(({ cost }) => cost - best.cost < (isOpen ? CHOICE : OFFERED));
  const [example, ...examples] = examplesOf([best, ...rivals].map(({ cells }) => cells));
  return {
    encoding: best.encoding,
    example,
    rivals: rivals.map(({ encoding }, at) => ({ encoding, example: examples[at] })),
    isOpen,
  };
}
