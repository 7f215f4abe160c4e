import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useId, useState } from 'react';
import { quoted } from '@/lib/base/wording';
import type { ProblemItem } from '@/lib/client/views';
import type { Unknown } from '@/lib/client/worker/planner';
import { lostZerosSentence, REASONS } from '@/lib/core/review/suggest';
import type { Mend } from '@/lib/core/rows/mends';
import { useFlowActions } from '../../import/flow';
import { Dialog } from '../../ui/dialog';
import { Named } from '../../ui/named';
import { RecordPicker } from '../../ui/record-picker';
import { PlanList } from '../plan-list';
import { usePlan } from '../preview-context';
import { OfferButton } from '../reading/questions';
import { AcceptAll } from './accept-all';
import { ProblemRow, useMend } from './problem-row';

/** Rows next to each other share one request for their suggestions. */
const ASKED_TOGETHER = 10;
/** A row that is scrolled past within this time asks for nothing. */
const LINGER_MS = 80;

type RowProps = {
  sort: Unknown;
  list: string;
  problem: ProblemItem;
  onReplace(to: string): void;
  onSearch(): void;
};

function UnknownRow({ sort, list, problem, onReplace, onSearch }: RowProps): ReactNode {
  const { planner } = useFlowActions();
  const { version } = usePlan();
  const mend = useMend();
  const offset = problem.index - (problem.index % ASKED_TOGETHER);
  const { data, error, refetch } = useQuery({
    queryKey: ['suggestions', list, version, offset],
    async queryFn({ signal }) {
      await new Promise((resolve) => setTimeout(resolve, LINGER_MS));
      signal.throwIfAborted();
      return planner().suggest(version, sort, offset, ASKED_TOGETHER);
    },
    staleTime: Number.POSITIVE_INFINITY,
  });
  const suggestions = data?.find(({ id }) => id === problem.id)?.suggestions ?? [];
  return (
    <ProblemRow
      sort={sort}
      problem={problem}
      text={`${problem.message} ${lostZerosSentence(problem.id, suggestions)}`}
    >
      {suggestions.map(({ id, name, reason }) => (
        <button key={id} type="button" className="small" onClick={() => onReplace(id)}>
          Use <Named id={id} name={name} /> <span className="muted">{REASONS[reason]}</span>
        </button>
      ))}
      {problem.canCreate && (data || error) && (
        <button
          type="button"
          className="small"
          aria-label={`Create ${problem.id}`}
          onClick={() => mend({ type: 'create', category: problem.id })}
        >
          Create
        </button>
      )}
      {error && (
        <button type="button" className="small" onClick={() => refetch()}>
          Suggestions failed. Retry
        </button>
      )}
      <button
        type="button"
        className="small quiet"
        aria-label={`Search for another in place of ${problem.id}`}
        onClick={onSearch}
      >
        Search…
      </button>
    </ProblemRow>
  );
}

export function NotFound({ sort, label }: { sort: Unknown; label: string }): ReactNode {
  const mend = useMend();
  const list = useId();
  const entity = sort === 'objectsNotFound' ? 'object' : 'category';
  const [dialog, setDialog] = useState<'all' | { from: string }>();
  const close = (): void => setDialog(undefined);
  const replace = (pairs: { from: string; to: string }[]): void => {
    close();
    mend(...pairs.map((pair): Mend => ({ type: 'replace', entity, ...pair })));
  };
  const tools = (
    <>
      <button type="button" className="small" onClick={() => setDialog('all')}>
        Review clear suggestions…
      </button>
      {entity === 'category' && <OfferButton code="createCategories" label="Create all" />}
    </>
  );
  return (
    <>
      <PlanList name={sort} label={label} rowHeight={45} tools={tools}>
        {(problem) => (
          <UnknownRow
            sort={sort}
            list={list}
            problem={problem}
            onReplace={(to) => replace([{ from: problem.id, to }])}
            onSearch={() => setDialog({ from: problem.id })}
          />
        )}
      </PlanList>
      {dialog === 'all' && <AcceptAll sort={sort} onAccept={replace} onClose={close} />}
      {typeof dialog === 'object' && (
        <Dialog title={`What does ${quoted(dialog.from)} stand for?`} onClose={close}>
          <RecordPicker entity={entity} onPick={({ id }) => replace([{ from: dialog.from, to: id }])} />
        </Dialog>
      )}
    </>
  );
}
