import { setImmediate } from 'node:timers/promises';
import type { Pieces } from '../../service/browse/export';

export const MEDIA_TYPES = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  text: 'text/plain; charset=utf-8',
  json: 'application/json',
};

/** Streams pieces at the reader's pace. `name` is ours, never a user's text; without one it is no attachment. */
export async function download(
  pieces: Pieces,
  format: keyof typeof MEDIA_TYPES,
  signal: AbortSignal,
  name?: string,
): Promise<Response> {
  // Asked for before the status is sent, so that an unknown root is an error and not an empty file.
  let step = await pieces.next();
  // The pieces hold a snapshot of the store, which a reader who leaves must give back.
  const release = async (): Promise<void> => void (await pieces.return(undefined).catch(() => {}));
  if (signal.aborted) await release();
  signal.addEventListener('abort', release);
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      if (step.done) return controller.close();
      controller.enqueue(typeof step.value === 'string' ? Buffer.from(step.value) : step.value);
      // SQLite answers at once, so without this no other request would get a turn.
      await setImmediate();
      step = await pieces.next();
    },
    cancel: release,
  });
  const attachment = name && {
    'content-disposition': `attachment; filename="${name}.${format === 'text' ? 'txt' : format}"`,
  };
  return new Response(body, { headers: { 'content-type': MEDIA_TYPES[format], ...attachment } });
}
