import type { Outline } from '../../core/past/rewind';
import { countValues, keepWithin } from '../../core/questions/columns';
import { PartSums } from '../../core/questions/part-sums';
import { chooseParts, partsOfRows } from '../../core/questions/parts';
import type { BrokenDown } from '../../core/questions/parts-report';
import type { Tx } from '../../store/store';
import { cached, keep } from './cache';
import { keepTotals, keyOfSelected, readMatching, type Selected } from './filtered';

/** Over all categories and parts. Each takes 16 bytes. */
const MOST_FIGURES = 10_000_000;

const figuresIn = ({ tree, measures }: Outline): number => (tree.nodes.length + 2) * (measures.length + 1);

/** In a very large tree, fewer than `most` values get a part of their own. `weight` is what one figure costs. */
export function partsThatFit(outline: Outline, most: number, weight = 1): number {
  return Math.max(1, Math.min(most, Math.floor(MOST_FIGURES / weight / figuresIn(outline)) - 1));
}

/**
 * Nothing, unless the selection is `by` an attribute. The parts are those of the commonest values in and below `root`,
 * and only the categories there get their totals.
 */
export async function readBrokenDown(
  tx: Tx,
  selected: Selected,
  { root, most }: { root?: number; most: number },
): Promise<BrokenDown | undefined> {
  const { time, by: attribute } = selected;
  if (!attribute) return undefined;
  const key = `${keyOfSelected(selected)} ${JSON.stringify([attribute, root, most])}`;
  const known = cached<BrokenDown>(key);
  if (known) return known;
  const { columns, marks } = await readMatching(tx, selected, { measures: time.measures });
  const column = columns.texts(attribute);
  const counts = countValues(column, keepWithin(marks, columns, time.tree, root));
  const parts = chooseParts({ values: column.values, counts }, partsThatFit(time, most));
  const sums = new PartSums(time, columns, partsOfRows(column, marks, parts), parts.length);
  // The parts of the whole tree add up to the filter's totals, which then need no pass of their own.
  if (root === undefined) keepTotals(selected, sums);
  return keep(key, { attribute, parts, sums: sums.rollUp() }, 16 * figuresIn(time) * parts.length);
}
