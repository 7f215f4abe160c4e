import { type Field, valueField } from '../changes/change-set';
import type { Definition } from '../model/records';
import type { Tree, TreeNode } from '../model/tree';
import type { Filter } from './filter';
import type { NumberColumn } from './number-column';
import type { Spans } from './spans';
import type { TextColumn } from './text-column';

/** Which objects there are, a row each, in the order of their `seq`. A category is its index plus 1, and 0 is none. */
export type Places = { seqs: Int32Array; categories: Int32Array };

/** The objects of one time, with the measures and attributes that a question needs. */
export type Columns = Places & {
  numbers(measure: Definition): NumberColumn;
  texts(attribute: Definition): TextColumn;
};

export type Column = NumberColumn | TextColumn;

/** The same as they are read and kept. */
export type FieldColumns = { places: Places; byField: Map<Field, Column> };

export type WantedColumns = { measures?: readonly Definition[]; attributes?: readonly Definition[] };

/** Some of the rows that columns are made from. */
export type ColumnPage = Places & { spansOf(field: Field): Spans };

/** For each row, 1 if it counts and else 0. */
export type RowMarks = Uint8Array;

export function fieldsWanted({ measures = [], attributes = [] }: WantedColumns): Field[] {
  const texts = attributes.map(({ slot }) => valueField(slot, 'attributes'));
  return [...new Set([...measures.map(({ slot }) => valueField(slot)), ...texts])];
}

export const attributesIn = (filter: Filter): Definition[] => filter.map(({ attribute }) => attribute);

/** -1 where there is no such object. */
export function rowOf({ seqs }: Places, seq: number): number {
  let [low, high] = [0, seqs.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (seqs[middle] < seq) low = middle + 1;
    else high = middle;
  }
  return seqs[low] === seq ? low : -1;
}

function keepOnly(marks: RowMarks, codes: Int32Array, isWanted: Uint8Array): void {
  for (let row = 0; row < marks.length; row++) marks[row] &= isWanted[codes[row]];
}

export function matchingRows(columns: Columns, filter: Filter): RowMarks {
  const marks = new Uint8Array(columns.seqs.length).fill(1);
  for (const { attribute, values } of filter) {
    const column = columns.texts(attribute);
    const isWanted = new Uint8Array(column.values.length);
    for (const value of values) isWanted[column.codeOf(value) ?? -1] = 1;
    keepOnly(marks, column.codes, isWanted);
  }
  return marks;
}

/** Leaves marked only the rows in and below a category. -1 stands for the unassigned, and no `top` for all. */
export function keepWithin(
  marks: RowMarks,
  { categories }: Places,
  tree: Tree<TreeNode>,
  top?: number,
): RowMarks {
  if (top === undefined) return marks;
  const isInside = new Uint8Array(tree.nodes.length + 1);
  for (const index of top < 0 ? [top] : tree.subtreeOf(top)) isInside[index + 1] = 1;
  keepOnly(marks, categories, isInside);
  return marks;
}

/** By code, how many of the marked rows have the value. */
export function countValues({ codes, values }: TextColumn, marks: RowMarks): Int32Array {
  const counts = new Int32Array(values.length);
  for (let row = 0; row < marks.length; row++) counts[codes[row]] += marks[row];
  return counts;
}
