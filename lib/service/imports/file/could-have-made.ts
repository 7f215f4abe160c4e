import type { KeyOf } from '../../../base/ids';
import { type ChangePage, type Field, idsIn, valuesIn } from '../../../core/changes/change-set';
import type { Receipt } from '../../../core/model/receipt';
import { skippedRows } from '../../../core/review/review';
import { isNotice } from '../../../detect/decisions';
import { latestImportId, readChanges } from '../../../store/history';
import type { Tx } from '../../../store/store';
import { planIn } from '../planning';
import type { FilePreview } from './import-file';

/** The new value of each changed field, by the record's key. */
type NewValues = Map<string, Map<Field, string>>;

function addNewValues(records: NewValues, pages: readonly ChangePage[], keyOf: KeyOf): NewValues {
  for (const page of pages) {
    const columns = page.columns.map(({ field }) => ({ field, ...valuesIn(page, field) }));
    for (const [at, key] of idsIn(page).map(keyOf).entries()) {
      const fields = records.get(key) ?? new Map();
      for (const { field, before, after } of columns)
        if (before[at] !== after[at]) fields.set(field, after[at]);
      records.set(key, fields);
    }
  }
  return records;
}

/**
 * Whether a file agrees with what the history knows of an import. Format 1 kept no hash of the file,
 * so this is how a repeat of one of its imports is told from another file.
 */
export async function couldHaveMade(tx: Tx, previewed: FilePreview, earlier: Receipt): Promise<boolean> {
  const { file, prepared, review } = previewed;
  const { keyOf, gathered } = prepared;
  const { batch, reverse } = gathered;
  if (batch.kind !== earlier.kind) return false;
  const entity = batch.kind === 'categories' ? 'categories' : 'objects';
  const pagesOf = async (id: number): Promise<ChangePage[]> => (await readChanges(tx, id)).changes[entity];
  const pages = await pagesOf(earlier.id);

  // A file names the records that it writes, but for the parents that its paths imply, and none that it removes.
  const parents = new Set(pages.flatMap((page) => valuesIn(page, 'parent').after));
  const fits = pages.flatMap((page) =>
    idsIn(page).flatMap((id, at) =>
      parents.has(id) ? [] : (page.actions[at] === 'r') === (reverse.get(id) === undefined),
    ),
  );
  // The release that made the import may have guessed otherwise, and so have read some rows and values otherwise.
  if (file.reading.decisions.some(isNotice)) return 2 * fits.filter(Boolean).length >= fits.length;
  if (fits.includes(false) || review.rows.total !== earlier.rows.total) return false;

  const latest = await latestImportId(tx);
  const since: NewValues = new Map();
  for (let id = earlier.id + 1; id <= latest; id++) addNewValues(since, await pagesOf(id), keyOf);
  const planned = addNewValues(new Map(), (await planIn(tx, batch)).plan.changes[entity], keyOf);

  // Imported now, it would leave each field as the import did. A row that has come to be skipped restores nothing.
  const restoresAll = skippedRows(review.rows) === 0;
  for (const [key, fields] of addNewValues(new Map(), pages, keyOf)) {
    for (const [field, value] of fields) {
      const left = planned.get(key)?.get(field) ?? (restoresAll ? since.get(key)?.get(field) : undefined);
      if (left !== undefined && left !== value) return false;
    }
  }
  // Whatever else it would change, later imports have changed, or have made possible for a row that was skipped.
  const unexplained = [...planned.keys()].filter((key) => !since.has(key)).length;
  return unexplained <= (latest > earlier.id ? skippedRows(earlier.rows) : 0);
}
