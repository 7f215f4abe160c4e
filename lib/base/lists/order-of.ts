/** The indexes of `places`, which are whole numbers from 0, in their order. Equal places keep theirs. */
export function orderOf(places: ArrayLike<number>): number[] {
  let highest = 0;
  for (let at = 0; at < places.length; at++) highest = Math.max(highest, places[at]);
  if (highest > 16 * places.length)
    return Array.from(places, (_, at) => at).sort((a, b) => places[a] - places[b]);
  // Dense places are counted into order, which takes no comparisons.
  const indexes = new Array<number>(places.length).fill(0);
  const starts = new Int32Array(highest + 2);
  for (let at = 0; at < places.length; at++) starts[places[at] + 1]++;
  for (let place = 1; place < starts.length; place++) starts[place] += starts[place - 1];
  for (let at = 0; at < places.length; at++) indexes[starts[places[at]]++] = at;
  return indexes;
}
