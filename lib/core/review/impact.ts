import { fromUnits, toUnits } from '../../base/decimal';
import { latest, toRecords, treeAfter } from '../changes/apply';
import type { ChangeSet } from '../changes/change-set';
import { CATEGORY_SHAPE } from '../changes/fields';
import type { Catalog } from '../model/catalog';
import type { Category, Definition } from '../model/records';
import { grandTotal, rollUp } from '../model/roll-up';
import { figuresOf, noTotals, type OwnTotals, sameTotals, type Totals } from '../model/totals';
import type { Tree } from '../model/tree';

/** A category's figures (see `figuresOf`) around a plan: `null` where it does not exist. */
export type ImpactRow = {
  id: string;
  name: string;
  depth: number;
  before: string[] | null;
  after: string[] | null;
};

export type Mover = { id: string; name: string; change: string };

export type Impact = {
  /** The categories that change or whose totals do, with their ancestors, depth-first. */
  rows: ImpactRow[];
  /** Left out where it does not change. */
  unassigned?: { before: string[]; after: string[] };
  /** Of all objects, the unassigned too. */
  total: { before: string[]; after: string[] };
  /** For each figure, the biggest gains and then the biggest losses. */
  movers: Mover[][];
};

const MOVERS_A_SIDE = 4;

/** The few with the highest sizes, of those above 0. Doubles rank well enough for a chart. */
function highest(sizes: Float64Array, sign: 1 | -1): number[] {
  const best: number[] = [];
  let least = 0;
  for (let at = 0; at < sizes.length; at++) {
    if (sign * sizes[at] <= least) continue;
    best.push(at);
    best.sort((a, b) => sign * (sizes[b] - sizes[a])).splice(MOVERS_A_SIDE);
    if (best.length === MOVERS_A_SIDE) least = sign * sizes[best[MOVERS_A_SIDE - 1]];
  }
  return best;
}

/**
 * Of the categories at `indexes`, those whose figure shifts most. A shift counts where it arises, and is taken off the
 * parent that `passesTo` gives, if any. Otherwise the roots would head every chart.
 */
function moversAmong(
  indexes: readonly number[],
  tree: Tree<Category>,
  shiftOf: (index: number) => bigint,
  passesTo: (index: number) => number,
): Mover[] {
  const arising = new Array<bigint>(tree.nodes.length);
  // Parents come before their children.
  for (const index of indexes) {
    arising[index] = shiftOf(index);
    const parent = passesTo(index);
    if (parent >= 0) arising[parent] -= arising[index];
  }
  const sizes = new Float64Array(indexes.length);
  for (let at = 0; at < sizes.length; at++) sizes[at] = Number(arising[indexes[at]]);
  return [...highest(sizes, 1), ...highest(sizes, -1).reverse()].map((at) => {
    const { id, name } = tree.nodes[indexes[at]];
    return { id, name, change: fromUnits(arising[indexes[at]]) };
  });
}

/** What changes do to the totals. `changed` is what the commit would store, and `rollUp` makes the report too. */
export function impactOf(
  changes: ChangeSet,
  changed: OwnTotals,
  catalog: Catalog,
  measures: readonly Definition[],
): Impact {
  const touched = new Map(
    toRecords(CATEGORY_SHAPE, changes.categories).map((change) => [latest(change).id, change]),
  );
  const old = catalog.tree;
  // Removed categories are empty, so they can stay in the tree to be shown where they stood.
  const tree = treeAfter(catalog, changes, { keepsRemoved: true });
  const before = rollUp(old, ({ id }) => catalog.own.get(id));
  const after = rollUp(tree, ({ id }) => changed.get(id) ?? catalog.own.get(id));

  // `treeAfter` keeps every stored category at its index, and puts new ones after them.
  const none = noTotals();
  const shown = new Uint8Array(tree.nodes.length);
  const was = (index: number): Totals => before[index] ?? none;
  for (let place = tree.order.length - 1; place >= 0; place--) {
    const index = tree.order[place];
    if (!shown[index] && sameTotals(was(index), after[index]) && !touched.has(tree.nodes[index].id)) continue;
    shown[index] = 1;
    if (tree.parents[index] >= 0) shown[tree.parents[index]] = 1;
  }

  const indexes = Array.from(tree.order.filter((index) => shown[index]));
  const rows = indexes.map((index): ImpactRow => {
    const { id, name } = tree.nodes[index];
    return {
      id,
      name,
      depth: tree.depths[index],
      before: before[index] ? figuresOf(before[index], measures) : null,
      after: touched.get(id)?.after === null ? null : figuresOf(after[index], measures),
    };
  });
  const one = toUnits('1');
  const passesTo = (index: number): number =>
    !before[index] || old.parents[index] === tree.parents[index] ? tree.parents[index] : -1;
  const movers = [
    (index: number) => BigInt(after[index].objects - was(index).objects) * one,
    ...measures.map(
      ({ slot }) =>
        (index: number) =>
          (after[index].sums[slot] ?? 0n) - (was(index).sums[slot] ?? 0n),
    ),
  ].map((shiftOf) => moversAmong(indexes, tree, shiftOf, passesTo));

  const loose = catalog.own.get(null) ?? noTotals();
  const looseAfter = changed.get(null) ?? loose;
  const impact = {
    rows,
    movers,
    total: {
      before: figuresOf(grandTotal(old, before, loose), measures),
      after: figuresOf(grandTotal(tree, after, looseAfter), measures),
    },
  };
  if (sameTotals(loose, looseAfter)) return impact;
  return {
    ...impact,
    unassigned: { before: figuresOf(loose, measures), after: figuresOf(looseAfter, measures) },
  };
}
