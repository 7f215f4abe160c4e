import type { NumberStyle } from '../core/rows/read-value';
import type { Source } from '../formats/source';
import type { Table } from '../formats/table';
import { detectKind } from './columns/detect-kind';
import { mapColumns } from './columns/map-columns';
import { splitIdsFromPaths } from './columns/place-columns';
import { emptyFile } from './layout/choose-sheet';
import { findLayout } from './layout/layout';
import { askAboutPlainList, refuseRowsInCells } from './layout/one-column';
import { Notes } from './notes';
import { numberStyles } from './numbers/number-styles';
import { type Job, noticeNamesForIds } from './trees/read-places';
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
