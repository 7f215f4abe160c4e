import { type ReactNode, useState } from 'react';
import { usesFor, withColumnUse } from '@/lib/client/column-uses';
import { usedAs } from '@/lib/detect/columns/used-as';
import { ScrollBox } from '../../ui/scroll-box';
import { Select } from '../../ui/select';
import { useEditing } from '../preview-context';

const A_STEP = 40;
const ROLES = { header: 'header', passedOver: 'passed over', data: '' };

/** The file's first rows, under what each column is read as. */
export function ColumnTable(): ReactNode {
  const { draft, reading, set } = useEditing();
  const [shown, setShown] = useState(A_STEP);
  const columns = [...reading.columns.keys()].slice(0, shown);
  return (
    <>
      <ScrollBox label="The first rows" className="rows">
        <table className="sample">
          <thead>
            <tr>
              <th scope="col">Line</th>
              {columns.map((at) => (
                <th key={at} scope="col">
                  <Select
                    label={`Read ${reading.columns[at].label} as`}
                    hideLabel
                    value={usedAs(reading.columns[at])}
                    options={usesFor(reading, at)}
                    onChange={(use) => set(withColumnUse(reading, draft.settings, at, use))}
                  />
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {reading.sample.map(({ line, cells, role }) => (
              <tr key={line} className={role}>
                <th scope="row">
                  {line} <span className="label">{ROLES[role]}</span>
                </th>
                {columns.map((at) => (
                  <td key={at}>
                    <bdi>{cells[at]?.slice(0, 200)}</bdi>
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </ScrollBox>
      {reading.columns.length > shown && (
        <div className="toolbar">
          <button type="button" className="small" onClick={() => setShown(shown + A_STEP)}>
            Show more columns
          </button>
        </div>
      )}
    </>
  );
}
