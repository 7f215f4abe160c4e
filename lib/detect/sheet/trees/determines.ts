import type { Sketch } from '../sketch';

/** `strength` is 1 where each of the child's values has one parent, and 0 where that is no more so than by chance. */
export type Dependence = {
  strength: number /** How many exceptions chance would have made. */;
  evidence: number;
};

/** The sample's filled rows, grouped by their value. */
function rowsByValue({ places, counts }: Sketch): { rows: Int32Array; ends: Int32Array } {
  const ends = new Int32Array(counts.length);
  let total = 0;
  counts.forEach((count, place) => {
    ends[place] = total;
    total += count;
  });
  const rows = new Int32Array(total);
  for (let row = 0; row < places.length; row++) if (places[row] >= 0) rows[ends[places[row]]++] = row;
  return { rows, ends };
}

/**
 * How far a column's value settles that of others. Exceptions are counted in two ways, and the milder stands: by rows,
 * which forgives slips of the pen, and by pairs of values, which forgives one name under every parent.
 */
export function dependenceOn(child: Sketch): (parent: Sketch) => Dependence {
  const { rows, ends } = rowsByValue(child);
  return (parent) => {
    const overall = new Int32Array(parent.values.length);
    const within = new Int32Array(parent.values.length);
    const groupSizes = new Map<number, number>();
    const seen = { rows: 0, pairs: 0, total: 0 };
    for (let group = 0, start = 0; group < ends.length; start = ends[group++]) {
      let [size, most, pairs] = [0, 0, 0];
      for (let at = start; at < ends[group]; at++) {
        const value = parent.places[rows[at]];
        if (value < 0) continue;
        size++;
        overall[value]++;
        if (within[value]++ === 0) pairs++;
        most = Math.max(most, within[value]);
      }
      for (let at = start; at < ends[group]; at++) within[parent.places[rows[at]]] = 0;
      seen.total += size;
      if (size < 2) continue;
      seen.rows += size - most;
      seen.pairs += pairs - 1;
      groupSizes.set(size, (groupSizes.get(size) ?? 0) + 1);
    }
    const parentSizes = new Map<number, number>();
    for (const count of overall) if (count > 0) parentSizes.set(count, (parentSizes.get(count) ?? 0) + 1);
    const commonest = Math.max(0, ...parentSizes.keys()) / seen.total;
    const chance = { rows: 0, pairs: 0 };
    for (const [size, groups] of groupSizes) {
      chance.rows += groups * (size - 1) * (1 - commonest);
      chance.pairs -= groups;
      for (const [count, parents] of parentSizes)
        chance.pairs += groups * parents * (1 - (1 - count / seen.total) ** size);
    }
    if (!(chance.rows > 0)) return { strength: 0, evidence: 0 };
    return {
      strength: Math.max(1 - seen.rows / chance.rows, 1 - seen.pairs / chance.pairs),
      evidence: chance.rows,
    };
  };
}

/** Whether each value of the one column has a single value of the other, in more rows than chance explains. */
export function settles(one: Sketch, other: Sketch): boolean {
  const { strength, evidence } = dependenceOn(one)(other);
  return strength === 1 && evidence >= 5;
}

export type Depends = (child: Sketch, parent: Sketch) => Dependence;

/** `dependenceOn` for any pair of columns, each worked out once. */
export function dependences(): Depends {
  const known = new Map<Sketch, { test: (parent: Sketch) => Dependence; found: Map<Sketch, Dependence> }>();
  return (child, parent) => {
    const own = known.get(child) ?? { test: dependenceOn(child), found: new Map() };
    const found = own.found.get(parent) ?? own.test(parent);
    known.set(child, own);
    own.found.set(parent, found);
    return found;
  };
}
