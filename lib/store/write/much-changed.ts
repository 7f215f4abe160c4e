import { type ChangePage, changesField } from '../../core/changes/change-set';
import type { ObjectIndex } from '../store';

/** A write changes much of an index from this many objects, if they are also a fifth of those stored. */
const MUCH_FROM = 10_000;

/** The indexes that are quicker built anew than kept up through these changes. */
export function muchChangedIndexes(pages: readonly ChangePage[], stored: number): ObjectIndex[] {
  const keys = ({ actions }: ChangePage): number => actions.replaceAll('u', '').length;
  const names = (page: ChangePage): number =>
    changesField(page, 'category') || changesField(page, 'name') ? page.seqs.length : keys(page);
  const isMuch = (entriesOf: (page: ChangePage) => number): boolean =>
    pages.reduce((sum, page) => sum + entriesOf(page), 0) >= Math.max(MUCH_FROM, stored / 5);
  const indexes: ObjectIndex[] = [];
  if (isMuch(keys)) indexes.push('objects_by_key');
  if (isMuch(names)) indexes.push('objects_by_name');
  return indexes;
}
