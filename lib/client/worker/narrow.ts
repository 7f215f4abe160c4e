import { searchFor } from '../../base/words';
import type { LazyList } from '../../core/review/review';
import type { Narrowing } from '../views';

/** A list with the rules for searching and filtering it. */
export type Narrowable<T> = LazyList<T> & {
  textOf(item: T): string;
  passes(item: T, filter: string): boolean;
};

const BETWEEN_PAUSES = 10_000;

/** Lets the worker take its next message. A timer would be slowed to 4 ms and more. */
export function pause(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/** The places of the items that pass the filter and hold every word of the search. */
export async function narrow<T>(
  list: Narrowable<T>,
  { search, filter }: Narrowing,
  signal: AbortSignal,
): Promise<number[]> {
  const matches = search.trim() === '' ? undefined : searchFor(search);
  const places: number[] = [];
  for (let index = 0; index < list.length; index++) {
    if (index % BETWEEN_PAUSES === BETWEEN_PAUSES - 1) {
      await pause();
      signal.throwIfAborted();
    }
    const item = list.at(index);
    if (filter !== '' && !list.passes(item, filter)) continue;
    if (!matches || matches(list.textOf(item))) places.push(index);
  }
  return places;
}
