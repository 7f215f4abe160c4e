import { cleanText } from '../../base/ids';
import { MOST_WORDS, wordsOf } from '../../base/words';
import type { StoredObject } from '../../core/model/records';
import type { Where } from '../../core/questions/filter';
import { type Hit, hitsIn } from '../../core/questions/hits';
import { readCatalog } from '../../store/catalog';
import {
  categoriesByIdStart,
  categoriesByWords,
  objectsByIdStart,
  objectsByWords,
  seqsByIdStart,
} from '../../store/search';
import type { Tx } from '../../store/store';
import { type Caller, read } from '../access';
import { filterBySeq } from '../questions/filtered';
import { objectsByTexts } from '../questions/search-texts';
import { objectsInOrder } from '../questions/sorted-objects';
import { type ObjectView, viewStoredObject } from './objects';
import { pathTo } from './rolled';

export type SearchResults = {
  /** `path` has the names of the ancestors, from the root. */
  categories: { id: string; name: string; path: string[] }[];
  objects: (Omit<ObjectView, 'values'> & { foundIn?: Hit[] })[];
  /** Whether more match than are listed. */
  more: boolean;
};

const MOST_RESULTS = 50;

/** The id itself first, then matches of the name, then ids that start so, and then the `others`. */
function merge<T extends { id: string }>(
  byId: T[],
  byWords: T[],
  isExact: (id: string) => boolean,
  others: T[] = [],
): T[] {
  const all = [...byId.filter(({ id }) => isExact(id)), ...byWords, ...byId, ...others];
  return [...new Map(all.map((record) => [record.id, record])).values()];
}

/** The indexes know neither attributes nor a filter. So under one that `takes` only some, names are searched as texts too. */
async function findObjects(
  tx: Tx,
  { start, words, most }: { start: string; words: string[]; most: number },
  takes?: (seq: number) => boolean,
): Promise<Record<'byId' | 'byWords' | 'byTexts', StoredObject[]>> {
  const catalog = await readCatalog(tx);
  const byId = takes
    ? await objectsInOrder(tx, [...(await seqsByIdStart(tx, catalog, start)).filter(takes).subarray(0, most)])
    : await objectsByIdStart(tx, catalog, start, most);
  const byWords = words.length > 0 && !takes ? await objectsByWords(tx, catalog, words, most) : [];
  const isFull = Math.max(byId.length, byWords.length) === most;
  if (isFull || words.length === 0 || catalog.attributes.length === 0) return { byId, byWords, byTexts: [] };
  const seqs = await objectsByTexts(tx, words, most, takes ?? (() => true));
  return { byId, byWords, byTexts: await objectsInOrder(tx, seqs) };
}

/** A filter narrows the objects, and not the categories. */
export function search(
  caller: Caller,
  { query, where }: { query: string; where?: Where },
): Promise<SearchResults> {
  return read(caller, 'viewer', async (tx) => {
    const start = cleanText(query);
    if (start === '') return { categories: [], objects: [], more: false };
    const catalog = await readCatalog(tx);
    const words = [...new Set(wordsOf(query))].slice(0, MOST_WORDS);
    const most = MOST_RESULTS + 1;
    const isExact = (id: string): boolean => catalog.keyOf(id) === catalog.keyOf(start);
    const categories = merge(
      await categoriesByIdStart(tx, catalog, start, most),
      words.length > 0 ? await categoriesByWords(tx, catalog, words, most) : [],
      isExact,
    );
    const takes = await filterBySeq(tx, where);
    const found = await findObjects(tx, { start, words, most }, takes);
    const objects = merge(found.byId, found.byWords, isExact, found.byTexts);
    return {
      categories: categories.slice(0, MOST_RESULTS).map(({ id, name, parent }) => ({
        id,
        name,
        path: pathTo(catalog, parent).map((step) => step.name || step.id),
      })),
      objects: objects.slice(0, MOST_RESULTS).map((stored) => {
        const { id, name, category, picture } = viewStoredObject(stored, catalog);
        const foundIn = hitsIn(stored, catalog.attributes, words);
        return { id, name, category, picture, ...(foundIn.length > 0 && { foundIn }) };
      }),
      more: Math.max(categories.length, objects.length) > MOST_RESULTS,
    };
  });
}
