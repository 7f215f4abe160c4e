import type { CSSProperties } from 'react';
import { formatFigure } from '@/lib/base/figures';
import { partLabel } from '@/lib/core/questions/parts';
import { type Columns, DEEPEST_INDENT, figureColumns, indentOf, type Row, type SumRow } from './tree-cells';

/** In rem: a digit, a level's indent on paper, the gap between two columns, and the room across a page that stands upright or lies on its side. */
const SIZES = { digit: 0.56, indent: 1.1, gap: 0.75, upright: 43, sideways: 58 };

/** Each figure's column is as wide as its longest text, so that no digit is cut. On paper, the table shrinks to fit. */
export function layoutOf(rows: Row[], sums: SumRow[], columns: Columns): CSSProperties {
  const { parts = [], share } = columns;
  const widthOf = (label: string, figure: number, values: (string | undefined)[]): number =>
    values.reduce(
      (width, value) => Math.max(width, formatFigure(value ?? '', columns.figures[figure]).length + 1),
      Math.min(label.length, 24) + 2,
    );
  const figures = figureColumns(columns).map(({ label, by, own }) =>
    widthOf(label, by, [
      ...rows.map(({ category }) => (own ? category?.own : category?.totals)?.[by]),
      ...sums.map((sum) => sum.figures[by]),
    ]),
  );
  const apart = parts.map((part, at) =>
    widthOf(
      // The swatch takes the room of two letters.
      `  ${partLabel(part)}`,
      share.figure,
      [...rows, ...sums].map((row) => row.parts?.[at]),
    ),
  );
  const deepest = rows.reduce((most, { depth }) => Math.max(most, depth), 0);
  const [names, bar] = [
    Math.max(14, 12 + Math.min(deepest, DEEPEST_INDENT) * SIZES.indent),
    columns.parts ? 9 : 6.5,
  ];
  const inDigits = (widths: number[]): string => widths.map((width) => `${width}ch`).join(' ');
  const width = [...figures, ...apart].reduce(
    (sum, one) => sum + one * SIZES.digit + SIZES.gap,
    names + bar + 2.5,
  );
  // In a narrow table the names give way, so that the two columns after them are in sight.
  const inSight = `${figures[0]}ch + ${figures.length > 1 ? `${figures[1]}ch` : `${bar}rem`} + ${2 * SIZES.gap + 1.5}rem`;
  const least = `clamp(7rem + ${indentOf(deepest)}, 100cqw - (${inSight}), ${names}rem)`;
  return {
    '--columns': `minmax(${least}, 1fr) ${inDigits(figures)} ${bar}rem ${inDigits(apart)}`,
    '--paper-zoom': Math.min(1, (columns.parts ? SIZES.sideways : SIZES.upright) / width),
  } as CSSProperties;
}
