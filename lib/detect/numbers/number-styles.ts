import { quoted } from '../../base/wording';
import {
  type DecimalMark,
  digitsOf,
  isCommonUnit,
  isCurrency,
  splitNumber,
} from '../../core/rows/numbers/parse-number';
import { amountText, type NumberStyle, PLAIN_INTEGER, unitKey } from '../../core/rows/numbers/read-value';
import { splitSide } from '../../core/rows/numbers/sides';
import { affixOf } from '../../formats/cell';
import type { Detection, NamedColumn } from '../columns/mapping';
import type { Decisions } from '../decisions';
import { type Layout, sampleOf } from '../layout/layout';
import { namesMoney } from '../sheet/headers/hints';
import { choiceOf } from '../spell-settings';
import { durationsIn } from './durations';
import { sidesInCells, sidesInColumn } from './find-sides';

type Seen = { count: number; text: string; line: number };

/** What a column's cells say about its decimal mark and unit. `open` ones, like `1,250`, fit both marks. */
type Evidence = Record<DecimalMark | 'open', Seen> & {
  hasOpenComma: boolean;
  /** An open one has two digits or more before its mark, as `85,000` does. */
  hasLargeOpen: boolean;
  numbers: number;
  hasLetters: boolean;
  units: Map<string, { unit: string; count: number }>;
};

function gatherEvidence({ table, rows }: Layout, column: number, hasSides = false): Evidence {
  const unseen = (): Seen => ({ count: 0, text: '', line: 0 });
  const evidence: Evidence = {
    point: unseen(),
    comma: unseen(),
    open: unseen(),
    hasOpenComma: false,
    hasLargeOpen: false,
    numbers: 0,
    hasLetters: false,
    units: new Map(),
  };
  for (const row of rows) {
    const written = table.cell(row, column);
    const isTyped = typeof written !== 'string';
    // A workbook's bare number has no mark to tell, and is in whatever unit the others show.
    if (written === '' || (isTyped && affixOf(written) === '')) continue;
    const cell = (hasSides && splitSide(amountText(written))?.amount) || amountText(written);
    if (PLAIN_INTEGER.test(cell)) {
      evidence.numbers++;
      continue;
    }
    let verdict: DecimalMark | 'open' = 'point';
    if (!/^-?\d+\.(?:\d\d?|\d{4,})$/.test(cell)) {
      const number = splitNumber(cell);
      evidence.hasLetters ||= /\p{L}/u.test(cell);
      const [asPoint, asComma] = number ? [digitsOf(number, 'point'), digitsOf(number, 'comma')] : [];
      if (!number || (!asPoint && !asComma)) continue;
      if (number.unit) {
        const unit = evidence.units.get(unitKey(number.unit)) ?? { unit: number.unit, count: 0 };
        unit.count++;
        evidence.units.set(unitKey(number.unit), unit);
      }
      if (isTyped || !/[.,]/.test(number.digits)) {
        evidence.numbers++;
        continue;
      }
      verdict = asPoint && asComma ? 'open' : asPoint ? 'point' : 'comma';
      evidence.hasOpenComma ||= verdict === 'open' && number.digits.includes(',');
      evidence.hasLargeOpen ||= verdict === 'open' && number.digits.length > 5;
    }
    evidence.numbers++;
    if (!isTyped && evidence[verdict].count++ === 0)
      Object.assign(evidence[verdict], { text: cell, line: table.lines[row] });
  }
  return evidence;
}

function ownMark({ point, comma, open }: Evidence): DecimalMark | undefined {
  // A few strays are problems. But where `1,250` hangs on the answer, a narrow majority is not enough.
  const margin = open.count > 0 ? 4 : 1;
  if (point.count > comma.count * margin) return 'point';
  return comma.count > point.count * margin ? 'comma' : undefined;
}

/** Among amounts of money, `5m` are millions. So is any odd word where the numbers without it are far larger. */
function isScale({ table, sample }: Layout, { name, column }: NamedColumn, unit: string): boolean {
  if (unit === '' || isCurrency(unit)) return false;
  if (namesMoney(name) && /^(?:m|mm|b|t|l)$/i.test(unit)) return true;
  const sizes = { bare: Number.POSITIVE_INFINITY, marked: 0 };
  for (const row of isCommonUnit(unit) ? [] : sample) {
    const number = splitNumber(table.text(row, column));
    const size = number?.digits.replace(/[.,]\d\d?$/, '').replace(/\D/g, '').length ?? 0;
    if (number?.unit) sizes.marked = Math.max(sizes.marked, size);
    else if (number) sizes.bare = Math.min(sizes.bare, size);
  }
  return Number.isFinite(sizes.bare) && sizes.bare >= sizes.marked + 2;
}

/** A currency sign may be on some of the numbers. Any other unit must be on most. */
function unitOf({ units, numbers }: Evidence): string {
  const all = [...units.values()].sort((a, b) => b.count - a.count);
  if (all.length === 0) return '';
  const currencies = all.filter(({ unit }) => isCurrency(unit));
  if (all[0].count * 2 > numbers) return all[0].unit;
  return currencies.length === 1 ? currencies[0].unit : '';
}

