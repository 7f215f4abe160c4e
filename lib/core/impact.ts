import type { Catalog } from './catalog';
import { fromUnits, toUnits } from './decimal';
import { applyChanges, type Measure, type PlannedChanges, subject } from './records';
import { rollUp } from './roll-up';
import { addTotals, figuresOf, noTotals, type OwnTotals, sameTotals, type Totals } from './totals';
import { buildTree } from './tree';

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
  /** For each figure, the biggest gains and then the biggest losses. */
  movers: Mover[][];
};

const MOVERS_A_SIDE = 4;

type Shift = { id: string; name: string; totals: Totals };

function biggest(shifts: readonly Shift[], unitsOf: (totals: Totals) => bigint): Mover[] {
  const all = shifts.map((shift) => ({ shift, units: unitsOf(shift.totals) }));
  // Doubles rank well enough for a chart, and compare far quicker.
  const sizes = Float64Array.from(all, ({ units }) => Number(units)).sort();
  const beyond = (sign: 1 | -1, bound = 0): typeof all =>
    all
      .filter(({ units }) => sign * Number(units) > 0 && sign * Number(units) >= sign * bound)
      .sort((a, b) => sign * Number(b.units - a.units))
      .slice(0, MOVERS_A_SIDE);
  const gains = beyond(1, sizes.at(-MOVERS_A_SIDE));
  const losses = beyond(-1, sizes.at(MOVERS_A_SIDE - 1)).reverse();
  return [...gains, ...losses].map(({ shift: { id, name }, units }) => ({
    id,
    name,
    change: fromUnits(units),
  }));
}

/** What changes do to the totals. `changed` is what the commit would store, and `rollUp` makes the report too. */
export function impactOf(
  changes: PlannedChanges,
  changed: OwnTotals,
  catalog: Catalog,
  measures: readonly Measure[],
): Impact {
  const touched = new Map(changes.categories.map((change) => [subject(change).id, change]));
  // Removed categories are empty, so they can stay in the tree to be shown where they stood.
  const kept = changes.categories.filter((change) => change.after);
  const old = catalog.tree;
  const tree =
    kept.length === 0
      ? old
      : buildTree(
          applyChanges(old.nodes, kept, (node) => node.id),
          catalog.keyOf,
        );
  const before = rollUp(old, ({ id }) => catalog.own.get(id));
  const after = rollUp(tree, ({ id }) => changed.get(id) ?? catalog.own.get(id));

  // `applyChanges` keeps every stored category at its index, and puts new ones after them.
  const shown = new Uint8Array(tree.nodes.length);
  const shifts = new Map<number, Shift>();
  const shiftAt = (index: number): Totals => {
    const { id, name } = tree.nodes[index];
    if (!shifts.has(index)) shifts.set(index, { id, name, totals: noTotals() });
    return (shifts.get(index) as Shift).totals;
  };
  for (const index of tree.order.toReversed()) {
    const parent = tree.parents[index];
    const was = before[index] ?? noTotals();
    if (!shown[index] && !touched.has(tree.nodes[index].id) && sameTotals(was, after[index])) continue;
    shown[index] = 1;
    if (parent >= 0) shown[parent] = 1;
    // A shift counts where it arises. Otherwise the roots would head every chart.
    const shift = addTotals(addTotals(noTotals(), after[index]), was, -1);
    addTotals(shiftAt(index), shift);
    if (parent >= 0 && (!before[index] || old.parents[index] === parent))
      addTotals(shiftAt(parent), shift, -1);
  }

  const rows: ImpactRow[] = [];
  for (const index of tree.order) {
    if (!shown[index]) continue;
    const { id, name } = tree.nodes[index];
    rows.push({
      id,
      name,
      depth: tree.depths[index],
      before: before[index] ? figuresOf(before[index], measures) : null,
      after: touched.get(id)?.after === null ? null : figuresOf(after[index], measures),
    });
  }
  const arising = [...shifts.values()].reverse();
  const one = toUnits('1');
  const movers = [
    biggest(arising, (totals) => BigInt(totals.objects) * one),
    ...measures.map(({ slot }) => biggest(arising, (totals) => totals.sums[slot] ?? 0n)),
  ];

  const loose = catalog.own.get(null) ?? noTotals();
  const looseAfter = changed.get(null) ?? loose;
  if (sameTotals(loose, looseAfter)) return { rows, movers };
  return {
    rows,
    movers,
    unassigned: { before: figuresOf(loose, measures), after: figuresOf(looseAfter, measures) },
  };
}
