/** Where the rows of a copied column come from: how many it has, and the runs that it takes from the original. */
export type RowSources = { rows: number; runs: { from: number; to: number; length: number }[] };

/** A copy, with 0 in its new rows. Without `sources` it has the same rows. */
export function carried<T extends Int32Array | Float64Array>(numbers: T, sources?: RowSources): T {
  if (!sources) return numbers.slice() as T;
  const copy = new (numbers.constructor as new (length: number) => T)(sources.rows);
  for (const { from, to, length } of sources.runs) copy.set(numbers.subarray(from, from + length), to);
  return copy;
}

/** Of two rising lists of `seq`s, where the later one's stand in the earlier. */
export function sourcesOf(before: Int32Array, after: Int32Array): RowSources {
  const runs: RowSources['runs'] = [];
  for (let from = 0, to = 0; from < before.length && to < after.length; ) {
    let length = 0;
    while (to + length < after.length && before[from + length] === after[to + length]) length++;
    if (length > 0) {
      runs.push({ from, to, length });
      from += length;
      to += length;
    } else if (before[from] < after[to]) from++;
    else to++;
  }
  return { rows: after.length, runs };
}
