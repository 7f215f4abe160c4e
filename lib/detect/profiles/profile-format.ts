import { listed, quoted } from '../../base/wording';
import type { Source } from '../../formats/source';
import type { Table } from '../../formats/table';
import type { Decisions } from '../decisions';
import { endsLikeProblems } from '../layout/layout';
import { choiceOf } from '../spell-settings';
import type { Settings } from '../types';
import { fittingSheets, headerFit } from './recognise';
import type { SavedReading } from './saved-reading';

// Where a profile's table is in a file. What the file itself makes certain goes first: this month's may be
// a workbook, or UTF-8, or have a longer title.

/** The profile's encoding and delimiter, where the file as it was `parsed` leaves them in doubt. */
export function textSettings(parsed: Source, reading: SavedReading): Settings {
  const { encoding, delimiter, sheet } = reading.settings;
  const isInDoubt = parsed.guess && encoding !== undefined && !encoding.startsWith('utf-');
  const wasText = sheet === undefined && !parsed.isWorkbook;
  const isSplit = delimiter === (parsed.delimiter || 'none') || fittingSheets(parsed, reading).fit?.isWhole;
  return { ...(isInDoubt && { encoding }), ...(wasText && !isSplit && { delimiter }) };
}

/** The sheet with the profile's columns. Of several, that is the one with the profile's name for it, or else a question. */
export function sheetByProfile(
  source: Source,
  reading: SavedReading,
  decisions: Decisions,
): string | undefined {
  if (!source.isWorkbook) return undefined;
  const fitting = fittingSheets(source, reading).sheets.map(({ name }) => name);
  const usual = (fitting.length > 0 ? fitting : source.sheets.map(({ name }) => name)).find(
    (name) => name === reading.settings.sheet,
  );
  if (fitting.length < 2) return usual ?? fitting[0];
  const message = `The sheets ${listed(fitting.map(quoted), 20)} each have the profile's columns.`;
  const choices = fitting.filter((name) => name !== usual).map((name) => choiceOf(name, { sheet: name }));
  if (usual) decisions.offer('sheet', `${message} ${quoted(usual)} is read, as before.`, choices);
  else decisions.ask('sheet', `${message} Which one is to be imported?`, choices);
  return usual ?? fitting[0];
}

/** The header's place, with the other names that its columns go by. */
export function headerSettings(table: Table, reading: SavedReading, given: Settings): Settings {
  const renamed = [...new Set([...(given.renamed ?? []), ...(reading.settings.renamed ?? [])])];
  if (given.headerLine !== undefined || table.headerLine !== undefined) return { renamed };
  if (endsLikeProblems(table.texts(0))) return { headerLine: table.lines[0] };
  if (reading.headerRows === 0) return { headerLine: 0 };
  const header = headerFit(table, reading, renamed).row;
  return {
    renamed,
    ...(header >= 0 && { headerLine: table.lines[header], headerRows: reading.headerRows as 1 | 2 }),
  };
}
