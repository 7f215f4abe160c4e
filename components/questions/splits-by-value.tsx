import type { ReactNode } from 'react';
import { type Figure, sharedFormat } from '@/lib/base/figures';
import type { Breakdown } from '@/lib/service/past/breakdown';
import { SplitCells } from '../past/breakdown-table';
import { SplitHead } from '../past/split-head';
import { ScrollBox } from '../ui/scroll-box';
import { ValueName } from './value-name';

/** One category's difference, for each value of an attribute. */
export function SplitsByValue({
  by,
  figure,
}: {
  by: NonNullable<Breakdown['by']>;
  figure: Figure;
}): ReactNode {
  const format = sharedFormat(
    figure,
    by.rows.flatMap(({ split }) => Object.values(split)),
  );
  return (
    <section className="card" aria-label="By value">
      <div className="card-head">
        <h2 className="grow">
          By <bdi>{by.name}</bdi>
        </h2>
        <span className="muted">An object that got another value has moved.</span>
      </div>
      <ScrollBox label="Table of values" className="breakdown">
        <table>
          <SplitHead rows={by.name} />
          <tbody>
            {by.rows.map(({ part, split }) => (
              <tr key={part.value ?? '\0'}>
                <th scope="row">
                  <ValueName part={part} />
                </th>
                <SplitCells split={split} format={format} />
              </tr>
            ))}
          </tbody>
        </table>
      </ScrollBox>
    </section>
  );
}
