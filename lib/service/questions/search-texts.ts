import { objectsWithWords, type TextPage, textPageOf } from '../../core/questions/text-page';
import { readCatalog } from '../../store/catalog';
import type { Tx } from '../../store/store';
import { CACHE_BYTES, cached, inTurn, keep } from './cache';
import { scanInTurns } from './column-pages';

// Attributes are searched in memory rather than by the word index, which would grow by every word of every
// attribute, and every import with it.

/** The first pages of the store. More are read and added when a search gets to their end. */
type Texts = { pages: TextPage[]; bytes: number; isWhole: boolean };

/** The rest of the cache is left to the columns. Pages past this are read anew by each search. */
const MOST_BYTES = CACHE_BYTES * 0.6;

function bytesOf({ seqs, text }: TextPage): number {
  // V8 keeps a text in one byte a character only if all of them fit.
  return 2 * seqs.byteLength + text.length * (/[^\0-\xff]/.test(text) ? 2 : 1);
}

async function* textPages(tx: Tx, key: string): AsyncGenerator<TextPage> {
  const texts = cached<Texts>(key) ?? { pages: [], bytes: 0, isWhole: false };
  yield* texts.pages;
  if (texts.isWhole) return;
  const range = { first: (texts.pages.at(-1)?.seqs.at(-1) ?? 0) + 1, last: 2 ** 31 - 1 };
  let fits = true;
  for await (const objects of scanInTurns(tx, ['name', 'attributes'], range)) {
    const page = textPageOf(objects);
    const bytes = bytesOf(page);
    fits &&= texts.bytes + bytes <= MOST_BYTES;
    if (fits) {
      texts.pages.push(page);
      texts.bytes += bytes;
      keep(key, { ...texts }, texts.bytes);
    }
    yield page;
  }
  keep(key, { ...texts, isWhole: fits }, texts.bytes);
}

/** The `seq`s of the first `most` objects that it `takes`, in whose name or attributes each word begins one. */
export async function objectsByTexts(
  tx: Tx,
  words: readonly string[],
  most: number,
  takes: (seq: number) => boolean,
): Promise<number[]> {
  const key = `${(await readCatalog(tx)).revision} texts`;
  return inTurn(key, async () => {
    const found: number[] = [];
    for await (const page of textPages(tx, key))
      for (const seq of objectsWithWords(page, words, takes)) if (found.push(seq) === most) return found;
    return found;
  });
}
