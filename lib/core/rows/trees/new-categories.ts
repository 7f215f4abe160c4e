import { caselessKey, type KeyOf } from '../../../base/ids';
import { categoryIdFault } from '../../model/text-rules';
import type { BroughtTree } from '../batch';
import type { Rows } from '../rows';
import type { KnownCategory } from './category-finder';

/** Whether a row's category can be created, if it is not stored. */
export function canCreate(rows: Rows, row: number): boolean {
  if (rows.kind === 'categories' || rows.isOwnTree) return false;
  const unresolved = rows.unresolved.get(row);
  return unresolved ? unresolved.wanted !== undefined : !categoryIdFault(rows.categories?.[row] ?? '');
}

/** The rows with the ids of the categories that are to be created for them: for all but the `declined`, and for the `chosen`. */
export function withNewCategories(
  rows: Rows,
  { chosen, declined }: { chosen: readonly string[]; declined: readonly string[] },
  keyOf: KeyOf,
): { rows: Rows; tree?: BroughtTree } {
  if (rows.kind === 'categories' || !rows.categories || (!rows.createsCategories && chosen.length === 0))
    return { rows };
  const choices = new Map([
    ...declined.map((text) => [keyOf(text), false] as const),
    ...chosen.map((text) => [keyOf(text), true] as const),
  ]);
  const isWanted = (text: string): boolean | undefined =>
    (choices.size > 0 ? choices.get(keyOf(text)) : undefined) ?? rows.createsCategories;
  const brought = new Map<string, KnownCategory>();
  // Names match in any letter case, so the first spelling of a path stands, whatever `idMatching` says.
  const spellings = new Map<string, string>();
  const spelt = (id: string): string => spellings.get(caselessKey(id)) ?? id;
  const bring = (text: string, wanted?: KnownCategory[]): string => {
    if (!wanted && !brought.has(keyOf(text))) brought.set(keyOf(text), { id: text, parent: null, name: '' });
    for (const { id, parent, name } of wanted ?? []) {
      if (spellings.has(caselessKey(id))) continue;
      spellings.set(caselessKey(id), id);
      brought.set(keyOf(id), { id, parent: parent && spelt(parent), name });
    }
    return wanted ? spelt(wanted[wanted.length - 1].id) : text;
  };
  // Rows of one path share its list, so each path is brought once.
  const ids = new Map<KnownCategory[] | string, string>();
  const unresolved: Rows['unresolved'] = new Map();
  const categories = rows.categories.map((text, row) => {
    const unknown = rows.unresolved.get(row);
    if (!isWanted(text) || !canCreate(rows, row) || (rows.faults.has(row) && !unknown)) {
      if (unknown) unresolved.set(row, unknown);
      return text;
    }
    const key = unknown?.wanted ?? text;
    const id = ids.get(key) ?? bring(text, unknown?.wanted);
    ids.set(key, id);
    return id;
  });
  if (brought.size === 0) return { rows };
  const all = [...brought.values()];
  return {
    rows: { ...rows, categories, unresolved },
    tree: {
      ids: all.map(({ id }) => id),
      names: all.map(({ name }) => name),
      parents: all.map(({ parent }) => parent ?? ''),
    },
  };
}
