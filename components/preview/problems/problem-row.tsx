import type { ReactNode } from 'react';
import { grouped } from '@/lib/base/wording';
import type { ProblemItem } from '@/lib/client/views';
import type { ProblemSort } from '@/lib/core/review/review';
import type { Mend } from '@/lib/core/rows/mends';
import { useFlowActions } from '../../import/flow';
import { useEditing, usePlan } from '../preview-context';
import { RowCells } from '../row-cells';

/** Makes mends from a list of problems. The row is about to go, so the focus moves to the list's heading. */
export function useMend(): (...mends: Mend[]) => void {
  const { mend } = useEditing();
  return (...mends) => {
    mend(...mends);
    requestAnimationFrame(() => document.getElementById('what-is-wrong')?.focus({ preventScroll: true }));
  };
}

type Props = { sort: ProblemSort; problem: ProblemItem; text?: ReactNode; children?: ReactNode };

/** A problem's lines and sentence, its own ways to mend it, and the one way that all have. */
export function ProblemRow({ sort, problem, text = problem.message, children }: Props): ReactNode {
  const { planner } = useFlowActions();
  const { version } = usePlan();
  const mend = useMend();
  const { lines, lineCount, index } = problem;
  const more = lineCount > 3 ? ` +${grouped(lineCount - 3)}` : '';
  const where = `${lineCount === 1 ? 'line' : 'lines'} ${lines.slice(0, 3).join(', ')}${more}`;
  const leaveOut = async (): Promise<void> =>
    mend({ type: 'leaveOut', lines: await planner().linesOf(version, sort, index) });
  return (
    <div className="problem mendable">
      <span className="lines">{where}</span>
      <p>{text}</p>
      <div className="ways">
        {children}
        <button type="button" className="small quiet" aria-label={`Leave out ${where}`} onClick={leaveOut}>
          Leave out
        </button>
      </div>
      {problem.rows?.slice(0, sort === 'conflicts' ? undefined : 1).map((row) => (
        <RowCells key={row.line} {...row} />
      ))}
    </div>
  );
}
