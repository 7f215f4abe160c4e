import { ROW_GROUP, type Table } from '../../../formats/table';
import type { Depths } from '../recipe';

// Trees that show only by the order of their rows, and how deep each one is.

/** As in `-- Tools`, `.. Tools` and `│  └─ Tools`. */
const DEPTH_MARKS = /^(?:[-–—.·•>+*_|`│├└─┣┗━┃][\s\u00a0]*)+(?=[\p{L}\p{N}(])/u;

/** `2`, `L2`, `Level 2`, or as a bill of materials writes it, `..2`. */
const LEVEL_NUMBER = /^(?:\.*|(\p{L}{1,12}) ?)(\d{1,3})(?:[.,]0+)?(?:E\+?0+)?$/iu;

export function levelIn(text: string): { word?: string; level: number } {
  const [, word, digits] = LEVEL_NUMBER.exec(text.normalize('NFKC')) ?? [];
  return { word, level: Number(digits) };
}

export const withoutDepthMarks = (text: string): string => text.replace(DEPTH_MARKS, '');

/** NaN where the row has none. Only the order of depths counts, not their size. */
export function depthAt(
  table: Table,
  row: number,
  { from, column }: Pick<Depths, 'from' | 'column'>,
): number {
  if (from === 'group') return table.indent(row, ROW_GROUP);
  if (from === 'indent') return table.indent(row, column);
  const text = table.text(row, column);
  if (from === 'number') return levelIn(text).level;
  const marks = DEPTH_MARKS.exec(text)?.[0] ?? '';
  // Lines are drawn to a width, and other marks are counted.
  return (
    table.indent(row, column) + (/[│├└┣┗┃|`]/.test(marks) ? marks.length : marks.replace(/\s/g, '').length)
  );
}

/** For each of the rows, the place among them of the one that it stands below, or -1. One of unknown depth may be a root. */
export function parentsByDepth(depths: readonly number[], headsBelow = false): number[] {
  const parents = depths.map(() => -1);
  const open: number[] = [];
  const order = [...depths.keys()];
  const top = depths
    .filter(Number.isFinite)
    .reduce((least, depth) => Math.min(least, depth), Number.POSITIVE_INFINITY);
  const depthOf = (at: number): number => (Number.isNaN(depths[at]) ? top : depths[at]);
  for (const at of headsBelow ? order.reverse() : order) {
    while (open.length > 0 && depthOf(open[open.length - 1]) >= depthOf(at)) open.pop();
    parents[at] = open.at(-1) ?? -1;
    open.push(at);
  }
  return parents;
}
