import type { ReactNode } from 'react';
import { useEditing } from './preview-context';

const SHOWN = { cells: 12, length: 60 };

/** A row as the file has it. */
export function RowCells({ line, cells }: { line: number; cells: string[] }): ReactNode {
  const { columns } = useEditing().reading;
  const filled = cells.findLastIndex(Boolean) + 1;
  return (
    <div className="row-cells" title={`Line ${line}`}>
      {[...cells.keys()].slice(0, Math.min(filled, SHOWN.cells)).map((at) => (
        <span key={at} title={columns[at]?.label}>
          <bdi>
            {cells[at].length > SHOWN.length
              ? `${cells[at].slice(0, SHOWN.length).toWellFormed()}…`
              : cells[at]}
          </bdi>
        </span>
      ))}
      {filled > SHOWN.cells && <span>{filled - SHOWN.cells} more </span>}
    </div>
  );
}
