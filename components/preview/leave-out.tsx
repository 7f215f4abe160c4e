import type { ReactNode } from 'react';
import { useFlow, useFlowActions } from '../import/flow';
import { useEditing, usePlan } from './preview-context';

/** Leaves out a row that has no problem, with any that repeat it. */
export function LeaveOut({ line }: { line: number }): ReactNode {
  const { planner } = useFlowActions();
  const { version } = usePlan();
  const { mend } = useEditing();
  // The worker answers only of its latest plan, so a click in an outdated list would be lost.
  const isCurrent = useFlow(({ flow }) => flow.step === 'preview' && flow.status.is === 'ready');
  const leaveOut = async (): Promise<void> => {
    mend({ type: 'leaveOut', lines: await planner().linesLike(version, line) });
    // Its row is about to go.
    document.getElementById('what-will-happen')?.focus({ preventScroll: true });
  };
  return (
    <button
      type="button"
      className="link"
      aria-label={`Leave out line ${line}`}
      disabled={!isCurrent}
      onClick={leaveOut}
    >
      Leave out
    </button>
  );
}
