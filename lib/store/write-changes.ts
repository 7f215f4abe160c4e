import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import { fromUnits } from '../base/decimal';
import { orderOf } from '../base/order-of';
import { slices } from '../base/slices';
import { wordsOf } from '../base/words';
import { Moves } from '../core/changes/moves';
import {
  type Category,
  type Change,
  type PlannedChanges,
  type StoredObject,
  subject,
} from '../core/model/records';
import { changedTotals, type Totals, usageChanges } from '../core/model/totals';
import { packValues } from '../core/model/values';
import { countObjects, rememberCatalog, type StoredCatalog } from './catalog';
import { deleteRows, insertRows, SLICE, updateRows } from './sets';
import type { Tx } from './store';
import { indexWords } from './word-index';

type SeqOf = (category: string | null) => number | null;

/** A write counts as bulk from this many objects, if they are also a fifth of those stored. */
const BULK_FROM = 10_000;

/** Gives new records their places, and sorts the changes by place so that pages are written in order. */
function number<T extends { seq: number }>(changes: Change<T>[], first: number): number {
  let next = first;
  const seqs = new Int32Array(changes.length);
  changes.forEach((change, at) => {
    if (change.after?.seq === 0) change.after.seq = next++;
    seqs[at] = subject(change).seq;
  });
  if (seqs.some((seq, at) => at > 0 && seq < seqs[at - 1])) {
    const unsorted = changes.slice();
    orderOf(seqs).forEach((from, at) => {
      changes[at] = unsorted[from];
    });
  }
  return next;
}

function split<T>(changes: readonly Change<T>[]): {
  created: T[];
  updated: { before: T; after: T }[];
  removed: T[];
} {
  const parts: ReturnType<typeof split<T>> = { created: [], updated: [], removed: [] };
  for (const change of changes) {
    if (!change.before) parts.created.push(subject(change));
    else if (!change.after) parts.removed.push(change.before);
    else parts.updated.push(change as { before: T; after: T });
  }
  return parts;
}

function removeBySeq(tx: Tx, table: 'objects' | 'categories', items: { seq: number }[]): Promise<void> {
  return deleteRows(tx, table, { columns: { seq: 'integer' }, items, row: ({ seq }) => [seq] });
}

async function writeObjects(
  tx: Tx,
  changes: Change<StoredObject>[],
  catalog: StoredCatalog,
  seqOf: SeqOf,
): Promise<void> {
  const { created, updated, removed } = split(changes);
  await removeBySeq(tx, 'objects', removed);
  await insertRows(tx, 'objects', {
    columns: {
      seq: 'integer',
      key: 'text',
      id: 'text',
      name: 'text',
      words: 'text',
      category: 'integer',
      measures: 'text',
    },
    items: created,
    row: ({ seq, id, name, category, values }) => [
      seq,
      catalog.keyOf(id),
      id,
      name,
      wordsOf(name).join(' '),
      seqOf(category),
      values,
    ],
  });
  // Field by field, since setting an indexed column costs its indexes even where the value stays.
  await updateRows(tx, 'objects', {
    columns: { seq: 'integer', category: 'integer' },
    items: updated.filter(({ before, after }) => before.category !== after.category),
    row: ({ after }) => [after.seq, seqOf(after.category)],
  });
  await updateRows(tx, 'objects', {
    columns: { seq: 'integer', name: 'text', words: 'text' },
    items: updated.filter(({ before, after }) => before.name !== after.name),
    row: ({ after }) => [after.seq, after.name, wordsOf(after.name).join(' ')],
  });
  await updateRows(tx, 'objects', {
    columns: { seq: 'integer', measures: 'text' },
    items: updated.filter(({ before, after }) => before.values !== after.values),
    row: ({ after }) => [after.seq, after.values],
  });
}

async function writeMoves(tx: Tx, { pages }: Moves, { tree }: StoredCatalog): Promise<void> {
  const categories = [null, ...tree.nodes.map(({ seq }) => seq)];
  for (const { seqs, targets } of pages) {
    await updateRows(tx, 'objects', {
      columns: { seq: 'integer', category: 'integer' },
      items: seqs.keys(),
      row: (at) => [seqs[at], categories[targets[at]]],
    });
  }
}

