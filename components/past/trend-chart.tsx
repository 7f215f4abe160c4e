import Link from 'next/link';
import type { ReactNode } from 'react';
import { type FigureFormat, formatFigure } from '@/lib/base/figures';

/** `value` is '' where there was none. */
export type ChartPoint = { import: number; at: string; title: string; value: string; href: string };

const dayOf = ({ at }: ChartPoint): string =>
  new Date(at).toLocaleDateString(undefined, { dateStyle: 'medium' });

/** A line over the imports, each as wide as the next. It is for the eye and the pointer: its table says the same. */
export function TrendChart({ points, format }: { points: ChartPoint[]; format: FigureFormat }): ReactNode {
  const values = points
    .map(({ value }) => value)
    .filter(Boolean)
    .sort((a, b) => Number(a) - Number(b));
  const [lowest, highest] = [values[0], values[values.length - 1]];
  const range = Number(highest) - Number(lowest);
  const depthOf = (value: string): number =>
    range > 0 ? ((Number(highest) - Number(value)) / range) * 100 : 50;
  const line = points.map(({ value }, at) => {
    const pen = points[at - 1]?.value ? 'L' : 'M';
    return value && `${pen}${((at + 0.5) / points.length) * 100} ${depthOf(value)}`;
  });
  return (
    <div className={range > 0 ? 'trend' : 'trend flat'} aria-hidden="true">
      <div className="scale figure">
        <span>{formatFigure(highest, format)}</span>
        {range > 0 && <span>{formatFigure(lowest, format)}</span>}
      </div>
      <div className="plot">
        <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
          <path d={line.join('')} />
        </svg>
        {points.map((point) => (
          <Link
            key={point.import}
            href={point.href}
            prefetch={false}
            tabIndex={-1}
            title={`${formatFigure(point.value, format) || 'None'} after import ${point.import}, ${point.title}, ${dayOf(point)}`}
          >
            {point.value && <i style={{ top: `${depthOf(point.value)}%` }} />}
          </Link>
        ))}
      </div>
      <div className="ends">
        {[points[0], points[points.length - 1]].map((point) => (
          <span key={point.import}>
            Import {point.import} · {dayOf(point)}
          </span>
        ))}
      </div>
    </div>
  );
}
