import { useInfiniteQuery } from '@tanstack/react-query';
import { type ReactNode, useId, useState } from 'react';
import { counted, grouped } from '@/lib/base/wording';
import type { Unknown } from '@/lib/client/worker/planner';
import { REASONS, type Suggestion } from '@/lib/core/review/suggest';
import { useFlowActions } from '../../import/flow';
import { Arrow } from '../../ui/change-row';
import { Dialog } from '../../ui/dialog';
import { Loaded } from '../../ui/loaded';
import { Named } from '../../ui/named';
import { usePlan } from '../preview-context';

const A_STEP = 500;
const A_REQUEST = 50;

type Clear = { from: string; to: Suggestion };
type Props = { sort: Unknown; onAccept(pairs: { from: string; to: string }[]): void; onClose(): void };

/** Shows the unknown ids that have exactly one suggestion, and accepts those that stay ticked. */
export function AcceptAll({ sort, onAccept, onClose }: Props): ReactNode {
  const { planner } = useFlowActions();
  const { version, sizes } = usePlan();
  const [declined, setDeclined] = useState<string[]>([]);
  const found = useInfiniteQuery({
    queryKey: ['clear suggestions', useId()],
    initialPageParam: 0,
    staleTime: Number.POSITIVE_INFINITY,
    async queryFn({ pageParam: start, signal }) {
      const clear: Clear[] = [];
      for (let offset = start; offset < Math.min(start + A_STEP, sizes[sort]); offset += A_REQUEST) {
        signal.throwIfAborted();
        for (const { id, suggestions } of await planner().suggest(version, sort, offset, A_REQUEST)) {
          if (suggestions.length === 1) clear.push({ from: id, to: suggestions[0] });
        }
      }
      return clear;
    },
    getNextPageParam: (_last, _all, start) => (start + A_STEP < sizes[sort] ? start + A_STEP : undefined),
  });
  const all = found.data?.pages.flat() ?? [];
  const accepted = all.filter(({ from }) => !declined.includes(from));
  const toggle = (id: string, on: boolean): void =>
    setDeclined(on ? declined.filter((one) => one !== id) : [...declined, id]);
  const submit = {
    label: `Accept ${counted(accepted.length, 'suggestion')}`,
    disabled: accepted.length === 0,
    run: () => onAccept(accepted.map(({ from, to }) => ({ from, to: to.id }))),
  };
  const next = {
    label: `Look at the next ${A_STEP}`,
    disabled: found.isFetching,
    run: () => found.fetchNextPage(),
  };
  return (
    <Dialog
      title="Ids with one clear suggestion"
      onClose={onClose}
      closeLabel="Close"
      submit={submit}
      other={found.hasNextPage ? next : undefined}
    >
      <Loaded query={found}>
        {({ pages }) => (
          <>
            <p className="muted" role="status">
              {grouped(all.length)} of{' '}
              {found.hasNextPage
                ? `the first ${grouped(pages.length * A_STEP)} unknown ids`
                : counted(sizes[sort], 'unknown id')}
              {all.length === 1 ? ' has' : ' have'} exactly one suggestion.
            </p>
            <ul className="choices">
              {all.map(({ from, to }) => (
                <li key={from}>
                  <label className="check">
                    <input
                      type="checkbox"
                      checked={!declined.includes(from)}
                      onChange={(event) => toggle(from, event.target.checked)}
                    />
                    <span>
                      <bdi>{from}</bdi>
                      <Arrow />
                      <Named id={to.id} name={to.name} /> <span className="muted">{REASONS[to.reason]}</span>
                    </span>
                  </label>
                </li>
              ))}
            </ul>
          </>
        )}
      </Loaded>
    </Dialog>
  );
}
