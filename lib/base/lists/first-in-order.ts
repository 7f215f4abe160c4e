const RUN = 1_024;

/** Spreads the numbers from 0 evenly, by the golden ratio. */
const scattered = (number: number): number => Math.imul(number, 0x9e3779b1) >>> 0;

/**
 * Of the places below `size` that it `takes`, the first `most` by `compare`. Equal ones keep their order. Most places
 * cost one comparison, where sorting a million would cost twenty each.
 */
export function firstInOrder(
  size: number,
  most: number,
  takes: (at: number) => boolean,
  compare: (a: number, b: number) => number,
): number[] {
  const inOrder = (a: number, b: number): number => compare(a, b) || a - b;
  // In runs that jump about. Taken in turn, a list in the opposite order would have every place kept and sorted.
  const runs = [...Array(Math.ceil(size / RUN)).keys()].sort((a, b) => scattered(a) - scattered(b));
  const kept: number[] = [];
  let last = -1;
  for (const run of runs) {
    for (let at = run * RUN, end = Math.min(at + RUN, size); at < end; at++) {
      if (!takes(at) || (last >= 0 && (compare(at, last) || at - last) > 0)) continue;
      if (kept.push(at) < 2 * most) continue;
      kept.sort(inOrder).length = most;
      last = kept[most - 1];
    }
  }
  return kept.sort(inOrder).slice(0, most);
}
