import { useMutation } from '@tanstack/react-query';
import type { ReactNode, Ref } from 'react';
import { CONNECTION_LOST } from '@/lib/client/requests';
import { useFlowActions } from './flow';

type Props = { name: string; ref?: Ref<HTMLButtonElement>; children: ReactNode };

/** Previews one of the sample files. */
export function SampleButton({ name, ref, children }: Props): ReactNode {
  const { openFile } = useFlowActions();
  const open = useMutation({
    async mutationFn() {
      const response = await fetch(`/samples/${name}`);
      if (!response.ok) throw new Error(response.statusText);
      await openFile(await response.blob(), name);
    },
  });
  return (
    <>
      <button ref={ref} type="button" className="primary" onClick={() => open.mutate()}>
        {children}
      </button>
      {open.error && <span role="alert">{CONNECTION_LOST}</span>}
    </>
  );
}
