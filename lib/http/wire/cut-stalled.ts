import type { Socket } from 'node:net';
import { type Exchange, whenOver } from './exchange';

const STALL_MS = 60_000;
const LOOK_EVERY_MS = 1_000;

/** Changes whenever a byte moves either way. Only the handle's queue shows the progress within one large write. */
function progressOf(socket: Socket): string {
  const { _handle: handle } = socket as { _handle?: { writeQueueSize?: number } };
  return [socket.bytesRead, socket.bytesWritten - socket.writableLength, handle?.writeQueueSize].join();
}

function waitsForClient({ request }: Exchange): boolean {
  const hasRoomToReceive = !request.complete && request.readableLength < request.readableHighWaterMark;
  return hasRoomToReceive || request.socket.writableLength > 0;
}

/** Cuts off a client that neither sends nor reads for a minute. Node's own timeout gives a reader up to twice its time. */
export function cutStalled(exchange: Exchange): void {
  let progress = '';
  let since = performance.now();
  const watch = setInterval(() => {
    const latest = progressOf(exchange.request.socket);
    if (latest !== progress || !waitsForClient(exchange)) [progress, since] = [latest, performance.now()];
    else if (performance.now() - since >= STALL_MS) exchange.response.destroy(new Error('stalled'));
  }, LOOK_EVERY_MS);
  whenOver(exchange, () => clearInterval(watch));
}
