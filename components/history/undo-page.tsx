'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useEffect } from 'react';
import { titleOf } from '@/lib/core/model/receipt';
import type { HistoryEntry } from '@/lib/service/browse/history';
import { FlowProvider, useFlow, useFlowActions } from '../import/flow';
import { FlowSteps } from '../import/flow-steps';
import { Placeholder } from '../ui/loaded';

function Steps({ undone }: { undone: HistoryEntry }): ReactNode {
  const router = useRouter();
  const flow = useFlow((state) => state.flow);
  const { plan } = useFlowActions();
  useEffect(() => void plan({ undo: undone.id }), [plan, undone.id]);
  if (flow.step === 'choose') return <Placeholder />;
  return (
    <FlowSteps
      flow={flow}
      title={`Undo import ${undone.id}: ${undone.kind === 'edit' ? undone.summary : titleOf(undone)}`}
      onCancel={() => router.push('/history')}
    />
  );
}

export function UndoPage({ undone }: { undone: HistoryEntry }): ReactNode {
  return (
    <FlowProvider>
      <Steps undone={undone} />
    </FlowProvider>
  );
}
