import type { ReactNode } from 'react';
import { type Figure, formatFigure } from '@/lib/base/figures';

/** A row of large figures. `own` adds the part that is not in a category below. */
export function Figures({
  figures,
  values,
  own,
}: {
  figures: readonly Figure[];
  values: string[];
  own?: string[];
}): ReactNode {
  return (
    <dl className="figures">
      {figures.map((figure, at) => (
        <div key={at === 0 ? '' : figure.name}>
          <dt>{figure.name}</dt>
          <dd>
            {values[at] === '' ? 'none' : formatFigure(values[at], figure)}
            {own && own[at] !== values[at] && (
              <span className="muted"> (own: {formatFigure(own[at], figure)})</span>
            )}
          </dd>
        </div>
      ))}
    </dl>
  );
}
