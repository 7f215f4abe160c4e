import { type ReactNode, useState } from 'react';
import { grouped } from '@/lib/base/wording';
import { usesFor, withColumnUse } from '@/lib/client/column-uses';
import { usedAs } from '@/lib/detect/columns/used-as';
import type { Question } from '@/lib/detect/types';
import { Select } from '../../ui/select';
import { useEditing } from '../preview-context';

const A_STEP = 60;

/** Each column's use with some of its values, and what else could be made of the numbers. */
export function ColumnCards({ offers }: { offers: Question[] }): ReactNode {
  const { draft, reading, set } = useEditing();
  const [shown, setShown] = useState(A_STEP);
  const { multiply = [] } = draft.settings;
  const columns = [...reading.columns.keys()].filter(
    (at) => reading.columns[at].examples.length > 0 || usedAs(reading.columns[at]),
  );
  return (
    <section className="card" aria-labelledby="columns">
      <div className="card-head">
        <h2 id="columns">Columns</h2>
        <span className="muted">Measures are added up. Attributes are kept as text.</span>
      </div>
      {offers.map(({ code, message, choices }) => (
        <div key={code} className="toolbar">
          <span>{message}</span>
          {choices.map(({ label, settings }) => (
            <button key={label} type="button" className="small" onClick={() => set(settings)}>
              {label}
            </button>
          ))}
        </div>
      ))}
      {multiply.map((product) => (
        <div key={product} className="toolbar">
          <span>
            The measure <bdi>{product.split('=')[0]}</bdi> is a product of two columns.
          </span>
          <button type="button" className="small" onClick={() => set({ multiply: undefined })}>
            Drop it
          </button>
        </div>
      ))}
      <ul className="uses">
        {columns.slice(0, shown).map((at) => {
          const column = reading.columns[at];
          return (
            <li key={at} data-use={usedAs(column)}>
              <strong className="clip" title={column.label}>
                <bdi>{column.label}</bdi>
              </strong>
              <Select
                label={`Use of ${column.label}`}
                hideLabel
                value={usedAs(column)}
                options={usesFor(reading.kind, column)}
                onChange={(use) => set(withColumnUse(reading, draft.settings, at, use))}
              />
              <span className="muted clip" title={column.examples.join('\n')}>
                <bdi>{column.examples.join(' · ')}</bdi>
              </span>
            </li>
          );
        })}
      </ul>
      {columns.length > shown && (
        <div className="toolbar">
          <button type="button" className="small" onClick={() => setShown(shown + A_STEP)}>
            Show more of the other {grouped(columns.length - shown)}
          </button>
        </div>
      )}
    </section>
  );
}
