import { ExactSums } from '../model/exact-sums';
import type { OwnTotals, Totals } from '../model/totals';
import type { Outline } from '../past/rewind';
import type { Columns } from './columns';

/** For each row, the number of its part from 1, or 0 if it does not count. Marks make one part of the marked rows. */
export type RowParts = Uint8Array;

/** The index that stands for the unassigned objects. That of all objects is the count of categories. */
export const UNASSIGNED = -1;

/** For each row, its place among the sums of all categories and parts, or -1. */
function cellsOf(categories: Int32Array, rowParts: RowParts, parts: number): Int32Array {
  const cells = new Int32Array(rowParts.length);
  for (let row = 0; row < cells.length; row++)
    cells[row] = rowParts[row] === 0 ? -1 : categories[row] * parts + rowParts[row] - 1;
  return cells;
}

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
    const cells = cellsOf(columns.categories, rowParts, parts);
    sums.countAll(cells);
    for (const [at, measure] of measures.entries()) columns.numbers(measure).addTo(sums, at, cells);
    this.sums = sums;
  }

  /** `part` is from 0. */
  totalsOf(index: number, part: number): Totals {
    const { objects, sums } = this.sums.totalsOf((index + 1) * this.parts + part);
    const { measures } = this.outline;
    const bySlot = new Array<bigint>((measures.at(-1)?.slot ?? -1) + 1).fill(0n);
    for (let at = 0; at < measures.length; at++) bySlot[measures[at].slot] = sums[at];
    return { objects, sums: bySlot };
  }

  ownTotals(part: number): OwnTotals {
    const own = new Map<string | null, Totals>([[null, this.totalsOf(UNASSIGNED, part)]]);
    for (const [index, { id }] of this.outline.tree.nodes.entries()) own.set(id, this.totalsOf(index, part));
    return own;
  }

  rollUp(): this {
    const { sums, parts } = this;
    const { nodes, order, parents } = this.outline.tree;
    for (const index of [...order.toReversed(), UNASSIGNED]) {
      const above = index >= 0 && parents[index] >= 0 ? parents[index] : nodes.length;
      for (let part = 0; part < parts; part++)
        sums.addFrom((above + 1) * parts + part, sums, (index + 1) * parts + part);
    }
    return this;
  }
}
