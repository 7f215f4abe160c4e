import { fromUnits, toUnits } from '../../base/decimal';
import type { Change, FieldValues } from '../changes/change-set';
import { CATEGORY, FIRST_VALUE, NAME } from '../changes/fields';
import { type Bar, isPart, type Part } from './bars';
import type { Pair, Side } from './pair';

/** Where an object stood at one time, and its value of the measure. '' is no category, or no value. */
export type Standing = { category: string; categoryName: string; value: string };

/** What one object gives to a bar. It has no standing on a side where it did not exist. */
export type Share = {
  id: string;
  name: string;
  amount: string;
  before: Standing | null;
  after: Standing | null;
};

const BOTH = [true, true];

/** By node, whether it is `top` or below it on this side. */
function within({ outline, nodes, parents }: Side, { unassigned, total }: Pair, top: number): Uint8Array {
  const inside = new Uint8Array(total + 1);
  inside[top] = 1;
  inside[unassigned] |= inside[total];
  for (const index of outline.tree.order) inside[nodes[index]] |= inside[parents[nodes[index]]];
  return inside;
}

/** Tells what each object gives to the bars of one node and figure. */
export class Shares {
  private readonly was: Uint8Array;
  private readonly is: Uint8Array;

  /**
   * `figure` is 0 for the count of objects, and then the pair's measures from 1. Under a filter, `matching` says
   * whether an object passes it before, and after.
   */
  constructor(
    private readonly pair: Pair,
    node: number,
    private readonly figure: number,
    private readonly matching?: (change: Change) => readonly boolean[],
  ) {
    this.was = within(pair.before, pair, node);
    this.is = within(pair.after, pair, node);
  }

  /** Whether objects that did not change at all can give to a bar. They move when their category does. */
  takesUnchanged(bar: Bar): boolean {
    const { before, after } = this.pair;
    const crosses = (node: number): boolean => after.parents[node] >= 0 && this.was[node] !== this.is[node];
    return !isPart(bar) || (bar === 'moved' && before.nodes.some(crosses));
  }

  /** In billionths, also for the count. */
  unitsOf(change: Change, bar: Bar): bigint {
    const { before, after } = change;
    const [matched, matches] = this.matching?.(change) ?? BOTH;
    const wasIn = matched && before !== null && this.was[this.pair.before.nodeOf(before[CATEGORY])] === 1;
    const isIn = matches && after !== null && this.is[this.pair.after.nodeOf(after[CATEGORY])] === 1;
    const part: Part = !before ? 'added' : !after ? 'removed' : wasIn && isIn ? 'changed' : 'moved';
    if (isPart(bar) && bar !== part) return 0n;
    const old = wasIn && bar !== 'after' ? this.unitsIn(before) : 0n;
    const next = isIn && bar !== 'before' ? this.unitsIn(after) : 0n;
    return bar === 'before' ? old : next - old;
  }

  view({ id, before, after }: Change, units: bigint): Share {
    const standing = (values: FieldValues | null, { outline }: Side): Standing | null =>
      values && {
        category: values[CATEGORY],
        categoryName: outline.tree.get(values[CATEGORY])?.name ?? '',
        value: this.figure === 0 ? '' : values[FIRST_VALUE + this.figure - 1],
      };
    return {
      id,
      name: (after ?? before)?.[NAME] ?? '',
      amount: fromUnits(units),
      before: standing(before, this.pair.before),
      after: standing(after, this.pair.after),
    };
  }

  private unitsIn(values: FieldValues): bigint {
    return toUnits(this.figure === 0 ? '1' : values[FIRST_VALUE + this.figure - 1]);
  }
}
