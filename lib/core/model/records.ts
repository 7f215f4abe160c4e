import type { Values } from './values';

// `seq` is a record's place in the order of first import. It is 0 until the record is written,
// and never given out twice, so an undo can put a record back where it was.
// One record refers to another by the stored spelling of its id, so references compare with `===`.

export type Category = { seq: number; id: string; name: string; parent: string | null };

export type StoredObject = { seq: number; id: string; name: string; category: string | null; values: Values };

/** `slot` is the measure's place in every object's values. Like `seq`, it is never given out twice. */
export type Measure = { slot: number; name: string };

/** No `before` is a new record, and no `after` a removed one. */
export type Change<T> = { before: T | null; after: T | null };

export type Changes = {
  measures: Change<Measure>[];
  categories: Change<Category>[];
  objects: Change<StoredObject>[];
};

/** A list that can be walked again and again. One that is no array is `Moves`. */
export type ChangeList<T> = Iterable<Change<T>> & { readonly length: number };

/** Changes that are only read from now on. */
export type PlannedChanges = Omit<Changes, 'objects'> & { objects: ChangeList<StoredObject> };

export function noChanges(): Changes {
  return { measures: [], categories: [], objects: [] };
}

export function countChanges(changes: PlannedChanges): number {
  return changes.measures.length + changes.categories.length + changes.objects.length;
}

/** The record that a change is about, as it last stands. */
export function subject<T>(change: Change<T>): T {
  return (change.after ?? change.before) as T;
}

export function sameCategory(a: Category, b: Category): boolean {
  return a.seq === b.seq && a.name === b.name && a.parent === b.parent;
}

export function sameObject(a: StoredObject, b: StoredObject): boolean {
  return a.seq === b.seq && a.name === b.name && a.category === b.category && a.values === b.values;
}

/** `records` after the changes, in their order and with new ones last. */
export function applyChanges<T>(
  records: readonly T[],
  changes: readonly Change<T>[],
  identify: (record: T) => string | number,
): T[] {
  const result = new Map(records.map((record) => [identify(record), record]));
  for (const change of changes) {
    if (change.after) result.set(identify(change.after), change.after);
    else result.delete(identify(subject(change)));
  }
  return [...result.values()];
}
