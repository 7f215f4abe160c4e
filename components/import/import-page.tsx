'use client';

import Link from 'next/link';
import { type ReactNode, useEffect } from 'react';
import { isDraft } from '@/lib/client/flow-store';
import { useMay } from '../shell/providers';
import { START_OVER } from '../shell/site-header';
import { DropZone } from './drop-zone';
import { FirstSteps } from './first-steps';
import { FlowProvider, useFlow, useFlowActions } from './flow';
import { FlowSteps } from './flow-steps';
import { Kinds } from './kinds';
import { RecentDrafts } from './recent-drafts';
import { useDroppedFiles } from './use-dropped-files';

/** Keeps the open draft's id in the address, so that a reload comes back to it. */
function useDraftInAddress(id: string | undefined): void {
  const { resume } = useFlowActions();
  useEffect(() => {
    const saved = new URLSearchParams(location.search).get('draft');
    if (saved) resume(saved);
  }, [resume]);
  // After each render, since Next.js puts its own address back when it refreshes the page.
  useEffect(() => {
    const search = id ? `?draft=${id}` : '';
    // With its own state, Next.js lets this pass. Otherwise it would drop a navigation that is under way.
    if (location.pathname === '/' && location.search !== search)
      history.replaceState(history.state, '', `/${search}`);
  });
}

/** A file below this size mostly has its preview before a progress bar could be read. */
const QUICK_BYTES = 100_000;

function Steps({ empty }: { empty: boolean }): ReactNode {
  const flow = useFlow((state) => state.flow);
  const { cancel, leave } = useFlowActions();
  const dropping = useDroppedFiles(flow.step === 'choose');
  useEffect(() => {
    addEventListener(START_OVER, leave);
    return () => removeEventListener(START_OVER, leave);
  }, [leave]);
  const draft = 'subject' in flow && isDraft(flow.subject) ? flow.subject : undefined;
  const isKept = useFlow((state) => state.keptId) === draft?.id;
  useDraftInAddress(isKept ? draft?.id : undefined);
  // A new draft is kept within a moment, and until then this screen stays.
  const lingers = flow.step === 'reading' && draft !== undefined && draft.file.size < QUICK_BYTES && !isKept;
  return (
    <>
      {(flow.step === 'choose' || lingers) && (
        <div className="medium stack loose" inert={lingers}>
          <h1>Import a file</h1>
          <DropZone {...dropping} />
          {empty && <FirstSteps />}
          <RecentDrafts />
          <Kinds empty={empty} />
        </div>
      )}
      {flow.step !== 'choose' && (
        <FlowSteps flow={flow} title={draft?.name ?? ''} hidden={lingers} onCancel={cancel} />
      )}
    </>
  );
}

export function ImportPage({ empty }: { empty: boolean }): ReactNode {
  if (!useMay('importer')) {
    return (
      <div className="empty">
        <h1>You can look, but not import</h1>
        <p>
          An admin can give you the importer role. Meanwhile, <Link href="/tree">see the tree</Link>.
        </p>
      </div>
    );
  }
  return (
    <FlowProvider>
      <Steps empty={empty} />
    </FlowProvider>
  );
}
