import { notStored } from '../../base/not-stored';
import { isRefusal } from '../../base/refusal';
import { NOUNS, onlyRecord, totalChanges } from '../../core/changes/change-set';
import { type ChangeView, type NamedChange, viewChanges, withNames } from '../../core/changes/change-view';
import { eachPage } from '../../core/changes/chunks';
import type { Catalog } from '../../core/model/catalog';
import { damagedHistory } from '../../core/model/packed';
import type { Receipt } from '../../core/model/receipt';
import { changesSentence } from '../../core/review/changes-sentence';
import type { FileFacts } from '../../core/review/file-facts';
import { doneSentence } from '../../core/review/headline';
import { describeMend } from '../../core/rows/mends';
import { readCatalog } from '../../store/catalog';
import {
  type ImportRecord,
  listImports,
  pagesHolding,
  readChanges,
  storedImport,
  undosOf,
} from '../../store/history';
import { objectsWithIds } from '../../store/objects';
import type { Tx } from '../../store/store';
import { type Caller, read } from '../access';
import { findRemoved, type RecordEntity } from '../past/removed';

/** `summary` says in words what the import did. */
export type HistoryEntry = Receipt & { summary: string; undoneBy: number | null };

/** `control` and `skipped` are left out where they were not kept: without a file, and in an import of format 1. */
export type ImportDetails = HistoryEntry & { mends: string[] } & Partial<
    Pick<FileFacts, 'control' | 'skipped'>
  >;

/** One import's change to one record. */
export type RecordStep = { receipt: Receipt; change: NamedChange };

const MOST_OF_A_RECORD = 200;
const MOST_NAMED = 3;

/** A change by hand and a small undo name their records, since no file's name tells what they were about. */
async function summaryOf(tx: Tx, { id, kind, changes }: Receipt): Promise<string> {
  const total = totalChanges(changes);
  const isNamed = kind === 'edit' || (kind === 'undo' && total <= MOST_NAMED);
  if (!isNamed) return doneSentence(kind, changes);
  // A change by hand does one thing to all its records. Only a removed definition takes its values along.
  const isOfDefinition = kind === 'edit' && changes.measures.remove + changes.attributes.remove > 0;
  const count = isOfDefinition ? 1 : total;
  const places = Array.from({ length: Math.min(count, MOST_NAMED) }, (_, place) => place);
  try {
    return changesSentence(await changesAt(tx, await storedImport(tx, id), places), count - places.length);
  } catch (error) {
    // One damaged import must not hide the list of all.
    if (isRefusal(error) && error.code === 'damaged') return doneSentence(kind, changes);
    throw error;
  }
}

async function entriesOf(tx: Tx, receipts: Receipt[]): Promise<HistoryEntry[]> {
  const undos = await undosOf(
    tx,
    receipts.map(({ id }) => id),
  );
  const entries: HistoryEntry[] = [];
  for (const receipt of receipts)
    entries.push({
      ...receipt,
      summary: await summaryOf(tx, receipt),
      undoneBy: undos.get(receipt.id) ?? null,
    });
  return entries;
}

function named(view: ChangeView, { tree }: Catalog): NamedChange {
  return withNames(view, (id) => tree.get(id)?.name);
}

/** Newest first; with `after`, oldest first from there. */
export function history(
  caller: Caller,
  page: { after?: number; before?: number; size: number },
): Promise<HistoryEntry[]> {
  return read(caller, 'viewer', async (tx) => entriesOf(tx, await listImports(tx, page)));
}

/** The latest imports without their summaries, which would each read a chunk. */
export function latestReceipts(caller: Caller, { size }: { size: number }): Promise<Receipt[]> {
  return read(caller, 'viewer', (tx) => listImports(tx, { size }));
}

export function importEntry(caller: Caller, { id }: { id: number }): Promise<ImportDetails> {
  return read(caller, 'viewer', async (tx) => {
    const { receipt, mends, facts } = await storedImport(tx, id);
    const [entry] = await entriesOf(tx, [receipt]);
    return { ...entry, mends: mends.map(describeMend), control: facts?.control, skipped: facts?.skipped };
  });
}

/** An import's changes at these places, which are in order. Only the chunks that hold them are read. */
export async function changesAt(
  tx: Tx,
  record: ImportRecord,
  places: readonly number[],
): Promise<NamedChange[]> {
  const catalog = await readCatalog(tx);
  const found: NamedChange[] = [];
  let chunk: { start: number; views: ChangeView[] } = { start: 0, views: [] };
  for (const place of places) {
    if (place >= chunk.start + chunk.views.length) {
      const { changes, start } = await readChanges(tx, record.receipt.id, { from: place, to: place + 1 });
      const pages = [...eachPage(changes)];
      chunk = {
        start,
        views: pages.flatMap(([entity, page]) => viewChanges(entity, page, record.definitions)),
      };
    }
    const view = chunk.views[place - chunk.start];
    if (!view) throw damagedHistory();
    found.push(named(view, catalog));
  }
  return found;
}

export function importChanges(
  caller: Caller,
  { id, offset, size }: { id: number; offset: number; size: number },
): Promise<NamedChange[]> {
  return read(caller, 'viewer', async (tx) => {
    const record = await storedImport(tx, id);
    const length = Math.max(0, Math.min(size, totalChanges(record.receipt.changes) - offset));
    return changesAt(
      tx,
      record,
      Array.from({ length }, (_, at) => offset + at),
    );
  });
}

/** Where a record has been, newest first, whether it is stored or was removed. */
function recordHistory(caller: Caller, entity: RecordEntity, id: string): Promise<RecordStep[]> {
  return read(caller, 'viewer', async (tx) => {
    const catalog = await readCatalog(tx);
    const stored = entity === 'objects' ? (await objectsWithIds(tx, catalog, [id]))[0] : catalog.tree.get(id);
    const seq = (stored ?? (await findRemoved(tx, entity, id)))?.seq;
    if (seq === undefined) throw notStored(NOUNS[entity], id);
    const steps: RecordStep[] = [];
    for await (const { import: importId, page } of pagesHolding(tx, entity, [seq])) {
      const at = page.seqs.indexOf(seq);
      if (at < 0) continue;
      const { receipt, definitions } = await storedImport(tx, importId);
      const [view] = viewChanges(entity, onlyRecord(page, at), definitions);
      if (steps.push({ receipt, change: named(view, catalog) }) === MOST_OF_A_RECORD) break;
    }
    return steps;
  });
}

export function objectHistory(caller: Caller, { id }: { id: string }): Promise<RecordStep[]> {
  return recordHistory(caller, 'objects', id);
}

export function categoryHistory(caller: Caller, { id }: { id: string }): Promise<RecordStep[]> {
  return recordHistory(caller, 'categories', id);
}
