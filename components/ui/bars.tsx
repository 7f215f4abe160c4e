import type { ReactNode } from 'react';
import { grouped } from '@/lib/base/wording';

export type Bar = { key: string; label: ReactNode; value: string };

export function signed(value: string): string {
  return value.startsWith('-') ? `−${grouped(value.slice(1))}` : `+${grouped(value)}`;
}

/** A small bar chart whose every bar has its figure beside it. `diverging` puts losses left of a centre line. */
export function Bars({ bars, diverging }: { bars: Bar[]; diverging?: boolean }): ReactNode {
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
          <span className="figure">{diverging ? signed(value) : grouped(value)}</span>
        </li>
      ))}
    </ol>
  );
}
