import type { Source } from '../../read/source';
import type { Table } from '../../read/table';
import { emptyFile } from './choose-sheet';
import { detectKind } from './detect-kind';
import { findLayout } from './layout';
import { mapColumns } from './map-columns';
import { Notes } from './notes';
import { numberStyles } from './number-styles';
import { askAboutPlainList, refuseRowsInCells } from './one-column';
import { splitIdsFromPaths } from './place-columns';
import { type Job, noticeNamesForIds } from './read-places';
import type { NumberStyle } from './read-value';
import type { ReadOptions } from './types';

/** Everything that must be known before a table's rows can be read: layout, kind, columns and numbers. */
export async function understand(
  table: Table,
  source: Pick<Source, 'delimiter' | 'isWorkbook'>,
  { settings, hints, edits = [] }: ReadOptions,
  notes: Notes,
): Promise<{ job: Job; styles: NumberStyle[] }> {
  const firstNotes = new Notes();
  let found = await findLayout(table, source, settings, hints, firstNotes);
  if (found.header < 0 && found.rows.length === 0 && !source.isWorkbook) throw emptyFile();
  refuseRowsInCells(found, settings);
  const kind = settings.kind ?? (await detectKind(splitIdsFromPaths(found), hints));
  // What counts as a total or a note depends on the kind.
  if (!settings.kind && found.passedOver.size > 0)
    found = await findLayout(table, source, { ...settings, kind }, hints, notes);
  else notes.take(firstNotes);
  if (kind === 'categories') found = splitIdsFromPaths(found);
  // Edits come after the layout, so that mending a cell never turns its row into a header or a total.
  const edited = { ...found, table: found.table.withEdits(edits) };
  const { layout, mapping } = await mapColumns(edited, kind, settings, hints, notes);
  askAboutPlainList(layout, mapping, settings, notes);
  const job = { layout, mapping, settings, hints, notes };
  await noticeNamesForIds(job);
  return { job, styles: numberStyles(layout, mapping.measures, settings.decimal, notes) };
}
