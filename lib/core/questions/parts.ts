import { firstInOrder } from '../../base/lists/first-in-order';
import { counted } from '../../base/wording';
import type { RowMarks } from './columns';
import { compareTexts } from './compare-texts';
import { valueLabel } from './filter';
import type { RowParts } from './part-sums';
import type { TextColumn } from './text-column';

/** The objects with one value of an attribute, where '' is none. Or with `null`, those of all its `others` values. */
export type Part = { value: string; others?: undefined } | { value: null; others: number };

/** How many values get a part of their own: in the page, and in reports and comparisons. */
export const MOST_PARTS = { page: 12, file: 200 };

export function partLabel(part: Part): string {
  return part.value === null ? `Other (${counted(part.others, 'value')})` : valueLabel(part.value);
}

/** Values by their codes, and how many objects have each. */
export type ValueCounts = { values: readonly string[]; counts: ArrayLike<number> };

/** The codes of the commonest values that it `takes`. Equally common ones keep the order of import. */
export function commonest(
  counts: ArrayLike<number>,
  most: number,
  takes: (code: number) => boolean,
): number[] {
  return firstInOrder(counts.length, most, takes, (a, b) => counts[b] - counts[a]);
}

/** A part for each of the commonest values, with the blank after them, and last one for all the rest. */
export function chooseParts({ values, counts }: ValueCounts, most: number): Part[] {
  let used = 0;
  for (let code = 0; code < counts.length; code++) if (counts[code] > 0) used++;
  const parts: Part[] = commonest(counts, most, (code) => counts[code] > 0)
    .sort(
      (a, b) =>
        Number(values[a] === '') - Number(values[b] === '') ||
        counts[b] - counts[a] ||
        compareTexts(values[a], values[b]),
    )
    .map((code) => ({ value: values[code] }));
  return used > most ? [...parts, { value: null, others: used - most }] : parts;
}

/** Puts each marked row into its part. */
export function partsOfRows(column: TextColumn, marks: RowMarks, parts: readonly Part[]): RowParts {
  const partOfCode = new Uint8Array(column.values.length).fill(
    parts.at(-1)?.value === null ? parts.length : 0,
  );
  parts.forEach(({ value }, at) => {
    if (value !== null) partOfCode[column.codeOf(value) ?? -1] = at + 1;
  });
  const { codes } = column;
  const rowParts = new Uint8Array(marks.length);
  for (let row = 0; row < marks.length; row++) rowParts[row] = marks[row] * partOfCode[codes[row]];
  return rowParts;
}
