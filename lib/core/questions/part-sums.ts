import { ExactSums } from '../model/exact-sums';
import type { OwnTotals, Totals } from '../model/totals';
import type { Outline } from '../past/rewind';
import type { Columns } from './columns';

/** For each row, the number of its part from 1, or 0 if it does not count. Marks make one part of the marked rows. */
export type RowParts = Uint8Array;

/** The index that stands for the unassigned objects. That of all objects is the count of categories. */
export const UNASSIGNED = -1;

/** Each category's totals, apart for each of some parts of the objects. They are its own until `rollUp`. */
export class PartSums {
  private readonly sums: ExactSums;

  constructor(
    private readonly outline: Outline,
    columns: Columns,
    rowParts: RowParts,
    private readonly parts: number,
  ) {
    const { tree, measures } = outline;
    const sums = new ExactSums((tree.nodes.length + 2) * parts, measures.length);
    const cells = { categories: columns.categories, rowParts, parts };
    if (measures.length === 0) sums.countRows(cells);
    for (const [at, measure] of measures.entries()) columns.numbers(measure).addTo(sums, at, cells);
    this.sums = sums;
  }

  /** `part` is from 0. */
  totalsOf(index: number, part: number): Totals {
    return this.bySlot(this.sums.totalsOf((index + 1) * this.parts + part));
  }

  /** Of one part, or else of all together. */
  ownTotals(only?: number): OwnTotals {
    const { sums, parts } = this;
    const { tree, measures } = this.outline;
    const [first, end] = only === undefined ? [0, parts] : [only, only + 1];
    const together = new ExactSums(tree.nodes.length + 1, measures.length);
    const own = new Map<string | null, Totals>();
    for (let number = 0; number <= tree.nodes.length; number++) {
      for (let part = first; part < end; part++) together.addFrom(number, sums, number * parts + part);
      own.set(number === 0 ? null : tree.nodes[number - 1].id, this.bySlot(together.totalsOf(number)));
    }
    return own;
  }

  rollUp(): this {
    const { sums, parts } = this;
    const { nodes, order, parents } = this.outline.tree;
    for (let place = order.length - 1; place >= -1; place--) {
      const index = place < 0 ? UNASSIGNED : order[place];
      const above = index >= 0 && parents[index] >= 0 ? parents[index] : nodes.length;
      for (let part = 0; part < parts; part++)
        sums.addFrom((above + 1) * parts + part, sums, (index + 1) * parts + part);
    }
    return this;
  }

  private bySlot({ objects, sums }: Totals): Totals {
    const { measures } = this.outline;
    const bySlot = new Array<bigint>((measures.at(-1)?.slot ?? -1) + 1).fill(0n);
    for (let at = 0; at < measures.length; at++) bySlot[measures[at].slot] = sums[at];
    return { objects, sums: bySlot };
  }
}
