import { cleanText } from '../../base/ids';
import { MOST_WORDS, wordsOf } from '../../base/words';
import { readCatalog } from '../../store/catalog';
import {
  categoriesByIdStart,
  categoriesByWords,
  categoriesUsing,
  commonestWords,
  objectsByIdStart,
  objectsByWords,
} from '../../store/search';
import { type Caller, read } from '../access';
import { type ObjectView, viewStoredObject } from './objects';
import { ranked } from './ranking';
import { pathTo, readRolled, viewCategory } from './rolled';

export type SearchResults = {
  /** `path` has the names of the ancestors, from the root. */
  categories: { id: string; name: string; path: string[] }[];
  objects: Omit<ObjectView, 'values'>[];
  /** Whether more match than are listed. */
  more: boolean;
};

const MOST_RESULTS = 50;
const TOP = 10;

/** The id itself first, then matches of the name, then ids that start so. */
function merge<T extends { id: string }>(byId: T[], byWords: T[], isExact: (id: string) => boolean): T[] {
  const all = [...byId.filter(({ id }) => isExact(id)), ...byWords, ...byId];
  return [...new Map(all.map((record) => [record.id, record])).values()];
}

export function search(caller: Caller, { query }: { query: string }): Promise<SearchResults> {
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
    const objects = merge(
      await objectsByIdStart(tx, catalog, start, most),
      words.length > 0 ? await objectsByWords(tx, catalog, words, most) : [],
      isExact,
    );
    return {
      categories: categories.slice(0, MOST_RESULTS).map(({ id, name, parent }) => ({
        id,
        name,
        path: pathTo(catalog, parent).map((step) => step.name || step.id),
      })),
      objects: objects.slice(0, MOST_RESULTS).map((stored) => {
        const { id, name, category } = viewStoredObject(stored, catalog);
        return { id, name, category };
      }),
      more: Math.max(categories.length, objects.length) > MOST_RESULTS,
    };
  });
}

export type Top = { id: string; name: string; figure: string }[];

export function topCategories(
  caller: Caller,
  { figure, own }: { figure: number; own: boolean },
): Promise<Top> {
  return read(caller, 'viewer', async (tx) => {
    const rolled = await readRolled(tx);
    return ranked(rolled, 'all', { by: figure, descending: true, own })
      .slice(0, TOP)
      .map((index) => viewCategory(rolled, index))
      .map((view) => ({
        id: view.id,
        name: view.name,
        figure: (own ? view.own : view.totals)[figure] ?? '0',
      }))
      .filter((top) => top.figure !== '0');
  });
}

/** In the names of objects. */
export function topWords(caller: Caller): Promise<{ word: string; uses: number }[]> {
  return read(caller, 'viewer', (tx) => commonestWords(tx, TOP));
}

export function topCategoriesUsing(caller: Caller, { word }: { word: string }): Promise<Top> {
  return read(caller, 'viewer', async (tx) => {
    const found = await categoriesUsing(tx, await readCatalog(tx), wordsOf(word)[0] ?? '', TOP);
    return found.map(({ category: { id, name }, uses }) => ({ id, name, figure: String(uses) }));
  });
}
