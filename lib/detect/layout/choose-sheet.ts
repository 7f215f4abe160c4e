import { caselessKey } from '../../base/ids';
import { Refusal } from '../../base/refusal';
import { listed, quoted } from '../../base/wording';
import type { Sheet, Source } from '../../formats/source';
import { detectKind } from '../columns/detect-kind';
import { isHeading } from '../columns/headings';
import { Decisions } from '../decisions';
import { choiceOf } from '../spell-settings';
import type { Choice, Settings, StoreHints } from '../types';
import { roughLayout, surveyTable } from './find-layout';
import { emptyFile } from './layout';

const names = (sheets: Sheet[]): string =>
  listed(
    sheets.map(({ name }) => quoted(name)),
    20,
  );
const sheetChoice = ({ name }: Sheet): Choice => choiceOf(name, { sheet: name });

function namedSheet({ sheets }: Source, name: string): Sheet {
  const sheet =
    sheets.find((one) => one.name === name) ??
    sheets.find((one) => caselessKey(one.name) === caselessKey(name)) ??
    (/^\d+$/.test(name) ? sheets[Number(name) - 1] : undefined);
  if (sheet) return sheet;
  throw new Refusal('unknownSheet', `The workbook has no sheet ${quoted(name)}. It has ${names(sheets)}.`);
}

/** 0 for notes, 1 for any table, 2 for one with a header that we know, 3 if that is of the wanted kind. */
async function scoreOf(
  sheet: Sheet,
  source: Source,
  { auto, kind, map, measures }: Settings,
  hints: StoreHints,
): Promise<number> {
  const survey = await surveyTable(
    sheet.table(),
    source,
    { auto, kind, map, measures },
    hints,
    new Decisions(),
  );
  const layout = roughLayout(survey, hints, { kind });
  if (layout.rows.length === 0) return 0;
  if (layout.headers.filter(isHeading).length < 2) return layout.headers.length > 1 ? 1 : 0;
  return kind === undefined || caselessKey(sheet.name) === kind || (await detectKind(layout, hints)) === kind
    ? 3
    : 2;
}

/** The sheet that the user names, or else the visible one that holds the table. */
export async function chooseSheet(
  source: Source,
  settings: Settings,
  hints: StoreHints,
  decisions: Decisions,
): Promise<Sheet> {
  const { sheets } = source;
  if (!source.isWorkbook && settings.sheet !== undefined)
    throw new Refusal(
      'unknownSheet',
      `The file has no sheet ${quoted(settings.sheet)}: it is text, not a workbook.`,
    );
  const named = settings.sheet === undefined ? undefined : namedSheet(source, settings.sheet);
  if (named && named.table().length > 0) return named;
  const filled = sheets.filter((sheet) => sheet.table().length > 0);
  if (filled.length === 0) throw emptyFile();
  if (named) {
    decisions.ask(
      'sheet',
      `The sheet ${quoted(named.name)} is empty. Which one holds the table?`,
      filled.map(sheetChoice),
    );
    return named;
  }
  if (filled.length === 1 && !filled[0].hidden) return filled[0];

  const visible = filled.some(({ hidden }) => !hidden) ? filled.filter(({ hidden }) => !hidden) : filled;
  const scores: number[] = [];
  for (const sheet of visible) scores.push(await scoreOf(sheet, source, settings, hints));
  const top = Math.max(...scores);
  const best = visible.filter((_, at) => scores[at] === top);
  const others = filled.filter((sheet) => sheet !== best[0]);
  if (best.length > 1 && top > 0)
    decisions.ask(
      'sheet',
      `The sheets ${names(best)} each hold a table. Which one is to be imported?`,
      best.map(sheetChoice),
    );
  else
    decisions.tell(
      'sheet',
      `The ${best[0].hidden ? 'hidden ' : ''}sheet ${quoted(best[0].name)} is read${others.length > 0 ? `, and not ${names(others)}` : ''}.`,
      others.map(sheetChoice),
    );
  return best[0];
}
