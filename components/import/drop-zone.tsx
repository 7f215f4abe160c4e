import { type ReactNode, useState } from 'react';
import { Alert } from '../ui/alert';
import { useFlowActions } from './flow';
import type { useDroppedFiles } from './use-dropped-files';

export function DropZone({ over, tooMany, warmUp }: ReturnType<typeof useDroppedFiles>): ReactNode {
  const { openFile } = useFlowActions();
  const open = (input: HTMLInputElement | null): void => {
    const file = input?.files?.[0];
    if (file) openFile(file, file.name);
  };
  // A file may have been chosen before the page's code had loaded.
  const [openEarlier] = useState(() => open);

  return (
    <>
      <label className={over ? 'drop over' : 'drop'}>
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <path d="M12 15V4M7.5 8.5 12 4l4.5 4.5M4 15v4a1 1 0 0 0 1 1h14a1 1 0 0 0 1-1v-4" />
        </svg>
        <strong>Drop any sheet here, or paste cells</strong>
        <span className="button primary">Choose a file</span>
        <span className="muted">
          CSV, a workbook, HTML or JSON. Nothing is written until you click Continue.
        </span>
        <input
          ref={openEarlier}
          type="file"
          className="hidden"
          onClick={warmUp}
          onChange={(event) => open(event.target)}
        />
      </label>
      {tooMany && <Alert>Drop one file at a time.</Alert>}
    </>
  );
}
