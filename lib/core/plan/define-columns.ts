import { caselessKey } from '../../base/ids';
import { listed, plural, quoted } from '../../base/wording';
import { type RecordChange, toPages } from '../changes/apply';
import { type ChangePage, NOUNS, slotsIn } from '../changes/change-set';
import { DEFINITION_SHAPE } from '../changes/fields';
import type { Catalog } from '../model/catalog';
import { type Defined, type Definition, findNamed } from '../model/records';
import type { ValueColumn } from '../rows/rows';
import { indexIds } from './index-ids';

/** The measure or attribute of each of a batch's columns, as it is to be: the stored one of its name, or a new one. */
export function defineColumns(of: Defined, columns: readonly ValueColumn[], catalog: Catalog): Definition[] {
  indexIds(
    columns.map(({ name }) => name),
    caselessKey,
  );
  let slot = catalog.nextSlot[of];
  return columns.map(({ name, unit, decimals, setsUnit, isPicture }) => {
    const stored = findNamed(catalog[of], name);
    if (!stored) return { slot: slot++, name, unit, decimals, isPicture };
    return {
      ...stored,
      ...(setsUnit && { unit, decimals: stored.decimals ?? decimals }),
      ...(isPicture && { isPicture }),
    };
  });
}

/** A stored definition that differs is a change. A new one comes to exist with its first value among `objects`. */
export function definitionChanges(
  of: Defined,
  wanted: readonly Definition[],
  objects: readonly ChangePage[],
  catalog: Catalog,
): { pages: ChangePage[]; notices: string[] } {
  const filled = slotsIn(objects, of);
  const changes = wanted.flatMap((after): RecordChange<Definition>[] => {
    const before = catalog[of].find(({ slot }) => slot === after.slot) ?? null;
    return before || filled.includes(after.slot) ? [{ before, after }] : [];
  });
  const names = changes.flatMap(({ before, after }) => (before ? [] : quoted(after?.name ?? '')));
  return {
    pages: toPages(DEFINITION_SHAPE, changes),
    notices:
      names.length > 0
        ? [`New ${plural(names.length, NOUNS[of])}: ${listed(names, of === 'measures' ? names.length : 8)}.`]
        : [],
  };
}
