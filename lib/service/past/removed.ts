import { LRUCache } from 'lru-cache';
import { caselessKey } from '../../base/ids';
import { quoted } from '../../base/wording';
import { type ChangePage, idsIn, valuesIn } from '../../core/changes/change-set';
import { type Receipt, titleOf } from '../../core/model/receipt';
import { readCatalog } from '../../store/catalog';
import { importsBetween, latestImportId, type MarkedImport } from '../../store/history';
import { objectsWithIds } from '../../store/objects';
import type { Tx } from '../../store/store';
import { type Caller, read } from '../access';
import { pagesOfImport } from './steps';

export type RecordEntity = 'objects' | 'categories';

/** A record that is gone, and the last import to remove it. */
export type Removed = { seq: number; id: string; name: string; receipt: Receipt };

/** The keys of the ids that an import removed, as one text with a NUL around each. No id holds one. */
const removals = new LRUCache<string, string>({
  maxSize: 40_000_000,
  sizeCalculation: (keys) => keys.length + 100,
});

const removesAny = ({ actions }: ChangePage): boolean => actions.includes('r');

async function removedKeys(tx: Tx, one: MarkedImport, entity: RecordEntity): Promise<string> {
  const cached = removals.get(`${entity} ${one.mark}`);
  if (cached !== undefined) return cached;
  const pieces = [''];
  for await (const page of pagesOfImport(tx, one, entity)) {
    if (!removesAny(page)) continue;
    const ids = idsIn(page).filter((_, at) => page.actions[at] === 'r');
    pieces.push(ids.map(caselessKey).join('\0'));
  }
  const keys = [...pieces, ''].join('\0');
  removals.set(`${entity} ${one.mark}`, keys);
  return keys;
}

/** Nothing for an id that is stored, or never was. */
export async function findRemoved(tx: Tx, entity: RecordEntity, id: string): Promise<Removed | undefined> {
  const catalog = await readCatalog(tx);
  const stored = entity === 'objects' ? (await objectsWithIds(tx, catalog, [id]))[0] : catalog.tree.get(id);
  if (stored) return undefined;
  const key = catalog.keyOf(id);
  for (const one of await importsBetween(tx, { from: 0, to: await latestImportId(tx) })) {
    if (one.changes[entity].remove === 0) continue;
    if (!(await removedKeys(tx, one, entity)).includes(`\0${caselessKey(id)}\0`)) continue;
    for await (const page of pagesOfImport(tx, one, entity)) {
      const ids = removesAny(page) ? idsIn(page) : [];
      const at = ids.findIndex((other, place) => page.actions[place] === 'r' && catalog.keyOf(other) === key);
      const { mark: _, ...receipt } = one;
      if (at >= 0)
        return { seq: page.seqs[at], id: ids[at], name: valuesIn(page, 'name').before[at], receipt };
    }
  }
  return undefined;
}

export function removedRecord(
  caller: Caller,
  { entity, id }: { entity: RecordEntity; id: string },
): Promise<Removed | null> {
  return read(caller, 'viewer', async (tx) => (await findRemoved(tx, entity, id)) ?? null);
}

export function removalSentence({ id, receipt }: Removed): string {
  return `Import ${receipt.id} (${titleOf(receipt)}) removed ${quoted(id)} on ${receipt.at.slice(0, 10)}.`;
}

/** As a search gives it in JSON. */
export function briefly({ id, name, receipt }: Removed): { id: string; name: string; import: number } {
  return { id, name, import: receipt.id };
}
