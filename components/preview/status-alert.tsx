import type { ReactNode } from 'react';
import type { Flow } from '@/lib/client/flow-store';
import { useFlowActions } from '../import/flow';
import { Alert } from '../ui/alert';

export function StatusAlert({
  flow: { status, subject, shownFor },
}: {
  flow: Extract<Flow, { step: 'preview' }>;
}): ReactNode {
  const { plan } = useFlowActions();
  if (status.is === 'ready' && status.alert) {
    return (
      <Alert tone="warning" title={status.alert.title}>
        {status.alert.message}
      </Alert>
    );
  }
  if (status.is !== 'outdated') return null;
  const actions = (
    <>
      <button type="button" onClick={() => plan(subject)}>
        Try again
      </button>
      {subject !== shownFor && (
        <button type="button" onClick={() => plan(shownFor)}>
          Take the change back
        </button>
      )}
    </>
  );
  return (
    <Alert title="This preview is out of date" actions={actions}>
      {status.message}
    </Alert>
  );
}
