import { LRUCache } from 'lru-cache';
import type { Definition } from '../../core/model/records';
import { rollUp } from '../../core/model/roll-up';
import {
  attributesIn,
  type Columns,
  matchingRows,
  type RowMarks,
  rowOf,
  type WantedColumns,
} from '../../core/questions/columns';
import { attributeNamed, type Filter, readFilter, type Where } from '../../core/questions/filter';
import { PartSums } from '../../core/questions/part-sums';
import { CACHE_BOUNDS } from '../../store/catalog';
import type { Tx } from '../../store/store';
import { type Rolled, readRolled } from '../browse/rolled';
import { knownDefinitions } from './attributes';
import { readColumns } from './read-columns';

/** Which objects a question is about: those of now or of a time in the past, and of those the ones that match. */
export type Selection = {
  at?: string;
  where?: Where;
  /** The attribute that they are broken down by. Whichever of a page's questions comes first reads it in its own pass. */
  by?: string;
};

/** A selection as it was understood. `time` has the totals of all its objects. */
export type Selected = { time: Rolled; filter: Filter; by?: Definition };

export async function readSelection(tx: Tx, { at, where = [], by }: Selection): Promise<Selected> {
  const time = await readRolled(tx, at);
  if (where.length === 0 && by === undefined) return { time, filter: [] };
  const known = await knownDefinitions(tx, time.after);
  return {
    time,
    filter: readFilter(where, known),
    by: by === undefined ? undefined : attributeNamed(known, by),
  };
}

/** Differs for every commit, time and filter. */
export function keyOfSelected({ time, filter }: Selected): string {
  return `${time.revision} ${JSON.stringify(filter.map(({ attribute, values }) => [attribute.slot, values]))}`;
}

/** The rows that match, among columns that also have what is `wanted`. */
export async function readMatching(
  tx: Tx,
  { time, filter, by }: Selected,
  { measures, attributes = [] }: WantedColumns = {},
): Promise<{ columns: Columns; marks: RowMarks }> {
  const columns = await readColumns(tx, time, {
    measures,
    attributes: [...attributesIn(filter), ...attributes, ...(by ? [by] : [])],
  });
  return { columns, marks: matchingRows(columns, filter) };
}

/** Tells whether a stored object matches. There is nothing to tell without a filter. */
export async function filterBySeq(
  tx: Tx,
  where: Where = [],
): Promise<((seq: number) => boolean) | undefined> {
  if (where.length === 0) return undefined;
  const { columns, marks } = await readMatching(tx, await readSelection(tx, { where }));
  return (seq) => marks[rowOf(columns, seq)] === 1;
}

const cache = new LRUCache<string, Rolled>({
  ...CACHE_BOUNDS,
  sizeCalculation: ({ rolled }) => rolled.length + 1,
});

const knownTotals = (selected: Selected): Rolled | undefined =>
  selected.filter.length === 0 ? selected.time : cache.get(keyOfSelected(selected));

/** Works a selection's totals out from `sums`, whose parts together hold all its objects and are not yet rolled up. */
export function keepTotals(selected: Selected, sums: PartSums): Rolled {
  const known = knownTotals(selected);
  if (known) return known;
  const { time } = selected;
  const [revision, own] = [keyOfSelected(selected), sums.ownTotals()];
  const result = { ...time, revision, own, rolled: rollUp(time.tree, ({ id }) => own.get(id)) };
  cache.set(revision, result);
  return result;
}

/** The totals as a store would have them that held only the matching objects. */
export async function totalsOf(tx: Tx, selected: Selected): Promise<Rolled> {
  const known = knownTotals(selected);
  if (known) return known;
  const { columns, marks } = await readMatching(tx, selected, { measures: selected.time.measures });
  return keepTotals(selected, new PartSums(selected.time, columns, marks, 1));
}

export async function readFiltered(tx: Tx, selection: Selection): Promise<Rolled> {
  return totalsOf(tx, await readSelection(tx, selection));
}
