import type { Kind } from '../core/rows/rows';
import { usedAs } from '../detect/columns/used-as';
import { type Column, FIELDS, type MappedField, type Reading, type Settings } from '../detect/types';

const LABELS: Record<string, string> = {
  categoryName: 'category name',
  categoryPath: 'category path',
  level: 'level of the tree',
};
const OTHER_USES: Record<Kind, string[]> = { assignments: [], categories: ['level'], objects: ['measure'] };
/** A file has at most one of these. */
const RIVALS: MappedField[] = ['category', 'categoryName', 'categoryPath'];

export function usesFor(kind: Kind, column: Column): [string, string][] {
  const uses = new Set(['', ...FIELDS[kind], ...OTHER_USES[kind], usedAs(column)]);
  return [...uses].map((use) => [use, use === '' ? 'not used' : (LABELS[use] ?? use)]);
}

/** Settings that change one column's use, and hold the other columns to what is shown. */
export function withColumnUse({ kind, columns }: Reading, column: number, use: string): Settings {
  const map: Settings['map'] = {};
  for (const field of FIELDS[kind]) {
    const now = columns.findIndex(({ fields }) => fields.includes(field));
    const displaced =
      now === column || (now >= 0 && RIVALS.includes(field) && RIVALS.includes(use as MappedField));
    if (field === use) map[field] = column + 1;
    else if (displaced) map[field] = null;
    else if (now >= 0) map[field] = now + 1;
  }
  const having = (wanted: string): number[] =>
    columns.flatMap((one, at) => ((at === column ? use : usedAs(one)) === wanted ? at + 1 : []));
  const touches = (wanted: string): boolean => use === wanted || usedAs(columns[column]) === wanted;
  return {
    map,
    ...(touches('measure') && { measures: having('measure') }),
    ...(touches('level') && { levels: having('level') }),
  };
}
