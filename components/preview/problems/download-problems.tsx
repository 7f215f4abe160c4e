import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useFlowActions } from '../../import/flow';
import { useEditing, usePlan } from '../preview-context';

export function DownloadProblems(): ReactNode {
  const { planner } = useFlowActions();
  const { version } = usePlan();
  const { draft } = useEditing();
  const download = useMutation({
    async mutationFn() {
      const link = document.createElement('a');
      link.href = URL.createObjectURL(await planner().problemsFile(version));
      link.download = `${draft.name.replace(/(\.\w{1,4})+$/, '')}-problems.csv`;
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    },
  });
  return (
    <>
      {download.error && <span role="alert">{download.error.message}</span>}
      <button type="button" className="small" disabled={download.isPending} onClick={() => download.mutate()}>
        Download problems
      </button>
    </>
  );
}