/** Large amounts of money have no three decimals, and those who separate cells with commas write no decimal comma. */
function likelyMark(seen: Evidence, delimiter?: string): DecimalMark | undefined {
  if (seen.point.count + seen.comma.count > 0) return undefined;
  const isMoney = isCurrency(unitOf(seen));
  if (isMoney && seen.hasLargeOpen) return seen.hasOpenComma ? 'point' : 'comma';
  const isTelling = isMoney || (seen.hasLargeOpen && seen.open.count >= 3);
  return delimiter === ',' && seen.hasOpenComma && isTelling ? 'point' : undefined;
}

function askForMark(name: string, { point, comma, open }: Evidence, decisions: Decisions): void {
  const at = ({ text, line }: Seen) => `${quoted(text)} on line ${line}`;
  const message =
    point.count > 0 && comma.count > 0
      ? `The column ${quoted(name)} has a decimal point in ${at(point)} and a decimal comma in ${at(comma)}. Which is right?`
      : `${at(open)}, in the column ${quoted(name)}, may have a thousands mark or a decimal mark, and nothing in the file settles it. Which is the decimal mark?`;
  decisions.ask('decimalMark', message, [
    choiceOf('Decimal point, as in 1,234.5', { decimal: 'point' }),
    choiceOf('Decimal comma, as in 1.234,5', { decimal: 'comma' }),
  ]);
}

/** Decides each measure's decimal mark and unit from all of its cells, or asks. A stream's head may leave the mark open. */
export function numberStyles(detection: Detection, measures: NamedColumn[], isHead: boolean): NumberStyle[] {
  const { layout, settings, decisions } = detection;
  const chosen = settings.decimal;
  const asWritten = measures.map(({ column }) => gatherEvidence(layout, column));
  const filled = ({ column }: NamedColumn): number =>
    layout.rows.filter((row) => layout.table.cell(row, column) !== '').length;
  const sides = measures.map((one, at) =>
    asWritten[at].hasLetters ? sidesInCells(detection, one, filled(one)) : undefined,
  );
  const evidence = measures.map(({ column }, at) =>
    sides[at] ? gatherEvidence(layout, column, true) : asWritten[at],
  );
  const beside = sides.some(Boolean) ? undefined : sidesInColumn(detection, measures);
  const marks = new Set(evidence.map(ownMark).filter((mark) => mark !== undefined));
  const sharedMark = marks.size === 1 ? [...marks][0] : undefined;
  const telling =
    settings.auto && !chosen && marks.size === 0
      ? evidence.find((seen) => likelyMark(seen, layout.delimiter))
      : undefined;
  const likely = telling && likelyMark(telling, layout.delimiter);
  if (telling)
    decisions.offer(
      'decimalMark',
      `${quoted(telling.open.text)} is read as a whole number, with a mark for the thousands.`,
      [choiceOf('It is a decimal mark', { decimal: likely === 'point' ? 'comma' : 'point' })],
    );
  let hasAsked = false;
  return measures.map(({ name, column }, at) => {
    const durations = durationsIn(name, sampleOf(layout, column, 50));
    if (durations) {
      decisions.tell('unit', `The durations in the column ${quoted(name)} are added up as hours.`);
      return { name, column, mark: 'point', unit: 'h', units: [], durations };
    }
    const seen = evidence[at];
    const isMixed = seen.point.count > 0 && seen.comma.count > 0;
    const eitherMark = layout.problemsAt !== undefined && seen.open.count === 0;
    let mark = chosen ?? ownMark(seen) ?? (isMixed ? undefined : (sharedMark ?? likely));
    const isCommaFile = layout.delimiter === ',' || layout.isOwnWorkbook;
    const unsettled = mark || !isHead ? undefined : isCommaFile ? 'byDelimiter' : 'wholly';
    // Those who write 1.250 for a thousand and more don't separate their cells with commas.
    if (!isMixed && !seen.hasOpenComma && isCommaFile) mark ??= 'point';
    if (!mark && !eitherMark && (isMixed || seen.open.count > 0) && !hasAsked) {
      askForMark(name, seen, decisions);
      hasAsked = true;
    }
    if (
      mark &&
      !chosen &&
      !ownMark(seen) &&
      mark === sharedMark &&
      seen.open.count > 0 &&
      (mark === 'comma' || seen.hasOpenComma)
    )
      decisions.tell(
        'decimalMark',
        `${quoted(seen.open.text)}, in the column ${quoted(name)}, is read with a decimal ${mark}, as the other columns are.`,
        [
          choiceOf(`The decimal mark is a ${mark === 'point' ? 'comma' : 'point'}`, {
            decimal: mark === 'point' ? 'comma' : 'point',
          }),
        ],
      );
    const unit = isScale(layout, { name, column }, unitOf(seen)) ? '' : unitOf(seen);
    if (unit) decisions.tell('unit', `The numbers in the column ${quoted(name)} are in ${unit}.`);
    const units = [...seen.units.values()].slice(0, 2).map((one) => one.unit);
    return {
      name,
      column,
      mark: mark ?? 'point',
      unit,
      units,
      eitherMark: eitherMark || Boolean(unsettled),
      unsettled,
      isMarkShown: chosen !== undefined || seen.point.count + seen.comma.count + seen.open.count > 0,
      sides: beside?.of === column ? beside.sides : sides[at],
    };
  });
}
