import { type ReactNode, useState } from 'react';
import { MAX_UNIT_LENGTH } from '@/lib/base/limits';
import { grouped } from '@/lib/base/wording';
import { usesFor, withColumnUse, withUnit } from '@/lib/client/column-uses';
import { usedAs } from '@/lib/detect/columns/used-as';
import type { Question } from '@/lib/detect/types';
import { SettingField } from '../../ui/inputs';
import { Select } from '../../ui/select';
import { useEditing } from '../preview-context';
import { MultiplyButton, Products } from './products';

const A_STEP = 60;

/** Each column's use with some of its values, and what else could be made of the numbers. */
export function ColumnCards({ offers }: { offers: Question[] }): ReactNode {
  const { draft, reading, set } = useEditing();
  const [shown, setShown] = useState(A_STEP);
  const columns = [...reading.columns.keys()].filter(
    (at) => reading.columns[at].examples.length > 0 || usedAs(reading.columns[at]),
  );
  return (
    <section className="card" aria-labelledby="columns">
      <div className="card-head">
        <h2 id="columns">Columns</h2>
        <span className="muted grow">Measures are added up. Attributes are kept as text.</span>
        <MultiplyButton />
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
      <Products />
      <ul className="uses">
        {columns.slice(0, shown).map((at) => {
          const column = reading.columns[at];
          const { measure } = column;
          return (
            <li key={at} data-use={usedAs(column)}>
              <strong className="clip" title={column.label}>
                <bdi>{column.label}</bdi>
              </strong>
              <div className="use">
                <Select
                  label={`Use of ${column.label}`}
                  hideLabel
                  value={usedAs(column)}
                  options={usesFor(reading, at)}
                  onChange={(use) => set(withColumnUse(reading, draft.settings, at, use))}
                />
                {measure !== undefined && (
                  <SettingField
                    label="in"
                    aria-label={`Unit of ${column.label}`}
                    placeholder="unit"
                    size={3}
                    maxLength={MAX_UNIT_LENGTH}
                    value={column.unit ?? ''}
                    onChange={(unit) => set(withUnit(draft.settings, measure, unit))}
                  />
                )}
              </div>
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
