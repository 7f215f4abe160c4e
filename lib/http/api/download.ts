import { setImmediate } from 'node:timers/promises';
import type { Pieces } from '../../service/browse/export';
import { Spool } from '../wire/spool';
import { Turns } from '../wire/turns';

export const MEDIA_TYPES = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  text: 'text/plain; charset=utf-8',
  json: 'application/json',
};

/** Each export that is being made takes a connection. Those of the tree alone are quick, and wait for no others. */
const TURNS = { tree: new Turns(2), objects: new Turns(2), history: new Turns(2) };

type Options = {
  format: keyof typeof MEDIA_TYPES;
  reads: keyof typeof TURNS;
  /** Ours, never a user's text. Without one the answer is no attachment. */
  name?: string;
};

async function fill(spool: Spool, pieces: Pieces, over: AbortSignal): Promise<void> {
  over.throwIfAborted();
  for await (const piece of pieces) {
    await spool.write(typeof piece === 'string' ? Buffer.from(piece) : piece);
    // SQLite answers at once, so without this no other request would get a turn.
    await setImmediate();
    over.throwIfAborted();
  }
}

/**
 * Makes an export whole before any of it is sent. A slow reader then holds no snapshot, a failure gets its own status,
 * and the length shows a cut even to a proxy that speaks HTTP/1.0, where a closed connection passes for the end.
 */
export async function download(
  pieces: Pieces,
  { format, reads, name }: Options,
  over: AbortSignal,
): Promise<Response> {
  const spool = new Spool();
  const endTurn = await TURNS[reads].take();
  try {
    await fill(spool, pieces, over);
  } catch (error) {
    await spool.close();
    throw error;
  } finally {
    endTurn();
  }
  const reader = spool.read();
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const step = await reader.next();
      if (step.done) controller.close();
      else controller.enqueue(step.value);
    },
    cancel: () => spool.close(),
  });
  const attachment = name && {
    'content-disposition': `attachment; filename="${name}.${format === 'text' ? 'txt' : format}"`,
  };
  const headers = {
    'content-type': MEDIA_TYPES[format],
    'content-length': String(spool.size),
    ...attachment,
  };
  return new Response(body, { headers });
}
