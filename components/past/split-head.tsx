import type { ReactNode } from 'react';
import { BARS } from '@/lib/core/past/bars';
import { BAR_LABELS } from './bar-text';

/** The head of a table with a column for each bar. `rows` says what its rows are. */
export function SplitHead({ rows }: { rows: string }): ReactNode {
  return (
    <thead>
      <tr>
        <th scope="col">{rows}</th>
        {BARS.map((bar) => (
          <th key={bar} scope="col" className="figure">
            {BAR_LABELS[bar]}
          </th>
        ))}
      </tr>
    </thead>
  );
}
