import type { KeyOf } from '../../base/ids';
import { type ChangePage, type Field, idsIn, valuesIn } from '../../core/changes/change-set';
import type { Receipt } from '../../core/model/receipt';
import { skippedRows } from '../../core/review/review';
import { latestImportId, readChanges } from '../../store/history';
import type { Tx } from '../../store/store';
import type { FilePreview } from './import-file';
import { planIn } from './planning';

/** The new value of each changed field, by the record's key. */
function newValues(pages: readonly ChangePage[], keyOf: KeyOf): Map<string, Map<Field, string>> {
  const records = new Map<string, Map<Field, string>>();
  for (const page of pages) {
    const columns = page.columns.map(({ field }) => ({ field, ...valuesIn(page, field) }));
    for (const [at, id] of idsIn(page).entries()) {
      const changed = columns.filter(({ before, after }) => before[at] !== after[at]);
      records.set(keyOf(id), new Map(changed.map(({ field, after }) => [field, after[at]])));
    }
  }
  return records;
}

/**
 * Whether a file agrees with all that the history knows of an import. Format 1 kept no hash of the file,
 * so this is how a repeat of one of its imports is told from another file.
 */
export async function couldHaveMade(tx: Tx, previewed: FilePreview, earlier: Receipt): Promise<boolean> {
  const { keyOf, gathered } = previewed.prepared;
  const { batch, reverse } = gathered;
  if (batch.kind !== earlier.kind || previewed.review.rows.total !== earlier.rows.total) return false;
  const entity = batch.kind === 'categories' ? 'categories' : 'objects';
  const pagesOf = async (id: number): Promise<ChangePage[]> => (await readChanges(tx, id)).changes[entity];

  // The file names every record that the import wrote, and none that it removed.
  const pages = await pagesOf(earlier.id);
  const agrees = (page: ChangePage): boolean =>
    idsIn(page).every((id, at) => (page.actions[at] === 'r') === (reverse.get(id) === undefined));
  if (!pages.every(agrees)) return false;

  // It gives no field another value than the import did.
  const planned = newValues((await planIn(tx, batch)).plan.changes[entity], keyOf);
  if (planned.size === 0) return true;
  for (const [key, fields] of newValues(pages, keyOf)) {
    for (const [field, value] of fields) if ((planned.get(key)?.get(field) ?? value) !== value) return false;
  }

  // What it would change now, later imports have changed, or have made possible for a row that was skipped.
  const latest = await latestImportId(tx);
  for (let id = earlier.id + 1; id <= latest && planned.size > 0; id++) {
    for (const changed of (await pagesOf(id)).flatMap(idsIn)) planned.delete(keyOf(changed));
  }
  return planned.size <= (latest > earlier.id ? skippedRows(earlier.rows) : 0);
}
