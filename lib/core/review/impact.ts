import { fromUnits, toUnits } from '../../base/decimal';
import { latest, toRecords, treeAfter } from '../changes/apply';
import type { ChangeSet } from '../changes/change-set';
import { CATEGORY_SHAPE } from '../changes/fields';
import type { Catalog } from '../model/catalog';
import type { Category, Definition } from '../model/records';
import { rollUp } from '../model/roll-up';
import { addTotals, figuresOf, noTotals, type OwnTotals, sameTotals, type Totals } from '../model/totals';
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

/** The few of `indexes` with the highest sizes, of those above 0. Doubles rank well enough for a chart. */
function highest(indexes: readonly number[], sizeOf: (index: number) => number): number[] {
  const best: { index: number; size: number }[] = [];
  for (const index of indexes) {
    const size = sizeOf(index);
    if (size <= (best[MOVERS_A_SIDE - 1]?.size ?? 0)) continue;
    best.push({ index, size });
    best.sort((a, b) => b.size - a.size).splice(MOVERS_A_SIDE);
  }
  return best.map(({ index }) => index);
}

function moversAmong(
  indexes: readonly number[],
  tree: Tree<Category>,
  unitsOf: (index: number) => bigint,
): Mover[] {
  const gains = highest(indexes, (index) => Number(unitsOf(index)));
  const losses = highest(indexes, (index) => -Number(unitsOf(index))).reverse();
  return [...gains, ...losses].map((index) => {
    const { id, name } = tree.nodes[index];
    return { id, name, change: fromUnits(unitsOf(index)) };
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
  const shifts = new Array<Totals>(tree.nodes.length);
  for (let place = tree.order.length - 1; place >= 0; place--) {
    const index = tree.order[place];
    const was = before[index] ?? none;
    if (!shown[index] && sameTotals(was, after[index]) && !touched.has(tree.nodes[index].id)) continue;
    shown[index] = 1;
    const shift = addTotals(addTotals(noTotals(), after[index]), was, -1);
    const parent = tree.parents[index];
    if (parent >= 0) {
      shown[parent] = 1;
      // A shift counts where it arises. Otherwise the roots would head every chart.
      if (!before[index] || old.parents[index] === parent)
        shifts[parent] = addTotals(shifts[parent] ?? noTotals(), shift, -1);
    }
    shifts[index] = addTotals(shift, shifts[index] ?? none);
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
  const movers = [
    moversAmong(indexes, tree, (index) => BigInt(shifts[index].objects) * one),
    ...measures.map(({ slot }) => moversAmong(indexes, tree, (index) => shifts[index].sums[slot] ?? 0n)),
  ];

  const loose = catalog.own.get(null) ?? noTotals();
  const looseAfter = changed.get(null) ?? loose;
  const whole = (of: Tree<Category>, rolled: readonly Totals[], unassigned: Totals): string[] =>
    figuresOf(
      of
        .childrenOf(-1)
        .reduce((sum, root) => addTotals(sum, rolled[root]), addTotals(noTotals(), unassigned)),
      measures,
    );
  const impact = {
    rows,
    movers,
    total: { before: whole(old, before, loose), after: whole(tree, after, looseAfter) },
  };
  if (sameTotals(loose, looseAfter)) return impact;
  return {
    ...impact,
    unassigned: { before: figuresOf(loose, measures), after: figuresOf(looseAfter, measures) },
  };
}
