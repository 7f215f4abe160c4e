import { fromUnits, toUnits } from '../../base/decimal';
import { decimalsIn, type Figure, formatFigure } from '../../base/figures';
import { MAX_DECIMALS } from '../../base/limits';
import { quoted } from '../../base/wording';
import { ExactSums } from '../model/exact-sums';
import { isSkipped } from '../plan/types';
import type { Prepared } from '../rows/mends';
import { verdictIn } from './preview';

/** One measure's control totals, over the numbers that could be read: `file` is `taken` plus `skipped`. */
export type Control = Figure & {
  file: string;
  taken: string;
  skipped: string;
  /** The total that the file gives itself. */
  stated?: { line: number; value: string; agrees: boolean };
};

const [TAKEN, SKIPPED] = [0, 1];

/** For each row, the batch's entry that writes it or finds it unchanged, or -1. */
function entriesOfRows({ rows, gathered }: Prepared, verdicts: string): Int32Array {
  const entries = new Int32Array(rows.ids.length).fill(-1);
  gathered.entries.forEach((row, entry) => {
    if (isSkipped(verdictIn(verdicts, entry))) return;
    entries[row] = entry;
    if (rows.addsUp) for (const repeat of gathered.repeats.get(row) ?? []) entries[repeat] = entry;
  });
  return entries;
}

/** A total may be rounded itself, or be made from figures before they were. */
function isAbout(stated: string, sum: bigint, rows: number, decimals: number): boolean {
  const size = (units: bigint): bigint => (units < 0n ? -units : units);
  const half = (places: number): bigint => 10n ** BigInt(MAX_DECIMALS - places) / 2n;
  const ofRows = decimals > 0 ? half(decimals) * BigInt(Math.ceil(Math.sqrt(rows)) + 1) : 0n;
  const ofTotal = decimalsIn(stated) === 0 && decimals > 0 && size(sum) > toUnits('500') ? half(0) : 0n;
  return size(toUnits(stated) - sum) <= ofTotal + ofRows;
}

export function controlTotals(prepared: Prepared, verdicts: string): Control[] {
  const { read, gathered } = prepared;
  const { batch } = gathered;
  if (batch.kind !== 'objects' || read.measures.length === 0) return [];
  const entries = entriesOfRows(prepared, verdicts);
  return read.measures.map(({ name, unit, decimals, values, isRolledUp }, at) => {
    const sums = new ExactSums(2, 1);
    const written = batch.measures[at].values;
    let count = 0;
    for (let row = 0; row < values.length; row++) {
      if (values[row] === '') continue;
      // A row that only states the sum of those below it is written without that figure.
      sums.addValue(entries[row] >= 0 && written[entries[row]] !== '' ? TAKEN : SKIPPED, 0, values[row]);
      count++;
    }
    const [taken, skipped] = [TAKEN, SKIPPED].map((side) => sums.totalsOf(side).sums[0]);
    const control = {
      name,
      unit,
      decimals,
      file: fromUnits(taken + skipped),
      taken: fromUnits(taken),
      skipped: fromUnits(skipped),
    };
    const value = read.stated?.values[at];
    if (!read.stated || !value) return control;
    const sum = isRolledUp ? taken : taken + skipped;
    const agrees = isAbout(value, sum, count, decimals ?? 0);
    // Below a column of prices, a totals row may have their mean.
    const isMean =
      !agrees && count > 1 && isAbout(value, sum / BigInt(count), 1, Math.max(1, decimalsIn(value)));
    return isMean ? control : { ...control, stated: { line: read.stated.line, value, agrees } };
  });
}

/** Whether the file's own total agrees with its rows. */
export function statedSentence(control: Control): string {
  const { name, file, stated } = control;
  if (!stated) return '';
  const own = `The file's own total of ${quoted(name)}, ${formatFigure(stated.value, control)} on line ${stated.line},`;
  if (stated.agrees) return `${own} agrees with its rows.`;
  return `${own} does not agree with its rows, which add up to ${formatFigure(file, control)}. Rows may be missing, or their numbers unreadable.`;
}
