import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import { fromUnits } from '../../base/decimal';
import { latest, type RecordChange, toRecords } from '../../core/changes/apply';
import type { ChangeSet } from '../../core/changes/change-set';
import { numbered } from '../../core/changes/change-writer';
import { changedTotals, usageChanges } from '../../core/changes/changed-totals';
import { CATEGORY_SHAPE, DEFINITION_SHAPE, fieldsOf } from '../../core/changes/fields';
import { countObjects } from '../../core/model/catalog';
import type { Category, Defined, Definition } from '../../core/model/records';
import type { Totals } from '../../core/model/totals';
import { packValues } from '../../core/model/values';
import { rememberCatalog, type StoredCatalog } from '../catalog';
import { deleteRows, insertRows, updateRows } from '../sets';
import type { Tx } from '../store';
import { muchChangedIndexes } from './much-changed';
import { indexWords } from './word-index';
import { type SeqOf, writeObjects } from './write-objects';

function split<T>(changes: readonly RecordChange<T>[]): {
  created: T[];
  updated: { before: T; after: T }[];
  removed: T[];
} {
  const parts: ReturnType<typeof split<T>> = { created: [], updated: [], removed: [] };
  for (const change of changes) {
    if (!change.before) parts.created.push(latest(change));
    else if (!change.after) parts.removed.push(change.before);
    else parts.updated.push(change as { before: T; after: T });
  }
  return parts;
}

/** By the `seq` of their category, with 0 for the unassigned objects. */
export async function writeTotals(tx: Tx, totals: [number, Totals][]): Promise<void> {
  await deleteRows(tx, 'totals', {
    columns: { category: 'integer' },
    items: totals.filter(([, { objects }]) => objects === 0),
    row: ([seq]) => [seq],
  });
  await insertRows(
    tx,
    'totals',
    {
      columns: { category: 'integer', objects: 'integer', sums: 'text' },
      items: totals.filter(([, { objects }]) => objects > 0),
      row: ([seq, { objects, sums }]) => [
        seq,
        objects,
        packValues(sums.map((sum) => (sum ? fromUnits(sum) : ''))),
      ],
    },
    sql`on conflict (category) do update set objects = excluded.objects, sums = excluded.sums`,
  );
}

/** Says whether it changed any, or their counts of values. */
async function writeDefinitions({ db }: Tx, of: Defined, changes: ChangeSet): Promise<boolean> {
  const { created, updated, removed } = split(toRecords(DEFINITION_SHAPE, changes[of]));
  const rowOf = ({ slot, name, unit = '', decimals, isPicture }: Definition) =>
    of === 'measures'
      ? { slot, name, unit, decimals: decimals ?? null }
      : { slot, name, picture: isPicture ? 1 : 0 };
  for (const { slot } of removed) await db.deleteFrom(of).where('slot', '=', slot).execute();
  for (const one of created)
    await db
      .insertInto(of)
      .values({ ...rowOf(one), used: 0 })
      .execute();
  for (const { after } of updated)
    await db.updateTable(of).set(rowOf(after)).where('slot', '=', after.slot).execute();
  const usage = usageChanges(changes.objects, of);
  for (const [slot, more] of usage)
    await db
      .updateTable(of)
      .set({ used: sql`used + ${more}` })
      .where('slot', '=', slot)
      .execute();
  return changes[of].length + usage.size > 0;
}

/** Writes a change set with its totals and words. Returns it as written: numbered, and in the order of `seq`. */
export async function writeChanges(tx: Tx, planned: ChangeSet, catalog: StoredCatalog): Promise<ChangeSet> {
  const meta = await tx.db.selectFrom('meta').selectAll().executeTakeFirstOrThrow();
  const categories = numbered(planned.categories, CATEGORY_SHAPE.fields, meta.next_category);
  const objects = numbered(planned.objects, fieldsOf('objects', planned.objects), meta.next_object);
  const changes = { ...planned, categories: categories.pages, objects: objects.pages };

  const { created, updated, removed } = split(toRecords(CATEGORY_SHAPE, changes.categories));
  // Remembers each category's `seq` as it is asked for: a million moves name few categories.
  const seqs = new Map(created.map(({ id, seq }) => [id, seq]));
  const seqOf: SeqOf = (id) => {
    if (!id) return null;
    const known = seqs.get(id);
    if (known !== undefined) return known;
    const { seq } = catalog.tree.get(id) as Category;
    seqs.set(id, seq);
    return seq;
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
  await tx.dialect.bulk(tx.db, muchChangedIndexes(changes.objects, countObjects(catalog)), async () => {
    for (const page of changes.objects) await writeObjects(tx, page, catalog.keyOf, seqOf);
  });
  await deleteRows(tx, 'categories', {
    columns: { seq: 'integer' },
    items: removed,
    row: ({ seq }) => [seq],
  });

  const totals = [...changedTotals(catalog.own, changes.objects)];
  await writeTotals(
    tx,
    totals.map(([id, own]) => [seqOf(id) ?? 0, own]),
  );
  const redefined = [
    await writeDefinitions(tx, 'measures', changes),
    await writeDefinitions(tx, 'attributes', changes),
  ];
  await indexWords(tx, 'category_words', changes.categories);
  await indexWords(tx, 'object_words', changes.objects);

  const nextSlot = (of: Defined): number =>
    Math.max(catalog.nextSlot[of], ...changes[of].flatMap((page) => page.seqs.map((slot) => slot + 1)));
  const revision = randomUUID();
  if (changes.categories.length === 0 && !redefined.includes(true)) {
    rememberCatalog({ ...catalog, revision, own: new Map([...catalog.own, ...totals]) });
  }
  await tx.db
    .updateTable('meta')
    .set({
      revision,
      tree_revision: changes.categories.length > 0 ? revision : meta.tree_revision,
      next_category: categories.next,
      next_object: objects.next,
      next_slot: nextSlot('measures'),
      next_attribute: nextSlot('attributes'),
    })
    .execute();
  return changes;
}
