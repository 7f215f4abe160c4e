import { fromUnits } from '../../base/decimal';
import type { Change, FieldValues } from '../changes/change-set';
import { CATEGORY, FIRST_VALUE } from '../changes/fields';
import { ExactSums } from '../model/exact-sums';
import { grandTotal, rollUp } from '../model/roll-up';
import { addTotals, noTotals, type OwnTotals, type Totals } from '../model/totals';
import type { Split } from './bars';
import type { Pair, Side } from './pair';

// The rule is in docs/rules.md. `shares.ts` tells it object by object, and a property test holds the two equal.

/** A side's totals in and below each node. */
function rolledUp({ outline: { tree }, nodes }: Side, pair: Pair, ownOf: (node: number) => Totals): Totals[] {
  const rolled = rollUp(tree, (_, index) => ownOf(nodes[index]));
  const totals = new Array<Totals>(pair.total + 1).fill(noTotals());
  rolled.forEach((one, index) => {
    totals[nodes[index]] = one;
  });
  totals[pair.unassigned] = ownOf(pair.unassigned);
  totals[pair.total] = grandTotal(tree, rolled, totals[pair.unassigned]);
  return totals;
}

/** Splits the difference between two times, given each object that differs between them. */
export class Splitter {
  /** These three are each node's own until `finish` rolls them up. */
  private readonly added: ExactSums;
  private readonly removed: ExactSums;
  private readonly changed: ExactSums;
  /** What changed in a node whose ancestors are not the same on both sides, and so can't be rolled up. */
  private readonly changedApart: ExactSums;
  /** What leads from each node's own totals after back to those before. */
  private readonly wayBack: ExactSums;
  /** Whether a node has the same ancestors on both sides. */
  private readonly steady: Uint8Array;
  /** The nodes that held the object at hand are marked with its number. */
  private readonly held: Int32Array;
  private objects = 0;

  constructor(private readonly pair: Pair) {
    const { tree, total, measures, before, after } = pair;
    const sums = (): ExactSums => new ExactSums(total + 1, measures.length);
    [this.added, this.removed, this.changed, this.changedApart] = [sums(), sums(), sums(), sums()];
    this.wayBack = sums();
    this.held = new Int32Array(total + 1);
    this.steady = new Uint8Array(total + 1).fill(1);
    for (const node of tree.order) {
      const parent = after.parents[node];
      this.steady[node] = parent === before.parents[node] ? this.steady[parent] : 0;
    }
  }

  /** Its values are those of each side's `fields`. */
  add({ before, after }: Change): void {
    const from = before ? this.pair.before.nodeOf(before[CATEGORY]) : -1;
    const to = after ? this.pair.after.nodeOf(after[CATEGORY]) : -1;
    if (before) addObject(this.wayBack, from, before, 1);
    if (after) addObject(this.wayBack, to, after, -1);
    if (before && after) this.addChanged(before, after, from, to);
    else if (after) addObject(this.added, to, after, 1);
    else if (before) addObject(this.removed, from, before, -1);
  }

  /** Takes the own totals after. Gives a node's split of each figure: the count of objects, then the measures. */
  finish(own: OwnTotals): (node: number) => Split[] {
    const { pair, added, removed, changed, changedApart } = this;
    const rollOver = (sums: ExactSums, { outline, nodes, parents }: Side): void => {
      for (const index of outline.tree.order.toReversed())
        sums.addFrom(parents[nodes[index]], sums, nodes[index]);
      sums.addFrom(pair.total, sums, pair.unassigned);
    };
    rollOver(added, pair.after);
    rollOver(removed, pair.before);
    rollOver(changed, pair.after);
    for (let node = 0; node < pair.unassigned; node++)
      if (!this.steady[node]) changed.addFrom(node, changedApart, node);
    const slots = pair.measures.map(({ after }) => after);
    const ownAfter = Array.from({ length: pair.total }, (_, node): Totals => {
      const { objects, sums } = own.get(pair.tree.nodes[node]?.id ?? null) ?? noTotals();
      return { objects, sums: slots.map((slot) => sums[slot] ?? 0n) };
    });
    const was = rolledUp(pair.before, pair, (node) => addTotals(this.wayBack.totalsOf(node), ownAfter[node]));
    const is = rolledUp(pair.after, pair, (node) => ownAfter[node]);

    return (node) => {
      const totals = {
        before: was[node],
        after: is[node],
        added: added.totalsOf(node),
        removed: removed.totalsOf(node),
        changed: changed.totalsOf(node),
      };
      const splits = [splitOf(totals, ({ objects }) => BigInt(objects), String)];
      for (let at = 0; at < slots.length; at++)
        splits.push(splitOf(totals, ({ sums }) => sums[at] ?? 0n, fromUnits));
      return splits;
    };
  }

  /** A new value counts as changed in each node that holds the object on both sides. */
  private addChanged(before: FieldValues, after: FieldValues, from: number, to: number): void {
    let same = FIRST_VALUE;
    while (same < after.length && before[same] === after[same]) same++;
    if (same === after.length) return;
    const { pair, held, steady } = this;
    const mark = ++this.objects;
    if (from === to && steady[to]) held[to] = mark;
    else for (let node = from; node >= 0; node = pair.before.parents[node]) held[node] = mark;
    for (let node = to; node >= 0; node = pair.after.parents[node]) {
      if (held[node] !== mark) continue;
      const sums = steady[node] ? this.changed : this.changedApart;
      addObject(sums, node, before, -1);
      addObject(sums, node, after, 1);
      if (steady[node]) return;
    }
  }
}

function addObject(sums: ExactSums, node: number, values: FieldValues, sign: 1 | -1): void {
  sums.count(node, sign);
  for (let at = FIRST_VALUE; at < values.length; at++)
    if (values[at] !== '') sums.addValue(node, at - FIRST_VALUE, values[at], sign);
}

/** What is left is what moved. So the objects that a moved category took along need not be read. */
function splitOf(
  totals: Record<Exclude<keyof Split, 'moved'>, Totals>,
  figureOf: (totals: Totals) => bigint,
  text: (units: bigint) => string,
): Split {
  const before = figureOf(totals.before);
  const after = figureOf(totals.after);
  const added = figureOf(totals.added);
  const removed = figureOf(totals.removed);
  const changed = figureOf(totals.changed);
  const shown = (units: bigint): string => (units === 0n ? '0' : text(units));
  return {
    before: shown(before),
    after: shown(after),
    added: shown(added),
    removed: shown(removed),
    moved: shown(after - before - added - removed - changed),
    changed: shown(changed),
  };
}
