import { IdIndex } from '../../base/id-index';
import { cleanText, type KeyOf } from '../../base/ids';
import { quoted } from '../../base/wording';
import { idFault } from '../model/text-rules';
import type { Assignment, FileBatch, Keeping, ObjectsBatch } from './batch';
import type { Guards } from './guards';
import type { AttributeColumn, Fault, Rows } from './rows';
import { withOwnTree } from './trees/own-tree';

/** What a file says by itself, before the store is asked. Rows are known by their place in `Rows`. */
export type Gathered = {
  /** The reverse map: each id to its first valid row, which holds its category. */
  reverse: { get(id: string): number | undefined };
  /** The first row of each id that stands with different values, to all its valid rows. */
  illegalDuplicates: Map<number, number[]>;
  /** The first row of each id that only repeats itself, to all its valid rows. */
  repeats: Map<number, number[]>;
  invalid: Map<number, Fault>;
  /** How many ids stand in the file in more than one letter case. */
  caseVariants: number;
  /** The row of each of the batch's entries. */
  entries: number[];
  batch: FileBatch;
};

export type GatherOptions = { keyOf: KeyOf; leftOut?: ReadonlySet<number>; guards: Guards };

function faultOf(rows: Rows, row: number, keyOf: KeyOf): Fault | undefined {
  const id = rows.ids[row];
  const category = rows.categories?.[row] ?? '';
  const fault = rows.faults.get(row);
  if (fault) return fault;
  if (rows.kind === 'assignments' && category === '') {
    return {
      code: 'noCategory',
      message: `Object ${quoted(id)} has no category. A blank one never unassigns.`,
    };
  }
  if (rows.kind === 'categories' && !rows.unresolved.has(row) && keyOf(category) === keyOf(id)) {
    return {
      code: 'cycle',
      message: `Category ${quoted(id)} is its own parent, which is a cycle: ${id} → ${id}. A root has a blank parent.`,
    };
  }
  return undefined;
}

export function sameValues(rows: Rows, a: number, b: number, keyOf: KeyOf): boolean {
  return (
    (!rows.categories || keyOf(rows.categories[a]) === keyOf(rows.categories[b])) &&
    rows.unresolved.has(a) === rows.unresolved.has(b) &&
    rows.names?.[a] === rows.names?.[b] &&
    rows.measures.every(({ values }) => values[a] === values[b]) &&
    rows.attributes.every(({ values }) => values[a] === values[b])
  );
}

function keeping({ hasLevels, hasPlaceholders }: Rows, { keepBlanks }: Guards): Keeping {
  return { keepBlanks: keepBlanks || hasPlaceholders, keepsBelow: keepBlanks && hasLevels };
}

/** Takes these rows out of a column. Where those are all of its rows in order, the batch shares the column. */
function picking(entries: readonly number[]): (column: string[]) => string[] {
  const isInOrder = entries.every((row, entry) => row === entry);
  return (column) =>
    isInOrder && column.length === entries.length ? column : entries.map((row) => column[row]);
}

function attributesAt({ attributes }: Rows, pick: (column: string[]) => string[]): AttributeColumn[] {
  return attributes.map(({ values, ...column }) => ({ ...column, values: pick(values) }));
}

/** The forward map, and its rows in its own order. */
function forwardMap(
  rows: Rows,
  standing: number[],
  { keyOf, guards }: GatherOptions,
): Pick<Gathered, 'entries' | 'batch'> {
  const categories = rows.categories ?? [];
  const isUnresolved = (row: number): boolean => rows.unresolved.size > 0 && rows.unresolved.has(row);
  const index = new IdIndex(standing.length, keyOf);
  // No id holds a NUL, so an unresolved name never shares a list with an id of the same spelling.
  const places = index.addAll(
    standing.map((row) => (isUnresolved(row) ? `\0${categories[row]}` : categories[row])),
  );
  // Sorted and cut, since ten thousand lists that grow side by side keep the garbage collector busy.
  const ends = new Int32Array(index.size + 1);
  for (let at = 0; at < places.length; at++) ends[places[at] + 1]++;
  for (let place = 1; place < ends.length; place++) ends[place] += ends[place - 1];
  const [entries, ids] = [new Array<number>(places.length), new Array<string>(places.length)];
  for (let at = 0; at < places.length; at++) {
    const entry = ends[places[at]]++;
    entries[entry] = standing[at];
    ids[entry] = rows.ids[standing[at]];
  }
  const forward = index.ids.map((_, place): Assignment => {
    const start = place === 0 ? 0 : ends[place - 1];
    const assignment = { category: categories[entries[start]], objects: ids.slice(start, ends[place]) };
    return isUnresolved(entries[start]) ? { ...assignment, unresolved: true } : assignment;
  });
  return {
    entries,
    batch: {
      kind: 'assignments',
      forward,
      attributes: attributesAt(rows, picking(entries)),
      ...keeping(rows, guards),
    },
  };
}

