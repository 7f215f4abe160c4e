import { type ReactNode, useState } from 'react';
import { counted, grouped } from '@/lib/base/wording';
import type { Status } from '@/lib/client/flow-store';
import type { ListName, PlanView } from '@/lib/client/views';
import { foundSentence, type HeadlineLine, skippedPhrase } from '@/lib/core/review/headline';
import { useFlowActions } from '../import/flow';
import { ProgressBar } from '../import/progress-bar';
import { Dialog } from '../ui/dialog';
import { ControlTotals } from './control-totals';
import { MoversChart } from './movers-chart';
import { NextSteps } from './sheet/next-steps';

type Props = { plan?: PlanView; status: Status; onCancel(): void; onShow(list: ListName): void };

function Line({
  line: { count, text, about },
  onShow,
}: {
  line: HeadlineLine;
  onShow: Props['onShow'];
}): ReactNode {
  const words = (
    <>
      <span className="count">{grouped(count)}</span> <span>{text}</span>
    </>
  );
  if (count === 0 || about === 'unchanged') return <span className="line zero">{words}</span>;
  const tone = about === 'changes' ? '' : about === 'removals' ? 'removal' : 'trouble';
  return (
    <button type="button" className={`line ${tone}`} onClick={() => onShow(about)}>
      {words}
    </button>
  );
}

/** What stands beside Continue. */
function consequence(plan?: PlanView): string {
  if (!plan) return 'Answer the question to see what this file would do.';
  const skipped = skippedPhrase(plan.rows);
  if (plan.writes === 0)
    return skipped ? `There is nothing to write. It skips ${skipped}.` : 'There is nothing to write.';
  const removes = plan.sizes.removals > 0 ? `Removes ${counted(plan.sizes.removals, 'record')}. ` : '';
  if (plan.sizes.kept > 0 && !skipped) return `${removes}Leaves ${counted(plan.sizes.kept, 'record')} alone.`;
  return removes + (skipped ? `Skips ${skipped}.` : 'Skips nothing.');
}

function rowFacts({ kind, rows, leftOut, sizes }: PlanView): string {
  return [
    kind === 'assignments' && foundSentence(rows),
    `${counted(rows.total + leftOut, 'row')} read`,
    sizes.passedOver > 0 && `${counted(sizes.passedOver, 'line')} passed over`,
    rows.duplicate > 0 && counted(rows.duplicate, 'harmless repeat'),
    leftOut > 0 && `${grouped(leftOut)} set aside by your mends`,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** Past the limit on removals, it asks once more. */
function Continue({ plan, status }: Pick<Props, 'plan' | 'status'>): ReactNode {
  const { commit } = useFlowActions();
  const [askedFor, setAskedFor] = useState<number>();
  const close = (): void => setAskedFor(undefined);
  const confirm = (): void => {
    close();
    commit();
  };
  const removals = plan && counted(plan.sizes.removals, plan.kind === 'categories' ? 'category' : 'object');
  return (
    <>
      <button
        type="button"
        className="primary"
        aria-describedby="consequence"
        disabled={status.is !== 'ready' || !plan?.writes}
        onClick={plan?.tooManyRemovals ? () => setAskedFor(plan.version) : commit}
      >
        Continue
      </button>
      {plan?.tooManyRemovals && askedFor === plan.version && (
        <Dialog
          title={`Remove ${removals}?`}
          onClose={close}
          closeLabel="Go back"
          submit={{ label: `Remove ${removals}`, isDangerous: true, run: confirm }}
        >
          <p>{plan.tooManyRemovals.message}</p>
        </Dialog>
      )}
    </>
  );
}

export function Summary({ plan, status, onCancel, onShow }: Props): ReactNode {
  const current = status.is === 'ready' || status.is === 'committing';
  return (
    <section className="card summary" aria-label="Summary">
      {plan && (
        <div className={current ? 'summary-body' : 'summary-body outdated'}>
          <div>
            <div id="headline" role="status">
              <ul className="headline">
                {plan.headline.map((line) => (
                  <li key={line.about + line.text}>
                    <Line line={line} onShow={onShow} />
                  </li>
                ))}
              </ul>
              {plan.headline.length === 0 && <p className="lead">All is as it was before that import.</p>}
            </div>
            {plan.kind !== 'undo' && <p className="muted facts">{rowFacts(plan)}</p>}
            {plan.kind !== 'undo' && <NextSteps onShow={onShow} />}
          </div>
          <div className="summary-figures">
            <ControlTotals />
            {!plan.isFirstSheet && <MoversChart />}
          </div>
        </div>
      )}
      <div className="summary-foot">
        <Continue plan={plan} status={status} />
        <button type="button" onClick={onCancel}>
          Cancel
        </button>
        {status.is === 'planning' && <ProgressBar progress={status.progress} />}
        {status.is === 'committing' && (
          <span className="progress">
            <span role="status">Writing…</span>
            <progress aria-label="Writing" />
          </span>
        )}
        <span id="consequence" hidden={status.is !== 'ready'}>
          {consequence(plan)}
        </span>
      </div>
    </section>
  );
}
