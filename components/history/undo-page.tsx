'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useEffect } from 'react';
import { type Receipt, titleOf } from '@/lib/core/model/receipt';
import { FlowProvider, useFlow, useFlowActions } from '../import/flow';
import { FlowSteps } from '../import/flow-steps';
import { Placeholder } from '../ui/loaded';

function Steps({ undone }: { undone: Receipt }): ReactNode {
  const router = useRouter();
  const flow = useFlow((state) => state.flow);
  const { plan } = useFlowActions();
  useEffect(() => void plan({ undo: undone.id }), [plan, undone.id]);
  if (flow.step === 'choose') return <Placeholder />;
  return (
    <FlowSteps
      flow={flow}
      title={`Undo import ${undone.id}: ${titleOf(undone)}`}
      onCancel={() => router.push('/history')}
    />
  );
}

export function UndoPage({ undone }: { undone: Receipt }): ReactNode {
  return (
    <FlowProvider>
      <Steps undone={undone} />
    </FlowProvider>
  );
}
