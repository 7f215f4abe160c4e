import Link from 'next/link';
import { useRouter } from 'next/navigation';
import { type ReactNode, useEffect } from 'react';
import { importUrl, undoUrl } from '@/lib/client/links';
import type { PlanView } from '@/lib/client/views';
import { type Receipt, titleOf } from '@/lib/core/model/receipt';
import { doneSentence, skippedPhrase } from '@/lib/core/review/headline';
import { takeFocus } from '../ui/hooks';
import { DownloadProblems } from './download-problems';
import { useFlowActions } from './flow';
import { SaveProfile } from './save-profile';

export function ImportComplete({ receipt, plan }: { receipt: Receipt; plan: PlanView }): ReactNode {
  const { leave } = useFlowActions();
  const { refresh } = useRouter();
  // What the browser's Back button would show is from before the commit.
  useEffect(() => refresh(), [refresh]);
  const skipped = skippedPhrase(receipt.rows);
  return (
    <div className="narrow card padded stack receipt">
      <h1 ref={takeFocus} tabIndex={-1} aria-describedby="done">
        {receipt.kind === 'undo' ? 'Undo' : 'Import'} complete
      </h1>
      <p id="done" className="lead">
        {doneSentence(receipt.kind, receipt.changes)}
      </p>
      <p className="muted">
        <bdi>{titleOf(receipt)}</bdi> is{' '}
        <Link prefetch={false} href={importUrl(receipt.id)}>
          import {receipt.id} in the history
        </Link>
        {receipt.profile && (
          <>
            , read by the profile <bdi>{receipt.profile}</bdi>
          </>
        )}
        .{skipped && ` It skipped ${skipped}.`}
      </p>
      {skipped && (
        <div className="row">
          <DownloadProblems version={plan.version} name={receipt.fileName} />
          <span className="muted">Mend them in that file, and drop it here.</span>
        </div>
      )}
      <div className="actions">
        <Link prefetch={false} className="button primary" href="/tree">
          See the tree
        </Link>
        <Link prefetch={false} className="button" href="/" onClick={leave}>
          Import another file
        </Link>
        <Link prefetch={false} className="button" href={undoUrl(receipt.id)}>
          Undo…
        </Link>
      </div>
      {plan.isWorthSaving && <SaveProfile receipt={receipt} />}
    </div>
  );
}
