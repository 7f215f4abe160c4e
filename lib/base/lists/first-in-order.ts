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
  const kept: number[] = [];
  let last = -1;
  for (let at = 0; at < size; at++) {
    if (!takes(at) || (last >= 0 && compare(at, last) >= 0)) continue;
    if (kept.push(at) < 2 * most) continue;
    kept.sort(compare).length = most;
    last = kept[most - 1];
  }
  return kept.sort(compare).slice(0, most);
}