async function writeTotals(tx: Tx, totals: [string | null, Totals][], seqOf: SeqOf): Promise<void> {
  await deleteRows(tx, 'totals', {
    columns: { category: 'integer' },
    items: totals.filter(([, { objects }]) => objects === 0),
    row: ([id]) => [seqOf(id) ?? 0],
  });
  await insertRows(
    tx,
    'totals',
    {
      columns: { category: 'integer', objects: 'integer', sums: 'text' },
      items: totals.filter(([, { objects }]) => objects > 0),
      row: ([id, { objects, sums }]) => [
        seqOf(id) ?? 0,
        objects,
        packValues(sums.map((sum) => (sum ? fromUnits(sum) : ''))),
      ],
    },
    sql`on conflict (category) do update set objects = excluded.objects, sums = excluded.sums`,
  );
}

async function writeMeasures({ db }: Tx, changes: PlannedChanges, usage: Map<number, number>): Promise<void> {
  const { created, updated, removed } = split(changes.measures);
  for (const { slot } of removed) await db.deleteFrom('measures').where('slot', '=', slot).execute();
  for (const measure of created)
    await db
      .insertInto('measures')
      .values({ ...measure, used: 0 })
      .execute();
  for (const { after } of updated)
    await db.updateTable('measures').set({ name: after.name }).where('slot', '=', after.slot).execute();
  for (const [slot, more] of usage) {
    await db
      .updateTable('measures')
      .set({ used: sql`used + ${more}` })
      .where('slot', '=', slot)
      .execute();
  }
}

/** Writes a plan's changes with their totals and words. It numbers the new records and sorts `changes`, in place. */
export async function writeChanges(tx: Tx, changes: PlannedChanges, catalog: StoredCatalog): Promise<void> {
  const meta = await tx.db.selectFrom('meta').selectAll().executeTakeFirstOrThrow();
  const nextCategory = number(changes.categories, meta.next_category);
  // A long list of moves is in order already, and changes no name or value.
  const listed: Change<StoredObject>[] = Array.isArray(changes.objects) ? changes.objects : [];
  const nextObject = number(listed, meta.next_object);

  const { created, updated, removed } = split(changes.categories);
  // Remembers each category's place as it is asked for: a million moves name few categories.
  const seqs = new Map(created.map(({ id, seq }) => [id, seq]));
  const seqOf: SeqOf = (id) => {
    if (id === null) return null;
    const seq = seqs.get(id);
    return seq ?? (seqs.set(id, (catalog.tree.get(id) as Category).seq).get(id) as number);
  };

  // Categories are made before the objects that go into them, and removed after the objects have left.
  await insertRows(tx, 'categories', {
    columns: { seq: 'integer', key: 'text', id: 'text', name: 'text', parent: 'integer' },
    items: created,
    row: ({ seq, id, name, parent }) => [seq, catalog.keyOf(id), id, name, seqOf(parent)],
  });
  await updateRows(tx, 'categories', {
    columns: { seq: 'integer', name: 'text', parent: 'integer' },
    items: updated,
    row: ({ after }) => [after.seq, after.name, seqOf(after.parent)],
  });
  const objects = async (): Promise<void> => {
    if (changes.objects instanceof Moves) return writeMoves(tx, changes.objects, catalog);
    for (const slice of slices(changes.objects, SLICE)) await writeObjects(tx, slice, catalog, seqOf);
  };
  const bulk = changes.objects.length >= Math.max(BULK_FROM, countObjects(catalog) / 5);
  await (bulk ? tx.dialect.bulk(tx.db, objects) : objects());
  await removeBySeq(tx, 'categories', removed);

  const totals = [...changedTotals(catalog.own, changes.objects)];
  const usage = usageChanges(listed);
  await writeTotals(tx, totals, seqOf);
  await writeMeasures(tx, changes, usage);
  await indexWords(tx, 'category_words', changes.categories);
  await indexWords(tx, 'object_words', listed);

  const revision = randomUUID();
  if (changes.categories.length + changes.measures.length + usage.size === 0) {
    rememberCatalog({ ...catalog, revision, own: new Map([...catalog.own, ...totals]) });
  }
  await tx.db
    .updateTable('meta')
    .set({
      revision,
      tree_revision: changes.categories.length > 0 ? revision : meta.tree_revision,
      next_category: nextCategory,
      next_object: nextObject,
      next_slot: Math.max(meta.next_slot, ...changes.measures.map((change) => subject(change).slot + 1)),
    })
    .execute();
}
