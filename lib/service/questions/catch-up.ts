import { setImmediate } from 'node:timers/promises';
import { isRefusal } from '../../base/refusal';
import type { ChangePage, Entity } from '../../core/changes/change-set';
import { countObjects } from '../../core/model/catalog';
import type { FieldColumns } from '../../core/questions/columns';
import { columnsAfter } from '../../core/questions/columns-after';
import { readCatalog, type StoredCatalog } from '../../store/catalog';
import { importsBetween, latestImportId, type MarkedImport } from '../../store/history';
import { pagesBetween } from '../../store/past';
import type { Tx } from '../../store/store';

/** The state of the store that some columns were made from. */
export type Stamp = Pick<StoredCatalog, 'tree' | 'treeRevision' | 'idMatching'> & { latest?: MarkedImport };

/** Past this share of the objects, reading them all is quicker than reading their changes. */
const MOST_CHANGED = 0.5;

export async function readStamp(tx: Tx): Promise<Stamp> {
  const { tree, treeRevision, idMatching } = await readCatalog(tx);
  const to = await latestImportId(tx);
  const [latest] = await importsBetween(tx, { from: to - 1, to });
  return { tree, treeRevision, idMatching, latest };
}

function changedBy(imports: readonly MarkedImport[], entity: Entity): number {
  return imports.flatMap(({ changes }) => Object.values(changes[entity])).reduce((a, b) => a + b, 0);
}

/** The imports from one stamp to another, if they are all that has happened. */
async function importsSince(tx: Tx, then: Stamp, now: Stamp): Promise<MarkedImport[] | undefined> {
  if (!then.latest || !now.latest || then.idMatching !== now.idMatching) return undefined;
  const imports = await importsBetween(tx, { from: then.latest.id - 1, to: now.latest.id });
  // A restored backup has another history, and a repair gives the tree a new revision without an import.
  if (imports.pop()?.mark !== then.latest.mark) return undefined;
  return then.treeRevision === now.treeRevision || changedBy(imports, 'categories') > 0 ? imports : undefined;
}

/** Brings columns up to `now` from the history's chunks. Nothing, where they are better read anew. */
export async function catchUp(
  tx: Tx,
  columns: FieldColumns,
  then: Stamp,
  now: Stamp,
): Promise<FieldColumns | undefined> {
  const imports = await importsSince(tx, then, now);
  const objects = countObjects(await readCatalog(tx));
  if (!imports || changedBy(imports, 'objects') > MOST_CHANGED * objects) return undefined;
  try {
    const pages: ChangePage[] = [];
    const span = { from: then.latest?.id ?? 0, to: now.latest?.id ?? 0 };
    for await (const page of pagesBetween(tx, 'objects', span)) pages.push(page);
    const after = await columnsAfter(columns, pages, { before: then.tree, after: now.tree }, setImmediate);
    return after.places.seqs.length === objects ? after : undefined;
  } catch (error) {
    // The present can be asked about whatever has become of the history.
    if (isRefusal(error) && error.code === 'damaged') return undefined;
    throw error;
  }
}
