import { caselessKey } from '../../../base/ids';
import { listed, quoted } from '../../../base/wording';
import { isNull } from '../../../core/rows/numbers/read-value';
import { labelOf } from '../../../core/rows/recipe';
import type { Decisions } from '../../decisions';
import type { Layout } from '../../layout/layout';
import { NO_VALUE } from '../../numbers/no-value';
import { choiceOf } from '../../spell-settings';

/** A formula that failed or was never worked out, and a cell that was too narrow, hide a number that is wanted. */
const HIDES_NUMBER = /^(?:#.*[!?]|#+|=.*|-?inf(?:inity)?)$/i;
const USUAL = /^(?:variable|varies|tb[ac]|vacant|withheld|redacted|confidential|n\.?d\.?|s\/d)$/i;
const WORDS = /^\p{L}[\p{L} ._]{2,23}$/u;
/** A column with more words of its own than this is text with some numbers in it. */
const MOST_WORDS = 2;

/**
 * Those of a column's distinct texts that stand for no value: the usual ones, and a word that a system writes again
 * and again. A word that stands once may be a slip, or the cell of another column.
 */
export function placeholdersAmong(
  counts: readonly [text: string, count: number][],
  header: string,
): string[] {
  const texts = counts.filter(([text]) => !/\p{N}/u.test(text) && !HIDES_NUMBER.test(text) && !isNull(text));
  const isUsual = (text: string): boolean => NO_VALUE.test(text) || USUAL.test(text);
  const words = texts.filter(([text]) => !isUsual(text) && WORDS.test(text));
  const isOwn = (text: string, count: number): boolean =>
    words.length <= MOST_WORDS && count > 1 && WORDS.test(text) && caselessKey(text) !== caselessKey(header);
  return texts.flatMap(([text, count]) => (isUsual(text) || isOwn(text, count) ? text : []));
}

/** For each text without a digit, in any letter case, its first spelling and its lines. */
function textsIn({ table, rows }: Layout, column: number): { text: string; lines: number[] }[] {
  const found = new Map<string, { text: string; lines: number[] }>();
  for (const row of rows) {
    const cell = table.cell(row, column);
    if (cell === '' || typeof cell === 'number' || (typeof cell === 'string' && /\d/.test(cell))) continue;
    const text = table.text(row, column);
    const own = found.get(caselessKey(text)) ?? { text, lines: [] };
    found.set(caselessKey(text), own);
    own.lines.push(table.lines[row]);
  }
  return [...found.values()];
}

/** The placeholders in these columns of amounts, going by every row. */
export function choosePlaceholders(
  layout: Layout,
  columns: readonly number[],
  decisions: Decisions,
): string[] | undefined {
  const texts = columns.map((column) => textsIn(layout, column));
  const chosen = new Map(
    texts
      .flatMap((own, at) =>
        placeholdersAmong(
          own.map(({ text, lines }) => [text, lines.length]),
          layout.headers[columns[at]],
        ),
      )
      .map((text) => [caselessKey(text), text]),
  );
  if (chosen.size === 0) return undefined;
  const met = texts.map((own) => own.filter(({ text }) => chosen.has(caselessKey(text))));
  const labels = columns.flatMap((column, at) => (met[at].length > 0 ? quoted(labelOf(layout, column)) : []));
  decisions.offer(
    'placeholders',
    `Read as no value in ${listed(labels)}: ${listed([...chosen.values()].map(quoted))}. So that this clears no stored value, no blank cell of this file does either.`,
    [choiceOf('Skip those rows', { asWritten: true })],
    [...new Set(met.flat().flatMap(({ lines }) => lines))].sort((a, b) => a - b),
  );
  return [...chosen.values()];
}
