import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Flow } from '@/lib/client/flow-store';
import { CONNECTION_LOST } from '@/lib/client/requests';
import { Alert } from '../ui/alert';
import { takeFocus } from '../ui/hooks';
import { Failed } from '../ui/loaded';
import { useFlowActions } from './flow';
import { ImportComplete } from './import-complete';
import { ProgressBar } from './progress-bar';

export const loadPreview = (): Promise<typeof import('../preview/preview')> => import('../preview/preview');

type Props = { flow: Exclude<Flow, { step: 'choose' }>; title: string; hidden?: boolean; onCancel(): void };

/** The steps that an import and an undo share. */
export function FlowSteps({ flow, title, hidden, onCancel }: Props): ReactNode {
  const { plan } = useFlowActions();
  // The preview's code comes while the file is read. Not by `lazy`, whose fallback React holds for 300 ms.
  const code = useQuery({
    queryKey: ['preview code'],
    queryFn: async () => ({ ...(await loadPreview()) }),
    staleTime: 'static',
  });
  if (hidden) return null;
  if (flow.step === 'done') return <ImportComplete receipt={flow.receipt} plan={flow.plan} />;

  const cancel = (
    <button type="button" onClick={onCancel}>
      Cancel
    </button>
  );
  const waiting = (content: ReactNode): ReactNode => (
    <div className="narrow stack">
      <h1 ref={takeFocus} tabIndex={-1}>
        <bdi>{title}</bdi>
      </h1>
      {content}
    </div>
  );
  if (flow.step === 'unreadable') {
    const retry = (
      <button type="button" onClick={() => plan(flow.subject)}>
        Try again
      </button>
    );
    return waiting(
      <Alert
        title="There is no preview, and nothing was changed"
        actions={
          <>
            {retry}
            {cancel}
          </>
        }
      >
        {flow.message}
      </Alert>,
    );
  }
  if (flow.step === 'preview' && code.data)
    return <code.data.Preview flow={flow} title={title} onCancel={onCancel} />;
  if (code.error) return waiting(<Failed error={new Error(CONNECTION_LOST)} retry={code.refetch} />);
  return waiting(
    <div className="card padded row">
      <ProgressBar progress={flow.step === 'reading' ? flow.progress : { doing: 'Checking' }} />
      {cancel}
    </div>,
  );
}
