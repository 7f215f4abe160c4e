import { LRUCache } from 'lru-cache';
import { inPieces } from '../../base/lists/in-pieces';
import { searchFor } from '../../base/words';
import { type ChangeSet, ENTITIES } from '../../core/changes/change-set';
import { type NamedChange, textOfChange, viewChanges } from '../../core/changes/change-view';
import { eachPage } from '../../core/changes/chunks';
import type { Definitions } from '../../core/model/records';
import { csvLine, withMark } from '../../formats/text/write-csv';
import { readCatalog } from '../../store/catalog';
import { type ImportRecord, readChanges, storedImport } from '../../store/history';
import { pagesBetween } from '../../store/past';
import type { Tx } from '../../store/store';
import { type Caller, read } from '../access';
import { changesAt } from './history';

/** The places of the changes that a search found, so that scrolling does not search again. */
const searches = new LRUCache<string, number[]>({
  maxSize: 2_000_000,
  sizeCalculation: (places) => places.length + 1_000,
});

async function placesFound(
  tx: Tx,
  { receipt, definitions }: ImportRecord,
  search: string,
): Promise<number[]> {
  const { tree, revision } = await readCatalog(tx);
  const key = `${revision} ${receipt.id} ${search}`;
  const cached = searches.get(key);
  if (cached) return cached;
  const matches = searchFor(search);
  const nameOf = (id: string): string | undefined => tree.get(id)?.name;
  const places: number[] = [];
  let place = 0;
  for (const entity of ENTITIES) {
    for await (const page of pagesBetween(tx, entity, { from: receipt.id - 1, to: receipt.id })) {
      for (const view of viewChanges(entity, page, definitions)) {
        if (matches(textOfChange(view, nameOf))) places.push(place);
        place++;
      }
    }
  }
  searches.set(key, places);
  return places;
}

/** An import's changes that hold every word of a search, as in its preview. */
export function searchChanges(
  caller: Caller,
  { id, search, offset, size }: { id: number; search: string; offset: number; size: number },
): Promise<{ total: number; items: NamedChange[] }> {
  return read(caller, 'viewer', async (tx) => {
    const record = await storedImport(tx, id);
    const places = await placesFound(tx, record, search);
    return { total: places.length, items: await changesAt(tx, record, places.slice(offset, offset + size)) };
  });
}

function* csvLines(changes: ChangeSet, definitions: Definitions): Generator<string> {
  yield csvLine(['action', 'entity', 'id', 'name', 'field', 'before', 'after']);
  for (const [of, page] of eachPage(changes)) {
    for (const { action, entity, id, name, fields } of viewChanges(of, page, definitions)) {
      // A record may come or go without a value in any field.
      if (fields.length === 0) yield csvLine([action, entity, id, name, '', '', '']);
      for (const { field, before, after, measure } of fields)
        yield csvLine([action, entity, id, name, field, before, after], (column) => column > 4 && !!measure);
    }
  }
}

/** An import's changes as CSV, a row for each changed field. */
export function exportChanges(
  caller: Caller,
  { id, bom }: { id: number; bom: boolean },
): Promise<Iterable<string>> {
  return read(caller, 'viewer', async (tx) => {
    const { definitions } = await storedImport(tx, id);
    return withMark(inPieces(csvLines((await readChanges(tx, id)).changes, definitions)), bom);
  });
}
