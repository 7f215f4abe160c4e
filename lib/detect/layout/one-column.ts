import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';
import { isHeading } from '../columns/headings';
import { type Mapping, mapChoice, spacesChoice } from '../columns/mapping';
import type { Decisions } from '../decisions';
import { arePaths, pathSeparator } from '../trees/path-separator';
import type { Settings } from '../types';
import { type Layout, sampleOf } from './layout';

/** Refuses a CSV that a spreadsheet opened with the wrong delimiter and saved again, with each row in one cell. */
export function refuseRowsInCells(layout: Layout, settings: Settings): void {
  const { table, headers, header, rows } = layout;
  if (headers.length !== 1 || settings.delimiter !== undefined || settings.map || rows.length === 0) return;
  const first = table.text(header < 0 ? rows[0] : header, 0);
  if (first.split(/[,;\t|]/).filter(isHeading).length < 2) return;
  throw new Refusal(
    'rowsInCells',
    `Each row stands whole in one cell, as in ${quoted(first)}. Split it with the spreadsheet's Text to Columns, or import the original CSV.`,
  );
}

/** A single column of anything would pass for a list of roots, so that is not assumed. */
export function askAboutPlainList(
  layout: Layout,
  { kind, fields }: Mapping,
  settings: Settings,
  decisions: Decisions,
): void {
  if (kind !== 'categories' || layout.header >= 0 || fields.path === undefined || fields.id !== undefined)
    return;
  const texts = sampleOf(layout, fields.path);
  if (
    settings.map?.path !== undefined ||
    arePaths(texts) ||
    (pathSeparator(texts) !== '' && texts.length > 1)
  )
    return;
  decisions.ask('plainList', 'The file has one column, no header and no paths. How is it to be read?', [
    mapChoice(layout, 'Each line names a category', { path: fields.path }),
    ...spacesChoice(layout),
  ]);
}
