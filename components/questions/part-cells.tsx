// biome-ignore-all lint/a11y/useSemanticElements: a virtualised grid can't be a table, whose rows can't be placed.
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid holds the focus, and names its active row.

import type { ReactNode } from 'react';
import { type FigureFormat, formatFigure } from '@/lib/base/figures';
import { type Part, partLabel } from '@/lib/core/questions/parts';
import { ValueName } from './value-name';

const colourOf = ({ value }: Part, at: number): string =>
  value === null ? 'part-other' : value === '' ? 'part-blank' : `part-${at}`;

const keyOf = ({ value }: Part): string => value ?? '\0';

/** A part's name with the colour that it has in the bars. */
export function PartName({ part, at }: { part: Part; at: number }): ReactNode {
  return (
    <>
      <i className={`swatch ${colourOf(part, at)}`} />
      <ValueName part={part} />
    </>
  );
}

/** A row's stacked bar, and then its figure in each part. The bar only repeats those, and leaves out any below 0. */
export function PartCells({
  parts,
  values,
  format,
}: {
  parts: readonly Part[];
  values: readonly string[];
  format: FigureFormat;
}): ReactNode {
  return (
    <>
      <div role="gridcell" className="stacked">
        {parts.map(
          (part, at) =>
            Number(values[at]) > 0 && (
              <i
                key={keyOf(part)}
                className={colourOf(part, at)}
                title={`${partLabel(part)}: ${formatFigure(values[at], format)}`}
                style={{ flexGrow: Number(values[at]) / Math.max(...values.map(Number)) }}
              />
            ),
        )}
      </div>
      {parts.map((part, at) => (
        <div key={keyOf(part)} role="gridcell" className={values[at] === '0' ? 'figure muted' : 'figure'}>
          {values[at] === '0' ? '–' : formatFigure(values[at], format)}
        </div>
      ))}
    </>
  );
}
