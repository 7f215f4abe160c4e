import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { saveFile, withoutExtension } from '@/lib/client/save-file';
import { useFlowActions } from './flow';

/** `name` is that of the file whose plan has this `version`. */
export function DownloadProblems({
  version,
  name,
  className,
}: {
  version: number;
  name: string;
  className?: string;
}): ReactNode {
  const { planner } = useFlowActions();
  const download = useMutation({
    async mutationFn() {
      saveFile(`${withoutExtension(name)}-problems.csv`, await planner().problemsFile(version));
    },
  });
  return (
    <>
      {download.error && <span role="alert">{download.error.message}</span>}
      <button
        type="button"
        className={className}
        disabled={download.isPending}
        onClick={() => download.mutate()}
      >
        Download problems
      </button>
    </>
  );
}
