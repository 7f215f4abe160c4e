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

/** Changes that nobody waits for are read after this long. Reading takes the processor from the page as it draws. */
const UNASKED_AFTER_MS = 600;

function cutShort(): never {
  throw new Refusal(
    'connection',
    'The connection was lost before all the changes had come. Load the page again to see them.',
  );
}

/** Reads what `encodePreview` wrote. It answers after the first line, and reads the others later. */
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
  let total = 0;
  const ends = preview.chunks.map(({ size }) => {
    total += size;
    return total;
  });
  const arrivals: Promise<void>[] = [];
  const readChunk = async (): Promise<void> => void bodies.push(await nextLine().catch(cutShort));
  const arrived = async (count = total): Promise<void> => {
    const last = ends.findIndex((end) => end >= Math.min(count, total));
    while (arrivals.length <= last) arrivals.push(Promise.resolve(arrivals.at(-1)).then(readChunk));
    await arrivals[last];
  };
  // A failure is told to those who wait.
  const readRest = (): Promise<unknown> => arrived().then(() => lines.next());
  setTimeout(() => readRest().catch(() => {}), UNASKED_AFTER_MS);
  return { ...preview, bodies, arrived };
}
