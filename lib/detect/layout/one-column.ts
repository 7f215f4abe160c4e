import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';
import { splitCells } from '../../formats/text/split-cells';
import { isHeading } from '../columns/headings';
import { type Mapping, mapChoice, spacesChoice } from '../columns/mapping';
import type { Decisions } from '../decisions';
import { choiceOf } from '../spell-settings';
import { arePaths, pathSeparator } from '../trees/path-separator';
import type { Parsed, Settings } from '../types';
import { type Layout, sampleOf } from './layout';

/** Takes apart a sheet that a spreadsheet made of a CSV with the wrong delimiter, with each row in one cell. */
export function withCellsSplit(parsed: Parsed, { asWritten, map }: Settings, decisions: Decisions): Parsed {
  const { table } = parsed;
  const isSplitBy = (mark: string): boolean =>
    table.text(0, 0).replaceAll('"', '').split(mark).filter(isHeading).length >= 2;
  if (
    parsed.sheet === undefined ||
    asWritten ||
    table.length < 2 ||
    Object.values(map ?? {}).includes(table.text(0, 0))
  )
    return parsed;
  const delimiter = [',', ';', '\t', '|'].find(isSplitBy);
  if (!delimiter || table.lines.some((_, row) => table.width(row) > 1)) return parsed;
  decisions.tell('quotes', `Each row stands whole in one cell, and is split at ${quoted(delimiter)}.`, [
    choiceOf('Take the text as written', { asWritten: true }),
  ]);
  return { ...parsed, table: splitCells(table, delimiter), delimiter, isWorkbook: false };
}

/** Refuses such a file where the spreadsheet split some of its rows too, and so may have changed their parts. */
export function refuseRowsInCells(layout: Layout, settings: Settings): void {
  const { table, header, rows } = layout;
  const isChosen = settings.delimiter !== undefined || settings.map || settings.asWritten;
  const top = header < 0 ? rows[0] : header;
  if (isChosen || rows.length === 0 || table.width(top) !== 1) return;
  const first = table.text(top, 0);
  if (first.split(/[,;\t|]/).filter(isHeading).length < 2) return;
  throw new Refusal(
    'rowsInCells',
    `Each row stands whole in one cell, as in ${quoted(first)}. The spreadsheet expected another delimiter. Import the original CSV.`,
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
