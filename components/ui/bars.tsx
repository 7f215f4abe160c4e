import type { ReactNode } from 'react';
import { type FigureFormat, formatFigure, sharedFormat } from '@/lib/base/figures';

export type Bar = { key: string; label: ReactNode; value: string };

export function signed(value: string, format?: FigureFormat): string {
  return `${value.startsWith('-') ? '−' : '+'}${formatFigure(value.replace('-', ''), format)}`;
}

/** A small bar chart whose every bar has its figure beside it. `diverging` puts losses left of a centre line. */
export function Bars({
  bars,
  figure = {},
  diverging,
}: {
  bars: Bar[];
  figure?: FigureFormat;
  diverging?: boolean;
}): ReactNode {
  const format = sharedFormat(
    figure,
    bars.map(({ value }) => value),
  );
  const largest = Math.max(...bars.map(({ value }) => Math.abs(Number(value))));
  return (
    <ol className={diverging ? 'bars diverging' : 'bars'}>
      {bars.map(({ key, label, value }) => (
        <li key={key}>
          <span className="clip">{label}</span>
          <span className="track">
            <i
              className={Number(value) < 0 ? 'loss' : undefined}
              style={{ width: `${(Math.abs(Number(value)) / largest) * (diverging ? 50 : 100)}%` }}
            />
          </span>
          <span className="figure">{diverging ? signed(value, format) : formatFigure(value, format)}</span>
        </li>
      ))}
    </ol>
  );
}
