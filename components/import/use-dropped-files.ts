import { useEffect, useState } from 'react';
import { useFlowActions } from './flow';
import { loadPreview } from './flow-steps';

/**
 * Takes a file dropped anywhere on the page, at any step: left alone, the browser would open it in the page's place.
 * `starting` also takes pasted or dragged cells, which later on are meant for an input.
 */
export function useDroppedFiles(starting: boolean): { over: boolean; tooMany: boolean; warmUp(): void } {
  const { openFile, warmUp: startWorker } = useFlowActions();
  const [over, setOver] = useState(false);
  const [tooMany, setTooMany] = useState(false);
  // At the first sign of a file, and not before: the first page stays small.
  const [warmUp] = useState(() => (): void => {
    startWorker();
    loadPreview().catch(() => {});
  });

  useEffect(() => {
    const isOurs = (data: DataTransfer | null): boolean => starting || Boolean(data?.types.includes('Files'));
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
    const hover = (event: DragEvent): void => {
      if (!isOurs(event.dataTransfer)) return;
      event.preventDefault();
      setOver(true);
      warmUp();
    };
    const stop = new AbortController();
    const { signal } = stop;
    addEventListener('dragover', hover, { signal });
    addEventListener('dragleave', (event) => event.relatedTarget || setOver(false), { signal });
    addEventListener(
      'drop',
      (event) => isOurs(event.dataTransfer) && take(event, event.dataTransfer, false),
      { signal },
    );
    addEventListener('paste', (event) => starting && take(event, event.clipboardData, true), { signal });
    return () => stop.abort();
  }, [openFile, warmUp, starting]);
  return { over, tooMany, warmUp };
}
