import type { ReactNode } from 'react';
import { type FigureFormat, sharedFormat } from '@/lib/base/figures';
import { counted } from '@/lib/base/wording';
import { BARS, type Split } from '@/lib/core/past/bars';
import type { Breakdown, BreakdownRow } from '@/lib/service/past/breakdown';
import { indentOf } from '../tree/tree-cells';
import { Named } from '../ui/named';
import { ScrollBox } from '../ui/scroll-box';
import { barText } from './bar-text';
import { SplitHead } from './split-head';

export function RowName({ id, name, only }: BreakdownRow): ReactNode {
  return (
    <>
      {id ? <Named id={id} name={name} bare /> : name}
      {only && (
        <>
          {' '}
          <span className="badge">{only === 'after' ? 'new' : 'removed'}</span>
        </>
      )}
    </>
  );
}

export function SplitCells({ split, format }: { split: Split; format: FigureFormat }): ReactNode {
  return BARS.map((bar) => (
    <td key={bar} className={split[bar] === '0' ? 'figure muted' : 'figure'}>
      {barText(bar, split[bar], format)}
    </td>
  ));
}

type Props = { breakdown: Breakdown; onOpen(category: string | null): void };

/** The split of one figure in each category that has a part in it. */
export function BreakdownTable({ breakdown: { figures, figure, rows, more }, onOpen }: Props): ReactNode {
  const format = sharedFormat(
    figures[figure],
    rows.flatMap(({ split }) => Object.values(split)),
  );
  return (
    <>
      <ScrollBox label="Table of categories" className="breakdown">
        <table>
          <SplitHead rows="Category" />
          <tbody>
            {rows.map((row) => (
              <tr key={row.id}>
                <th scope="row" style={{ paddingLeft: `calc(1rem + ${indentOf(row.depth)})` }}>
                  <button type="button" className="link" onClick={() => onOpen(row.id)}>
                    <RowName {...row} />
                  </button>
                </th>
                <SplitCells split={row.split} format={format} />
              </tr>
            ))}
          </tbody>
        </table>
      </ScrollBox>
      {more > 0 && (
        <p className="list-foot">The download has {counted(more, 'more category')} that differ less.</p>
      )}
    </>
  );
}
