import { counted, listed, quoted } from '../../base/wording';
import { isCurrency, splitNumber } from '../../core/rows/numbers/parse-number';
import { labelOf, type Recipe } from '../../core/rows/recipe';
import type { Rows } from '../../core/rows/rows';
import { headingOf } from '../columns/headings';
import { type Detection, realColumns, refOf, usedColumns } from '../columns/mapping';
import { sampleOf } from '../layout/layout';
import { shareOf } from '../sample';
import { namesMoney, namesNoAmount } from '../sheet/headers/hints';
import { choiceOf } from '../spell-settings';
import type { Settings } from '../types';
import { checkNearIds, checkOddIds } from './check-ids';

// Whatever led to these rows, some results are so unlikely that the user must be told.

/** A Latin letter beside a Cyrillic or Greek one in a word, or UTF-8 that was read as Latin-1. */
const MIXED =
  /[a-z]\p{Script=Cyrillic}|\p{Script=Cyrillic}[a-z]|[a-z]{2}\p{Script=Greek}|\p{Script=Greek}[a-z]{3}|Ã[\u00a0-\u00bfŸ–œ]|â€|Ð[\u00b0-\u00bf]/u;

function checkScripts(
  { settings, decisions }: Detection,
  { ids, names = [], lines }: Rows,
  recipe: Recipe,
): void {
  const at: number[] = [];
  let example = '';
  for (let row = 0; row < ids.length; row++) {
    const text = names[row] || ids[row];
    if (!/[^ -~]/.test(text) || !MIXED.test(text)) continue;
    example ||= text;
    at.push(lines[row]);
  }
  if (at.length === 0) return;
  const others =
    recipe.encoding === undefined || settings.encoding ? [] : ['utf-8', 'windows-1252', 'windows-1251'];
  decisions.offer(
    'scripts',
    `${quoted(example)} on line ${at[0]} mixes scripts or has garbled letters. The file may have been saved or read in a wrong encoding.`,
    others.flatMap((encoding) =>
      encoding === recipe.encoding || recipe.encoding === 'utf-8'
        ? []
        : choiceOf(`Read it as ${encoding}`, { encoding }),
    ),
    at,
  );
}

/** Columns that look like amounts, and that no total will count. What the user gave a use is not doubted. */
function checkAmounts({ layout, mapping, decisions }: Detection, recipe: Recipe, given: Settings): void {
  if (given.measures || layout.header < 0 || decisions.list.some(({ topic }) => topic === 'measures')) return;
  const used = usedColumns({
    ...mapping,
    attributes: given.attributes ? mapping.attributes : [],
    ignored: given.ignored ? mapping.ignored : [],
  });
  for (const { factors } of recipe.products) for (const { column } of factors) used.add(column);
  const unused = realColumns(layout).filter((column) => {
    const header = layout.headers[column];
    const texts =
      used.has(column) || headingOf(header) || namesNoAmount(header) ? [] : sampleOf(layout, column, 30);
    const isMoney = (text: string): boolean =>
      isCurrency(splitNumber(text)?.unit ?? '') && /\p{Sc}| /u.test(text);
    const isNamed =
      namesMoney(header) && !/(?:id|code|no|date|type|grade|band|cent(?:er|re))\W*$/i.test(header);
    return (
      shareOf(texts, isMoney) >= 0.5 ||
      (isNamed && shareOf(texts, (text) => /^\W{0,3}\d[^/:-]*$/.test(text)) >= 0.5)
    );
  });
  if (unused.length === 0) return;
  const refs = [...mapping.measures.map(({ column }) => column), ...unused].map((column) =>
    refOf(layout, column),
  );
  const names = listed(unused.map((column) => quoted(labelOf(layout, column))));
  const cause = mapping.kind === 'objects' ? '' : `, since a file of ${mapping.kind} has no measures`;
  decisions.offer(
    'unusedAmounts',
    `${names} ${unused.length > 1 ? 'look' : 'looks'} like amounts, such as ${quoted(sampleOf(layout, unused[0], 30)[0])}, and will not be added up${cause}.`,
    mapping.kind === 'objects' ? [choiceOf('Add up', { measures: refs })] : [],
  );
}

/** Two stray quotes make one well-formed cell of the rows between them, and only a person can tell. */
function checkQuotes({ layout, decisions }: Detection, { lines, ids, names, categories }: Rows): void {
  const { delimiter, headers } = layout;
  if (!delimiter || headers.length < 2) return;
  const holdsRow = (text = '') =>
    text.split(/[\r\n]/).some((line, at) => at > 0 && line.split(delimiter).length >= headers.length);
  const row = lines.findIndex(
    (line, at) => lines[at + 1] !== line + 1 && [ids[at], names?.[at], categories?.[at]].some(holdsRow),
  );
  if (row >= 0)
    decisions.offer(
      'quotes',
      `A quoted cell on line ${lines[row]} runs over lines that look like rows. If they are, its quote is a stray one.`,
      [],
      [lines[row]],
    );
}

function tellNewTops({ decisions }: Detection, rows: Rows, { place }: Recipe): void {
  if (rows.kind !== 'categories' || place?.by !== 'id' || rows.implied === 0) return;
  const tops = rows.ids.slice(-rows.implied);
  decisions.tell(
    'parents',
    `Created as roots, for want of rows of their own: ${counted(tops.length, 'parent')}, ${listed(tops.map(quoted))}.`,
    [choiceOf('Create none', { createCategories: false })],
    rows.lines.slice(-rows.implied),
  );
}

/** `given` are the user's own settings, without a sheet's guesses. */
export async function checkRows(
  detection: Detection,
  rows: Rows,
  recipe: Recipe,
  given: Settings,
): Promise<void> {
  checkQuotes(detection, rows);
  tellNewTops(detection, rows, recipe);
  checkAmounts(detection, recipe, given);
  // An assignment creates nothing, so an odd id shows as not found.
  if (rows.kind === 'assignments') return;
  checkScripts(detection, rows, recipe);
  await checkOddIds(detection, rows);
  await checkNearIds(detection, rows);
}
