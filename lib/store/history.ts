import type { Selectable } from 'kysely';
import { notStored } from '../base/not-stored';
import {
  type ChangePage,
  type ChangeSet,
  countActions,
  type Entity,
  noChanges,
} from '../core/changes/change-set';
import { CHUNK_VERSION, eachPage, fromChunk, toChunk } from '../core/changes/chunks';
import type { Receipt } from '../core/model/receipt';
import type { Definitions } from '../core/model/records';
import type { FileFacts } from '../core/review/file-facts';
import type { Mend } from '../core/rows/mends';
import type { RowSource } from '../core/rows/rows';
import type { Schema } from './schema';
import type { Tx } from './store';

export type ImportRecord = {
  receipt: Receipt;
  key: string;
  digest: string;
  fileHash?: string;
  /** Those that existed before it or after it. */
  definitions: Definitions;
  mends: Mend[];
  source?: RowSource;
  /** The import that its rows without ids only add to. */
  amends?: number;
  /** Left out without a file, and in an import of format 1. */
  facts?: FileFacts;
  /** These two are read by `profiles.ts`. */
  contentHash?: string;
  reading?: object;
};

const RECEIPT_COLUMNS = ['id', 'at', 'who', 'kind', 'file_name', 'profile', 'undoes', 'counts'] as const;
const CHUNKS_A_STATEMENT = 10;

function toReceipt(row: Pick<Selectable<Schema['imports']>, (typeof RECEIPT_COLUMNS)[number]>): Receipt {
  const { id, at, who, undoes } = row;
  const { rows, changes } = JSON.parse(row.counts);
  return {
    id,
    at,
    who,
    kind: row.kind as Receipt['kind'],
    fileName: row.file_name,
    profile: row.profile,
    rows,
    // An earlier release counted fewer entities.
    changes: { ...countActions(noChanges()), ...changes },
    undoes,
  };
}

export function boundsOf({ seqs }: ChangePage): { first_seq: number; last_seq: number } {
  return { first_seq: Math.min(...seqs), last_seq: Math.max(...seqs) };
}

export function pageIn({
  entity,
  body,
  version,
}: Pick<Schema['import_chunks'], 'entity' | 'body' | 'version'>): ChangePage {
  return fromChunk({ entity: entity as Entity, body }, version);
}

export async function readPage(db: Tx['db'], importId: number, start: number): Promise<ChangePage> {
  const chunk = db.selectFrom('import_chunks').where('import_id', '=', importId).where('start', '=', start);
  return pageIn(await chunk.select(['entity', 'body', 'version']).executeTakeFirstOrThrow());
}

/** 0 before the first. */
export async function latestImportId({ db }: Tx): Promise<number> {
  return (
    (await db.selectFrom('imports').select('id').orderBy('id', 'desc').limit(1).executeTakeFirst())?.id ?? 0
  );
}

/** `changes` are as they were written: numbered, and in the order of `seq`. */
export async function recordImport({ db }: Tx, record: ImportRecord, changes: ChangeSet): Promise<void> {
  const { id, at, who, kind, fileName, profile, undoes, rows, changes: counts } = record.receipt;
  await db
    .insertInto('imports')
    .values({
      id,
      at,
      who,
      kind,
      undoes,
      file_name: fileName,
      profile,
      content_hash: record.contentHash,
      reading: record.reading && JSON.stringify(record.reading),
      facts: record.facts && JSON.stringify(record.facts),
      idempotency_key: record.key,
      digest: record.digest,
      file_hash: record.fileHash,
      counts: JSON.stringify({ rows, changes: counts }),
      measures: JSON.stringify(record.definitions.measures),
      attributes: JSON.stringify(record.definitions.attributes),
      amends: record.amends,
      header_key: record.source?.headerKey,
      id_prefix: record.source?.idPrefix,
      mends: JSON.stringify(record.mends),
    })
    .execute();
  const pending: Schema['import_chunks'][] = [];
  const flush = (): Promise<unknown> => db.insertInto('import_chunks').values(pending.splice(0)).execute();
  let start = 0;
  for (const [entity, page] of eachPage(changes)) {
    if (pending.length === CHUNKS_A_STATEMENT) await flush();
    const { size, body } = toChunk(entity, page);
    pending.push({ import_id: id, start, entity, ...boundsOf(page), body, version: CHUNK_VERSION });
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
  const { idempotency_key: key, digest, file_hash: fileHash, mends } = row;
  const definitions = { measures: JSON.parse(row.measures), attributes: JSON.parse(row.attributes) };
  const facts = row.facts === null ? undefined : JSON.parse(row.facts);
  return { receipt: toReceipt(row), key, digest, fileHash, definitions, mends: JSON.parse(mends), facts };
}

export async function storedImport(tx: Tx, id: number): Promise<ImportRecord> {
  const record = await findImport(tx, { id });
  if (!record) throw notStored('import', String(id));
  return record;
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

/** `mark` tells it from every other import, also from one of the same number in a backup that was restored. */
export type MarkedImport = Receipt & { mark: string };

/** The imports after `from`, up to and with `to`, newest first. */
export async function importsBetween(
  { db }: Tx,
  span: { from: number; to: number },
): Promise<MarkedImport[]> {
  const rows = await db
    .selectFrom('imports')
    .select([...RECEIPT_COLUMNS, 'idempotency_key', 'digest'])
    .where('id', '>', span.from)
    .where('id', '<=', span.to)
    .orderBy('id', 'desc')
    .execute();
  return rows.map((row) => ({
    ...toReceipt(row),
    mark: `${row.id} ${row.at} ${row.digest} ${row.idempotency_key}`,
  }));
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
): Promise<{ changes: ChangeSet; start: number }> {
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
      .select(['start', 'entity', 'body', 'version'])
      .where('start', '>=', from)
      .where('start', '<', range.to)
      .orderBy('start')
      .limit(CHUNKS_A_STATEMENT)
      .execute();
    for (const row of rows) {
      const page = pageIn(row);
      changes[row.entity as Entity].push(page);
    }
    if (rows.length < CHUNKS_A_STATEMENT) return { changes, start };
    from = rows[rows.length - 1].start + 1;
  }
}

/** The pages that may hold any of these records, of the imports after `after`, newest first. */
export async function* pagesHolding(
  { db }: Tx,
  entity: Entity,
  seqs: readonly number[],
  after = 0,
): AsyncGenerator<{ import: number; page: ChangePage }> {
  const sorted = Int32Array.from(seqs).sort();
  const chunks = await db
    .selectFrom('import_chunks')
    .select(['import_id', 'start', 'first_seq', 'last_seq'])
    .where('entity', '=', entity)
    .where('first_seq', '<=', sorted[sorted.length - 1])
    .where('last_seq', '>=', sorted[0])
    .where('import_id', '>', after)
    // A small import's chunk spans far more records than it holds. Every version spells out the `seq` of those it does.
    .$if(sorted.length === 1, (query) => query.where('body', 'like', `%${sorted[0]}%`))
    .orderBy('import_id', 'desc')
    .execute();
  for (const { import_id: id, start, first_seq: first, last_seq: last } of chunks) {
    if (!sorted.some((seq) => seq >= first && seq <= last)) continue;
    yield { import: id, page: await readPage(db, id, start) };
  }
}
