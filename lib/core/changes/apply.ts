import type { Catalog } from '../model/catalog';
import type { Category, Defined, Definition, Definitions } from '../model/records';
import { buildTree, type Tree } from '../model/tree';
import { type ChangePage, type ChangeSet, changesIn } from './change-set';
import { pagesOf } from './change-writer';
import { CATEGORY_SHAPE, DEFINITION_SHAPE, type Shape } from './fields';

// Definitions and categories are held whole in memory, so their changes can be had as records, and applied there.

/** No `before` is a new record, and no `after` a removed one. */
export type RecordChange<T> = { before: T | null; after: T | null };

/** The record that a change is about, as it last stands. */
export function latest<T>({ before, after }: RecordChange<T>): T {
  return (after ?? before) as T;
}

export function toPages<T>(shape: Shape<T>, changes: readonly RecordChange<T>[]): ChangePage[] {
  return pagesOf(
    shape.fields,
    changes.map((change) => {
      const { seq, id } = shape.identityOf(latest(change));
      const { before, after } = change;
      return { seq, id, before: before && shape.valuesOf(before), after: after && shape.valuesOf(after) };
    }),
  );
}

export function toRecords<T>(shape: Shape<T>, pages: readonly ChangePage[]): RecordChange<T>[] {
  return Array.from(changesIn(pages, shape.fields), (change) => ({
    before: change.before && shape.recordOf(change, change.before),
    after: change.after && shape.recordOf(change, change.after),
  }));
}

/** The records after the changes, in their order and with new ones last. */
export function apply<T>(
  shape: Shape<T>,
  records: readonly T[],
  pages: readonly ChangePage[],
  { keepsRemoved = false } = {},
): T[] {
  const result = new Map(records.map((record) => [shape.keyOf(record), record]));
  for (const change of toRecords(shape, pages)) {
    const key = shape.keyOf(latest(change));
    if (change.after) result.set(key, change.after);
    else if (!keepsRemoved) result.delete(key);
  }
  return [...result.values()];
}

export function treeAfter(
  { tree, keyOf }: Catalog,
  changes: ChangeSet,
  options?: { keepsRemoved: boolean },
): Tree<Category> {
  if (changes.categories.length === 0) return tree;
  return buildTree(apply(CATEGORY_SHAPE, tree.nodes, changes.categories, options), keyOf);
}

/** The measures and attributes after the changes, by slot. With `keepsRemoved`, those that go are there too. */
export function definitionsAfter(
  catalog: Definitions,
  changes: ChangeSet,
  options?: { keepsRemoved: boolean },
): Definitions {
  const after = (of: Defined): Definition[] =>
    apply(DEFINITION_SHAPE, catalog[of], changes[of], options).sort((a, b) => a.slot - b.slot);
  return { measures: after('measures'), attributes: after('attributes') };
}
