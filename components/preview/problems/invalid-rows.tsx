import type { FormEvent, ReactNode } from 'react';
import { quoted } from '@/lib/base/wording';
import type { Mend } from '@/lib/core/rows/mends';
import { PlanList } from '../plan-list';
import { useEditing } from '../preview-context';
import { ProblemRow, useMend } from './problem-row';

const MOST_JOINS = 8;

/** The cell at fault, or where no single one is, all the row's cells. */
function CellEditor({ line, cells, column }: { line: number; cells: string[]; column?: number }): ReactNode {
  const { reading } = useEditing();
  const mend = useMend();
  const columns = column === undefined || column >= reading.columns.length ? [...cells.keys()] : [column];
  const save = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const inputs = [...event.currentTarget.querySelectorAll('input')];
    const edits = inputs.flatMap(({ value, defaultValue }, at): Mend[] =>
      // An input drops line breaks, which is no edit.
      value === defaultValue.replace(/[\r\n]/g, '')
        ? []
        : [{ type: 'editCell', line, column: columns[at], text: value }],
    );
    if (edits.length > 0) mend(...edits);
  };
  // Most rows with a cell too many were split at a delimiter inside one value.
  const join = (at: number): void => {
    const joined = cells.toSpliced(at, 2, `${cells[at]}${reading.delimiter || ','} ${cells[at + 1]}`);
    mend(
      ...[...cells.keys()]
        .slice(at)
        .map((place): Mend => ({ type: 'editCell', line, column: place, text: joined[place] ?? '' })),
    );
  };
  const joinable = cells.length > reading.columns.length ? [...cells.keys()].slice(0, -1) : [];
  return (
    <form className="cells" onSubmit={save}>
      {columns.map((at) => {
        const label = reading.columns[at]?.label ?? `Extra cell ${at - reading.columns.length + 1}`;
        return (
          <label key={at} className="field">
            {label}
            <input aria-label={`${label} on line ${line}`} defaultValue={cells[at] ?? ''} />
          </label>
        );
      })}
      <button type="submit" className="small" aria-label={`Save line ${line}`}>
        Save
      </button>
      {joinable.slice(0, MOST_JOINS).map((at) => (
        <button key={at} type="button" className="small quiet" onClick={() => join(at)}>
          Join {quoted(cells[at])} and {quoted(cells[at + 1])}
        </button>
      ))}
    </form>
  );
}

export function InvalidRows({ label }: { label: string }): ReactNode {
  return (
    <PlanList name="invalid" label={label} rowHeight={45}>
      {(problem) => (
        <ProblemRow sort="invalid" problem={problem}>
          {problem.rows?.map((row) => (
            <CellEditor key={JSON.stringify([row, problem.column])} {...row} column={problem.column} />
          ))}
        </ProblemRow>
      )}
    </PlanList>
  );
}
