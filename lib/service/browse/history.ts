import { notStored } from '../../base/not-stored';
import { onlyRecord } from '../../core/changes/change-set';
import { type ChangeView, type NamedChange, viewChanges, withNames } from '../../core/changes/change-view';
import { eachPage } from '../../core/changes/chunks';
import type { Catalog } from '../../core/model/catalog';
import type { Receipt } from '../../core/model/receipt';
import { describeMend } from '../../core/rows/mends';
import { readCatalog } from '../../store/catalog';
import {
  findImport,
  type ImportRecord,
  listImports,
  pagesHolding,
  readChanges,
  undosOf,
} from '../../store/history';
import type { Tx } from '../../store/store';
import { type Caller, read } from '../access';
import { storedObject } from './objects';

export type HistoryEntry = Receipt & { undoneBy: number | null };

const MOST_OF_AN_OBJECT = 200;

async function withUndos(tx: Tx, receipts: Receipt[]): Promise<HistoryEntry[]> {
  const undos = await undosOf(
    tx,
    receipts.map(({ id }) => id),
  );
  return receipts.map((receipt) => ({ ...receipt, undoneBy: undos.get(receipt.id) ?? null }));
}

async function storedImport(tx: Tx, id: number): Promise<ImportRecord> {
  const record = await findImport(tx, { id });
  if (!record) throw notStored('import', String(id));
  return record;
}

function named(view: ChangeView, { tree }: Catalog): NamedChange {
  return withNames(view, (id) => tree.get(id)?.name);
}

/** Newest first; with `after`, oldest first from there. */
export function history(
  caller: Caller,
  page: { after?: number; before?: number; size: number },
): Promise<HistoryEntry[]> {
  return read(caller, 'viewer', async (tx) => withUndos(tx, await listImports(tx, page)));
}

export function importEntry(
  caller: Caller,
  { id }: { id: number },
): Promise<HistoryEntry & { mends: string[] }> {
  return read(caller, 'viewer', async (tx) => {
    const { receipt, mends } = await storedImport(tx, id);
    const [entry] = await withUndos(tx, [receipt]);
    return { ...entry, mends: mends.map(describeMend) };
  });
}

export function importChanges(
  caller: Caller,
  { id, offset, size }: { id: number; offset: number; size: number },
): Promise<NamedChange[]> {
  return read(caller, 'viewer', async (tx) => {
    const { definitions } = await storedImport(tx, id);
    const catalog = await readCatalog(tx);
    const { changes, start } = await readChanges(tx, id, {
      from: offset,
      to: Math.min(offset + size, 2 ** 31 - 1),
    });
    return [...eachPage(changes)]
      .flatMap(([entity, page]) => viewChanges(entity, page, definitions))
      .slice(offset - start, offset - start + size)
      .map((view) => named(view, catalog));
  });
}

/** Where an object has been, newest first. */
export function objectHistory(
  caller: Caller,
  { id }: { id: string },
): Promise<{ receipt: Receipt; change: NamedChange }[]> {
  return read(caller, 'viewer', async (tx) => {
    const catalog = await readCatalog(tx);
    const { seq } = await storedObject(tx, catalog, id);
    const steps: { receipt: Receipt; change: NamedChange }[] = [];
    for await (const { import: importId, page } of pagesHolding(tx, 'objects', [seq])) {
      const at = page.seqs.indexOf(seq);
      if (at < 0) continue;
      const { receipt, definitions } = await storedImport(tx, importId);
      const [view] = viewChanges('objects', onlyRecord(page, at), definitions);
      if (steps.push({ receipt, change: named(view, catalog) }) === MOST_OF_AN_OBJECT) break;
    }
    return steps;
  });
}