function recordsBatch(
  rows: Rows,
  entries: number[],
  setAside: number[],
  { keyOf, guards }: GatherOptions,
): FileBatch {
  const { updateOnly, removeMissing = false, within } = guards;
  const pick = picking(entries);
  const unresolved: number[] = [];
  for (let entry = 0; rows.unresolved.size > 0 && entry < entries.length; entry++)
    if (rows.unresolved.has(entries[entry])) unresolved.push(entry);
  const shared = {
    ids: pick(rows.ids),
    names: rows.names && pick(rows.names),
    categories: rows.categories && pick(rows.categories),
    unresolved,
    setAside: setAside
      .flatMap((row) => rows.faults.get(row)?.shifted ?? rows.ids[row])
      .concat(rows.mentioned)
      .map(cleanText)
      .filter((id) => !idFault(id)),
    removeMissing: removeMissing && !rows.isCutOff,
    ...keeping(rows, guards),
    updateOnly,
    within,
  };
  if (rows.kind === 'categories') return { kind: 'categories', ...shared };
  const batch: ObjectsBatch = {
    kind: 'objects',
    ...shared,
    measures: rows.measures.map(({ name, values, unit, decimals, setsUnit }) => ({
      name,
      unit,
      decimals,
      setsUnit,
      values: pick(values),
    })),
    attributes: attributesAt(rows, pick),
    replaces: rows.replaces,
  };
  return rows.isOwnTree ? withOwnTree(batch, rows, keyOf) : batch;
}

/** One pass for the reverse map, then the illegal duplicates, and from those the batch. */
export function gather(rows: Rows, options: GatherOptions): Gathered {
  const { keyOf, leftOut } = options;
  const index = new IdIndex(rows.ids.length, keyOf);
  const repeats = new Map<number, number[]>();
  const invalid = new Map<number, Fault>();
  // Cut to their length afterwards, which is quicker than growing.
  const valid = new Array<number>(rows.ids.length);
  let count = 0;
  for (let row = 0; row < rows.ids.length; row++) {
    if (leftOut?.has(row)) continue;
    const fault = faultOf(rows, row, keyOf);
    if (fault) invalid.set(row, fault);
    else valid[count++] = row;
  }
  valid.length = count;
  const places = index.addAll(valid.length < rows.ids.length ? valid.map((row) => rows.ids[row]) : rows.ids);
  const firsts = new Array<number>(index.size);
  for (let at = 0, next = 0; at < valid.length; at++) {
    const row = valid[at];
    const place = places[at];
    if (place === next) {
      firsts[next++] = row;
      continue;
    }
    const first = firsts[place];
    // Only duplicated ids pay for a list.
    const list = repeats.get(first);
    if (list) list.push(row);
    else repeats.set(first, [first, row]);
  }

  const illegalDuplicates = new Map<number, number[]>();
  let caseVariants = 0;
  for (const first of Int32Array.from(repeats.keys()).sort()) {
    const list = repeats.get(first) as number[];
    if (list.some((row) => rows.ids[row] !== rows.ids[first])) caseVariants++;
    if (list.every((row) => row === first || sameValues(rows, first, row, keyOf))) continue;
    illegalDuplicates.set(first, list);
    repeats.delete(first);
  }

  const standing =
    illegalDuplicates.size === 0 ? firsts : firsts.filter((row) => !illegalDuplicates.has(row));
  const reverse = { get: (id: string): number | undefined => firsts[index.get(id) ?? -1] };
  const found = { reverse, illegalDuplicates, repeats, invalid, caseVariants };
  if (rows.kind === 'assignments') return { ...found, ...forwardMap(rows, standing, options) };
  const setAside = [...invalid.keys(), ...illegalDuplicates.keys(), ...(leftOut ?? [])];
  return { ...found, entries: standing, batch: recordsBatch(rows, standing, setAside, options) };
}
