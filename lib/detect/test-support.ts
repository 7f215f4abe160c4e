import { caselessKey } from '../base/ids';
import type { Rows } from '../core/rows/rows';
import type { KnownCategory } from '../core/rows/trees/category-finder';
import { openFile } from './open-file';
import { NO_STORE } from './store-hints';
import type { ReadFile, Settings, StoreHints } from './types';

export const CATEGORIES: KnownCategory[] = [
  { id: 'C1', parent: null, name: 'Hardware' },
  { id: 'C2', parent: 'C1', name: 'Laptops' },
  { id: 'C3', parent: 'C1', name: 'Phones' },
  { id: 'Büro', parent: null, name: 'Office' },
];

/** Answers as a store with these records would. */
export function storeOf(
  objects: string[] = [],
  categories: KnownCategory[] = [],
  measures: string[] = [],
): StoreHints {
  const objectKeys = new Set(objects.map(caselessKey));
  const names = new Map(categories.map(({ id, name }) => [caselessKey(id), name]));
  return {
    ...NO_STORE,
    measures,
    counts: { objects: objects.length, categories: categories.length },
    namesOf: async (ids) => ({
      objects: ids.map((id) => (objectKeys.has(caselessKey(id)) ? '' : null)),
      categories: ids.map((id) => names.get(caselessKey(id)) ?? null),
    }),
    categories: async () => categories,
  };
}

export const SMALL_STORE = storeOf(['A1', 'A2', 'A3', '0071', 'Süß'], CATEGORIES, ['cost']);

export function read(
  content: string | Uint8Array,
  settings: Settings = {},
  hints = SMALL_STORE,
): Promise<ReadFile> {
  return openFile(new Blob([content as BlobPart])).read({ settings, hints });
}

/** Each row as `id|category|name|values`, with `!code` for a fault and `?code` for an unresolved category. */
export function rowTexts({ rows, reading }: ReadFile): string[] {
  if (!rows) throw new Error(`No rows: ${reading.questions[0].message}`);
  return rows.ids.map((id, at) => {
    if (rows.faults.has(at)) return `${id}|!${rows.faults.get(at)?.code}`;
    const category = rows.unresolved.has(at) ? `?${rows.unresolved.get(at)?.code}` : rows.categories?.[at];
    const cells = [id, category, rows.names?.[at], ...rows.measures.map(({ values }) => values[at])];
    return cells.filter((cell) => cell !== undefined).join('|');
  });
}

export function asCategories({ ids, categories, names }: Rows): KnownCategory[] {
  return ids.map((id, at) => ({ id, parent: categories?.[at] || null, name: names?.[at] ?? '' }));
}
