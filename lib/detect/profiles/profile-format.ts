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
  const isSplit =
    delimiter === (parsed.delimiter || 'none') || fittingSheets(parsed, reading)[0]?.fit.isWhole;
  return { ...(isInDoubt && { encoding }), ...(wasText && !isSplit && { delimiter }) };
}

/** The profile's own sheet, or else the one new sheet that has its columns. Where that leaves a doubt, it is a question. */
export function sheetByProfile(
  source: Source,
  reading: SavedReading,
  decisions: Decisions,
): string | undefined {
  if (!source.isWorkbook) return undefined;
  const fitting = fittingSheets(source, reading);
  const own = source.sheets.find(({ name }) => name === reading.settings.sheet)?.name;
  const best = fitting.filter(({ fit }) => fit.found === fitting[0].fit.found).map(({ name }) => name);
  // The sheets that stood beside the profile's are known not to be the one.
  const added = best.filter((name) => !reading.sheets?.includes(name) && name !== own);
  if (own !== undefined && added.length === 0) return own;
  if (own === undefined && added.length === 1) {
    if (source.sheets.length > 1)
      decisions.tell('sheet', `The sheet ${quoted(added[0])} is read, since it has the profile's columns.`);
    return added[0];
  }
  const candidates = own === undefined ? best : [own, ...added];
  const why =
    own === undefined
      ? 'No sheet is surely the one that the profile reads.'
      : `The profile read the sheet ${quoted(own)}, and ${listed(added.map(quoted))} now ${added.length > 1 ? 'have' : 'has'} its columns too.`;
  if (candidates.length > 0)
    decisions.ask(
      'sheet',
      `${why} Which one is to be imported?`,
      candidates.map((name) => choiceOf(name, { sheet: name })),
    );
  return candidates[0];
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
