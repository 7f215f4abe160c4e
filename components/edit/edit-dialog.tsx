import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { isRefusal } from '@/lib/base/refusal';
import { grouped } from '@/lib/base/wording';
import { newKey, post } from '@/lib/client/requests';
import { totalChanges } from '@/lib/core/changes/change-set';
import { changeLines } from '@/lib/core/review/headline';
import type { Answer } from '@/lib/core/review/preview';
import type { Edit } from '@/lib/core/rows/batch';
import { useActions } from '../shell/actions';
import { Alert } from '../ui/alert';
import { Dialog } from '../ui/dialog';
import { useAction, useSettled } from '../ui/hooks';

export type Closing = { onClose(): void; onDone?(): void };

type Props = Closing & {
  title: string;
  /** Left out until the form says enough. */
  edit?: Edit;
  children?: ReactNode;
};

/** A change by hand, by the same two steps as an import: the plan shows under the form, and Continue commits it. */
export function EditDialog({ title, edit, onClose, onDone, children }: Props): ReactNode {
  const batch = edit ? JSON.stringify({ kind: 'edit', edit }) : '';
  const settled = useSettled(batch, 150);
  const [attempt] = useState(newKey);
  const planned = useQuery({
    queryKey: ['edit', settled],
    queryFn: async ({ signal }): Promise<Answer> => JSON.parse(await post('/data/answer', settled, signal)),
    enabled: settled !== '',
    refetchOnWindowFocus: false,
  });
  const commit = useAction(useActions().commit);
  const answer = settled === batch && !planned.isFetching && !planned.error ? planned.data : undefined;
  const ready = answer !== undefined && totalChanges(answer.changes) > 0;

  const submit = (): void => {
    if (!answer) return;
    const { digest } = answer;
    commit.mutate(
      new Blob([JSON.stringify({ batch: JSON.parse(batch), digest, key: `${attempt}-${digest}` })]),
      {
        onSuccess() {
          onClose();
          onDone?.();
        },
        onError: (error) => isRefusal(error) && error.code === 'stale' && planned.refetch(),
      },
    );
  };
  const failure = commit.error ?? (settled === batch ? planned.error : null);
  const lines =
    answer && changeLines(answer.changes, 'future').map(({ count, text }) => `${grouped(count)} ${text}`);
  return (
    <Dialog
      title={title}
      onClose={onClose}
      submit={{ label: 'Continue', disabled: !ready || commit.isPending, run: submit }}
    >
      {children}
      {failure && <Alert>{failure.message}</Alert>}
      <p role="status" className="edit-plan">
        {lines &&
          (ready ? `${lines.join(', ')}. You can undo this in the history.` : 'This would change nothing.')}
      </p>
    </Dialog>
  );
}
