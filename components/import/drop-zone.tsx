import { type ReactNode, useCallback, useEffect, useState } from 'react';
import { Alert } from '../ui/alert';
import { useFlowActions } from './flow';
import { loadPreview } from './flow-steps';

/** Takes a file from its input, or a file or cells dropped or pasted anywhere on the page. */
export function DropZone(): ReactNode {
  const { openFile, warmUp: startWorker } = useFlowActions();
  // At the first sign of a file, and not before: the first page stays small.
  const warmUp = useCallback((): void => {
    startWorker();
    loadPreview().catch(() => {});
  }, [startWorker]);
  const [over, setOver] = useState(false);
  const [tooMany, setTooMany] = useState(false);

  useEffect(() => {
    const take = (event: Event, data: DataTransfer | null, cellsFirst: boolean): void => {
      event.preventDefault();
      setOver(false);
      const text = data?.getData('text/plain') ?? '';
      const files = [...(data?.files ?? [])];
      setTooMany(files.length > 1);
      // Excel puts a picture of the cells on the clipboard too.
      const isPicture = cellsFirst && text !== '' && files.every((file) => file.type.startsWith('image/'));
      if (files.length === 1 && !isPicture) openFile(files[0], files[0].name);
      else if (files.length <= 1 && text.trim() !== '') openFile(new Blob([text]), 'Pasted cells');
    };
    const stop = new AbortController();
    const { signal } = stop;
    const hover = (event: DragEvent): void => {
      event.preventDefault();
      setOver(true);
      warmUp();
    };
    addEventListener('dragover', hover, { signal });
    addEventListener('dragleave', (event) => event.relatedTarget || setOver(false), { signal });
    addEventListener('drop', (event) => take(event, event.dataTransfer, false), { signal });
    addEventListener('paste', (event) => take(event, event.clipboardData, true), { signal });
    return () => stop.abort();
  }, [openFile, warmUp]);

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
        <strong>Drop a file here, or paste cells</strong>
        <span className="button primary">Choose a file</span>
        <span className="muted">CSV, text or a workbook. Nothing is written until you click Continue.</span>
        <input
          ref={openEarlier}
          type="file"
          className="hidden"
          onClick={warmUp}
          onChange={(event) => open(event.target)}
        />
      </label>
      {tooMany && <Alert>Drop one file at a time: categories first, then objects, then assignments.</Alert>}
    </>
  );
}
