import { quoted } from '../../base/wording';
import { amountText } from '../../core/rows/numbers/read-value';
import {
  SIDE_PAIRS,
  type Sides,
  sideOf,
  sideWord,
  splitSide,
  withoutSide,
} from '../../core/rows/numbers/sides';
import { labelOf } from '../../core/rows/recipe';
import { type Detection, type NamedColumn, treeColumns } from '../columns/mapping';
import { sampleOf } from '../layout/layout';
import { roughValue } from '../lines/figures';
import { namesMoney } from '../sheet/headers/hints';
import { choiceOf } from '../spell-settings';

/** Each word of a side in a column, with the lines that have it. */
type Words = Map<string, number[]>;

const LABELS = {
  negative: 'Credits are negative',
  positive: 'Debits are negative',
  unsigned: 'Neither is negative',
};

const arePair = (words: Words): boolean =>
  words.size === 2 && SIDE_PAIRS.some((pair) => pair.every((word) => words.has(word)));

function wordsIn({ layout: { table, rows } }: Detection, wordAt: (row: number) => string | undefined): Words {
  const words: Words = new Map();
  for (const row of rows) {
    const word = wordAt(row);
    if (word)
      words
        .set(word, words.get(word) ?? [])
        .get(word)
        ?.push(table.lines[row]);
  }
  return words;
}

function decide({ settings, decisions }: Detection, words: Words, where: string): Sides['credit'] {
  if (settings.credit) return settings.credit;
  // Where only the debits are marked, or money goes "off" and "on", it is a bank that speaks.
  const isOfBank = words.has('af') || [...words.keys()].every((word) => sideOf(word) === 0);
  const credit = isOfBank ? 'positive' : 'negative';
  const [word, lines] = [...words].find(([one]) => sideOf(one) === Number(credit === 'negative')) ?? ['', []];
  decisions.offer(
    'credit',
    `${where} marks debits and credits. Amounts marked ${quoted(word.length > 1 ? word[0].toUpperCase() + word.slice(1) : word.toUpperCase())} are read as negative.`,
    (['negative', 'positive', 'unsigned'] as const).flatMap((other) =>
      other === credit ? [] : choiceOf(LABELS[other], { credit: other }),
    ),
    lines,
  );
  return credit;
}

/** Words such as `Dr` and `Cr` beside a column's amounts. `5 H` may be hours and `5 Cr` crores, so one word alone needs more. */
export function sidesInCells(
  detection: Detection,
  { name, column }: NamedColumn,
  numbers: number,
): Sides | undefined {
  const { table } = detection.layout;
  let areMoney = true;
  const words = wordsIn(detection, (row) => {
    const text = amountText(table.cell(row, column));
    const word = /\p{L}/u.test(text) ? splitSide(text)?.word : undefined;
    if (word)
      areMoney &&= /[.,]\d\d(?!\d)/.test(withoutSide(text)) || typeof table.cell(row, column) !== 'string';
    return word;
  });
  const [[word, lines] = ['', []]] = words;
  const isAlone =
    words.size === 1 &&
    areMoney &&
    (word.length === 1 ? namesMoney(name) : word !== 'cr' || lines.length < numbers);
  if (!arePair(words) && !isAlone && !(detection.settings.credit && words.size > 0)) return undefined;
  return { credit: decide(detection, words, `The column ${quoted(name)}`) };
}

/** A column of such words, and the amounts of money next to it, which have no signs of their own. */
export function sidesInColumn(
  detection: Detection,
  measures: NamedColumn[],
): { of: number; sides: Sides } | undefined {
  const { layout, mapping, settings } = detection;
  const { table, rows } = layout;
  const isSide = (column: number): boolean => {
    const texts = sampleOf(layout, column, 30);
    return texts.length > 0 && texts.every((text) => sideOf(sideWord(text)) >= 0);
  };
  if (measures.length === 0 || settings.credit === 'unsigned') return undefined;
  const used = [...mapping.ignored, ...treeColumns(mapping), mapping.fields.id];
  const column = [...layout.headers.keys()].find((one) => !used.includes(one) && isSide(one));
  if (column === undefined) return undefined;
  const words = wordsIn(detection, (row) => sideWord(table.text(row, column)));
  const money = measures.filter(({ name }) => namesMoney(name) && !/balance|saldo/i.test(name));
  const [nearest] = (
    money.length > 0 ? money : measures.filter((one) => Math.abs(one.column - column) === 1)
  ).toSorted((a, b) => Math.abs(a.column - column) - Math.abs(b.column - column));
  // Two letters may be grades or sizes, unless they stand beside the amounts or their header spells them.
  const letters = [...words.keys()].every((word) => word.length === 1);
  const isSpelt = /\b(?:d\W?c|s\W?h|dr\W?cr)\b|debit|soll|sign/i.test(layout.headers[column]);
  if (!arePair(words) || !nearest || (letters && !isSpelt && nearest.column !== column - 1)) return undefined;
  const isNegative = (row: number): boolean =>
    (['point', 'comma'] as const).some((mark) => roughValue(table.cell(row, nearest.column), mark) < 0);
  if (rows.some(isNegative)) return undefined;
  const where = `For ${quoted(nearest.name)}, the column ${quoted(labelOf(layout, column))}`;
  return { of: nearest.column, sides: { column, credit: decide(detection, words, where) } };
}
