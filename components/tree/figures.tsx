import type { ReactNode } from 'react';
import { grouped } from '@/lib/base/wording';

/** A row of large figures. `own` adds the part that is not in a category below. */
export function Figures({
  names,
  values,
  own,
}: {
  names: string[];
  values: string[];
  own?: string[];
}): ReactNode {
  return (
    <dl className="figures">
      {[...names.keys()].map((at) => (
        <div key={at}>
          <dt>{names[at]}</dt>
          <dd>
            {values[at] === '' ? 'none' : grouped(values[at])}
            {own && own[at] !== values[at] && <span className="muted"> (own: {grouped(own[at])})</span>}
          </dd>
        </div>
      ))}
    </dl>
  );
}
