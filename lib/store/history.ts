import { type Selectable, sql } from 'kysely';
import { type Entity, packChanges, unpackChunk } from '../core/changes/change-log';
import type { Receipt } from '../core/model/receipt';
import {
  type Change,
  type Changes,
  type Measure,
  noChanges,
  type PlannedChanges,
  type StoredObject,
  subject,
} from '../core/model/records';
import type { Mend } from '../core/rows/mends';
import type { Schema } from './schema';
import type { Tx } from './store';

export type ImportRecord = {
  receipt: Receipt;
  key: string;
  digest: string;
  measures: Measure[];
  mends: Mend[];
};

const RECEIPT_COLUMNS = ['id', 'at', 'who', 'kind', 'file_name', 'undoes', 'counts'] as const;
const CHUNKS_A_STATEMENT = 20;

function toReceipt(row: Pick<Selectable<Schema['imports']>, (typeof RECEIPT_COLUMNS)[number]>): Receipt {
  const { id, at, who, undoes } = row;
  return {
    id,
    at,
    who,
    kind: row.kind as Receipt['kind'],
    fileName: row.file_name,
    ...JSON.parse(row.counts),
    undoes,
  };
}

/** 0 before the first. */
export async function latestImportId({ db }: Tx): Promise<number> {
  return (
    (await db.selectFrom('imports').select('id').orderBy('id', 'desc').limit(1).executeTakeFirst())?.id ?? 0
  );
}

export async function recordImport({ db }: Tx, record: ImportRecord, changes: PlannedChanges): Promise<void> {
  const { id, at, who, kind, fileName, undoes, rows, changes: counts } = record.receipt;
  await db
    .insertInto('imports')
    .values({
      id,
      at,
      who,
      kind,
      undoes,
      file_name: fileName,
      idempotency_key: record.key,
      digest: record.digest,
      counts: JSON.stringify({ rows, changes: counts }),
      measures: JSON.stringify(record.measures),
      mends: JSON.stringify(record.mends),
    })
    .execute();
  const pending: Schema['import_chunks'][] = [];
  const flush = (): Promise<unknown> => db.insertInto('import_chunks').values(pending.splice(0)).execute();
  let start = 0;
  for (const { entity, size, firstSeq, lastSeq, body } of packChanges(changes)) {
    if (pending.length === CHUNKS_A_STATEMENT) await flush();
    pending.push({ import_id: id, start, entity, first_seq: firstSeq, last_seq: lastSeq, body });
    start += size;
  }
  await flush();
}

export async function findImport(
  { db }: Tx,
  by: { id: number } | { key: string },
): Promise<ImportRecord | undefined> {
  const all = db.selectFrom('imports').selectAll();
  const row = await ('id' in by
    ? all.where('id', '=', by.id)
    : all.where('idempotency_key', '=', by.key)
  ).executeTakeFirst();
  if (!row) return undefined;
  const { idempotency_key: key, digest, measures, mends } = row;
  return { receipt: toReceipt(row), key, digest, measures: JSON.parse(measures), mends: JSON.parse(mends) };
}

/** Oldest first from `after`, or else newest first from `before`. */
export async function listImports(
  { db }: Tx,
  page: { after?: number; before?: number; size: number },
): Promise<Receipt[]> {
  let query = db.selectFrom('imports').select(RECEIPT_COLUMNS).limit(page.size);
  if (page.before !== undefined) query = query.where('id', '<', page.before);
  query =
    page.after === undefined ? query.orderBy('id', 'desc') : query.where('id', '>', page.after).orderBy('id');
  return (await query.execute()).map(toReceipt);
}

/** For each of the imports that has been undone, the latest undo. */
export async function undosOf({ db }: Tx, ids: readonly number[]): Promise<Map<number | null, number>> {
  if (ids.length === 0) return new Map();
  const rows = await db
    .selectFrom('imports')
    .select(['id', 'undoes'])
    .where('undoes', 'in', ids)
    .orderBy('id')
    .execute();
  return new Map(rows.map(({ id, undoes }) => [undoes, id]));
}

/** An import's changes: all of them, or the whole chunks that cover a range. `start` is the place of the first. */
export async function readChanges(
  { db }: Tx,
  importId: number,
  range = { from: 0, to: 2 ** 31 - 1 },
): Promise<{ changes: Changes; start: number }> {
  const chunks = db.selectFrom('import_chunks').where('import_id', '=', importId);
  const first = await chunks
    .select('start')
    .where('start', '<=', range.from)
    .orderBy('start', 'desc')
    .limit(1)
    .executeTakeFirst();
  const start = first?.start ?? 0;
  const changes = noChanges();
  for (let from = start; ; ) {
    const rows = await chunks
      .select(['start', 'entity', 'body'])
      .where('start', '>=', from)
      .where('start', '<', range.to)
      .orderBy('start')
      .limit(CHUNKS_A_STATEMENT)
      .execute();
    for (const { entity, body } of rows) unpackChunk({ entity: entity as Entity, body }, changes);
    if (rows.length < CHUNKS_A_STATEMENT) return { changes, start };
    from = rows[rows.length - 1].start + 1;
  }
}

/** The changes of one object, newest first. Chunks are sorted by `seq`, so at most one of each import can hold it. */
export async function changesOfObject(
  { db }: Tx,
  seq: number,
  most: number,
): Promise<{ receipt: Receipt; measures: Measure[]; change: Change<StoredObject> }[]> {
  const rows = await db
    .selectFrom('import_chunks')
    .innerJoin('imports', 'imports.id', 'import_chunks.import_id')
    .select([...RECEIPT_COLUMNS, 'measures', 'body'])
    .where('entity', '=', 'objects')
    .where('first_seq', '<=', seq)
    .where('last_seq', '>=', seq)
    .where(sql<boolean>`body like ${`%[${seq},"%`}`)
    .orderBy('import_id', 'desc')
    .limit(most)
    .execute();
  return rows.flatMap((row) => {
    const change = unpackChunk({ entity: 'objects', body: row.body }).objects.find(
      (one) => subject(one).seq === seq,
    );
    return change ? [{ receipt: toReceipt(row), measures: JSON.parse(row.measures), change }] : [];
  });
}
