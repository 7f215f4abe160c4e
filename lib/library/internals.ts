import type { KeyOf } from '../base/ids';
import type { Prepared } from '../core/rows/mends';
import type { Rows } from '../core/rows/rows';

// The core's own data behind each result, kept off the results so that it stays free to change.

export const behindRead = new WeakMap<object, { rows: Rows; keyOf: KeyOf }>();
export const behindGathered = new WeakMap<object, Prepared>();

export function behind<T>(map: WeakMap<object, T>, result: object, maker: string): T {
  const found = map.get(result);
  if (!found) throw new TypeError(`Pass the very object that ${maker} returned.`);
  return found;
}
