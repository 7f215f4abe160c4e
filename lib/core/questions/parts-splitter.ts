import { fromUnits, toUnits } from '../../base/decimal';
import type { Change } from '../changes/change-set';
import { figuresOf } from '../model/totals';
import type { Split } from '../past/bars';
import type { Pair } from '../past/pair';
import { Splitter } from '../past/split';
import { type PartSums, UNASSIGNED } from './part-sums';

/** An object that was removed and made again under its id had another `seq` before. */
export type SpanChange = Change & { formerSeq?: number };

/** The objects of one time in their parts. `partOf` is -1 for one that is in none. `sums` are made anew at each call. */
export type PartedEnd = { partOf(seq: number): number; sums(): PartSums };

/** The part that an object was in, and the one that it is in. */
export function partsOfChange(change: SpanChange, [before, after]: readonly PartedEnd[]): [number, number] {
  return [
    change.before ? before.partOf(change.formerSeq ?? change.seq) : -1,
    change.after ? after.partOf(change.seq) : -1,
  ];
}

/**
 * Splits the difference between two times for each of some parts of the objects. A part is like a category here: an
 * object that is there at both times, but in the part at only one, has moved.
 */
export class PartsSplitter {
  private readonly splitters: Splitter[];

  constructor(
    private readonly pair: Pair,
    private readonly ends: readonly PartedEnd[],
    parts: number,
  ) {
    this.splitters = Array.from({ length: parts }, () => new Splitter(pair));
  }

  add(change: SpanChange): void {
    const [was, is] = partsOfChange(change, this.ends);
    // What moved is what is left of the difference, so an object that changes its part is told to neither.
    if (!change.before || !change.after || was === is) this.splitters[Math.max(was, is)]?.add(change);
  }

  /** For each part, a node's split of each figure. */
  finish(): ((node: number) => Split[])[] {
    const { pair } = this;
    const [before, after] = [this.ends[0].sums().rollUp(), this.ends[1].sums()];
    const indexes = new Map(Array.from(pair.before.nodes, (node, index) => [node, index]));
    indexes.set(pair.unassigned, UNASSIGNED).set(pair.total, pair.before.nodes.length);
    const slots = pair.measures.map((measure) => ({ slot: measure.before }));
    return this.splitters.map((splitter, part) => {
      const splitsOf = splitter.finish(after.ownTotals(part));
      return (node) => {
        const index = indexes.get(node);
        const figures = index === undefined ? [] : figuresOf(before.totalsOf(index, part), slots);
        return splitsOf(node).map((split, figure) => {
          const was = figures[figure] ?? '0';
          const moved = toUnits(split.moved) + toUnits(split.before) - toUnits(was);
          return { ...split, before: was, moved: fromUnits(moved) };
        });
      };
    });
  }
}
