import { toUnits } from '../../base/decimal';
import { type Figure, figuresFor, leadingMeasure } from '../../base/figures';
import { findNamed } from '../../core/model/records';
import { differs, PARTS, type Split } from '../../core/past/bars';
import { type Comparison, splitsByValue } from '../../core/past/comparison';
import { ABSENT } from '../../core/past/pair';
import { MOST_PARTS, type Part } from '../../core/questions/parts';
import { type Caller, read } from '../access';
import { nodeIn, readComparison, type Times } from './compare';

/** `id` is '' for the unassigned objects, and `null` for the total. `only` is the one time at which it exists. */
export type BreakdownRow = {
  id: string | null;
  name: string;
  depth: number;
  only?: 'before' | 'after';
  split: Split;
};

export type Breakdown = {
  figures: Figure[];
  /** The place in `figures` of the one that is split. */
  figure: number;
  /** The ancestors of `top`, from the root. */
  path: { id: string; name: string }[];
  top: BreakdownRow;
  /** The split of each figure, for `top`. */
  splits: Split[];
  /** Those below it whose figure has any part, depth-first. */
  rows: BreakdownRow[];
  /** How many of its children have a part too, but a smaller one than those listed. */
  more: number;
  /** If that was asked for, the split of `top` for each value of an attribute. */
  by?: { name: string; rows: { part: Part; split: Split }[] };
};

/** Whole levels are listed for as long as they fit in the first of these. */
const [FIRST_ROWS, MOST_CHILDREN] = [60, 200];

function rowOf({ pair, splitsOf }: Comparison, node: number, figure: number, depth: number): BreakdownRow {
  const split = splitsOf(node)[figure];
  if (node === pair.total) return { id: null, name: 'Total', depth, split };
  if (node === pair.unassigned) return { id: '', name: 'Unassigned', depth, split };
  const { id, name } = pair.tree.nodes[node];
  const [isNew, isGone] = [pair.before, pair.after].map(({ parents }) => parents[node] === ABSENT);
  return { id, name, depth, split, only: isNew ? 'after' : isGone ? 'before' : undefined };
}

function rowsBelow(comparison: Comparison, top: number, figure: number): Pick<Breakdown, 'rows' | 'more'> {
  const { pair, splitsOf } = comparison;
  const { tree, total, unassigned } = pair;
  if (top === unassigned) return { rows: [], more: 0 };
  const below = top === total ? [...tree.order, unassigned] : [...tree.subtreeOf(top).subarray(1)];
  // A move between two of a category's children is nothing to it, but it is still the way to them.
  const weights = new Float64Array(total);
  for (const node of below.toReversed()) {
    const split = splitsOf(node)[figure];
    if (differs(split)) for (const part of PARTS) weights[node] += Math.abs(Number(toUnits(split[part])));
    if (tree.parents[node] >= 0) weights[tree.parents[node]] += weights[node];
  }
  const depthOf = (node: number): number =>
    node === unassigned ? 0 : tree.depths[node] - (top === total ? 0 : tree.depths[top] + 1);
  const changed = below.filter((node) => weights[node] > 0);
  const tooDeep = changed.map(depthOf).sort((a, b) => a - b)[FIRST_ROWS] ?? Number.POSITIVE_INFINITY;
  const listed = changed.filter((node) => depthOf(node) < Math.max(1, tooDeep));
  const largest = new Set(listed.toSorted((a, b) => weights[b] - weights[a]).slice(0, MOST_CHILDREN));
  return {
    rows: listed
      .filter((node) => largest.has(node))
      .map((node) => rowOf(comparison, node, figure, depthOf(node))),
    more: listed.length - largest.size,
  };
}

/**
 * One category's part of a comparison, as the pages show it. A `measure` of '' is the count of objects. Without one,
 * or with one that did not exist, the figure is a measure that differs.
 */
export function breakdown(
  caller: Caller,
  { category, measure, by, ...times }: Times & { category: string | null; measure?: string; by?: string },
): Promise<Breakdown> {
  return read(caller, 'viewer', async (tx) => {
    const comparison = await readComparison(
      tx,
      times,
      by === undefined ? undefined : { by, root: category || undefined, most: MOST_PARTS.page },
    );
    const { tree, measures, unassigned } = comparison.pair;
    const top = nodeIn(comparison.pair, category);
    const splits = comparison.splitsOf(top);
    const differing = measures.filter((_, at) => differs(splits[at + 1]));
    const chosen =
      measure === '' ? undefined : (findNamed(measures, measure ?? '') ?? leadingMeasure(differing));
    const figure = chosen ? measures.indexOf(chosen) + 1 : 0;
    const ancestors = top < unassigned ? tree.pathOf(top).slice(0, -1) : [];
    return {
      figures: figuresFor(measures),
      figure,
      path: ancestors.map((node) => ({ id: tree.nodes[node].id, name: tree.nodes[node].name })),
      top: rowOf(comparison, top, figure, 0),
      splits,
      by: comparison.by && {
        name: comparison.by.name,
        rows: splitsByValue(comparison, top).map(({ part, splits: all }) => ({ part, split: all[figure] })),
      },
      ...rowsBelow(comparison, top, figure),
    };
  });
}
