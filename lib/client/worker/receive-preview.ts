import { Refusal } from '../../base/refusal';
import type { Preview } from '../../core/review/preview';
import { CONNECTION_LOST } from '../requests';

/** A preview whose changes may still be on their way. */
export type ReceivedPreview = Preview & {
  /** Those of the chunks that have come. */
  bodies: string[];
  /** Waits for the first `count` changes, or for all. */
  arrived(count?: number): Promise<void>;
};

function cutShort(): never {
  throw new Refusal(
    'connection',
    'The connection was lost before all the changes had come. Load the page again to see them.',
  );
}

/** Reads what `encodePreview` wrote. It answers after the first line, and goes on reading. */
export async function receivePreview(
  lines: AsyncIterator<string> | Iterator<string>,
): Promise<ReceivedPreview> {
  const nextLine = async (): Promise<string> => {
    const { done, value } = await lines.next();
    if (done) throw new Refusal('connection', CONNECTION_LOST);
    return value;
  };
  const preview: Preview = JSON.parse(await nextLine());
  const bodies: string[] = [];
  let [all, total] = [Promise.resolve(), 0];
  const arrivals = preview.chunks.map(({ size }) => {
    all = all.then(async () => void bodies.push(await nextLine().catch(cutShort)));
    total += size;
    return { end: total, done: all };
  });
  // A failure is told to those who wait.
  all.then(() => lines.next()).catch(() => {});
  const arrived = (count = total): Promise<void> => arrivals.find(({ end }) => end >= count)?.done ?? all;
  return { ...preview, bodies, arrived };
}
