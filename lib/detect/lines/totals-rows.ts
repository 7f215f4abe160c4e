import { nonDataKind } from '../../formats/non-data';
import type { Table } from '../../formats/table';
import { spread } from '../sample';
import { type FigureColumn, roughValue } from './figures';
import { type Likeness, likenessOf } from './likeness';

// A total is known by its arithmetic and its place. A word such as `Total` only lowers the proof that it takes.

/** Totals are often rounded, or added up from unrounded figures. */
const TOLERANCE = 0.001;
/** How many of the rows that it adds up a row is compared with, and how many places a sum is tried from. */
const MOST = { compared: 20, starts: 500 };

/** A row whose figures are the sums of the `count` rows before it. `isLong` ones have too many digits for chance. */
type Sum = Likeness & { row: number; count: number; isOfAll: boolean; isNamed: boolean; isLong: boolean };

type TotalRows = {
  /** `isSure` where more than its figures speaks for it. */
  found: { row: number; isSure: boolean; isOfAll: boolean }[];
  /** Rows that add up others, and are data all the same. */
  doubted: number[];
};

/** Whether any of a row's texts is a word or a mark for a total. */
function namesTotal(table: Table, row: number): boolean {
  return table.texts(row).some((text) => /^(?:\*+|[Σ∑=])$/.test(text) || nonDataKind(text) === 'total');
}

const blanksOf = (table: Table, row: number, amounts: FigureColumn[]): string =>
  table
    .cells(row)
    .flatMap((cell, column) => (cell === '' || amounts.some((one) => one.column === column) ? [] : column))
    .join();

/** The rows that are worth adding up for: those that stand out, and a large last one. */
function candidatesAmong(
  table: Table,
  rows: readonly number[],
  amounts: FigureColumn[],
  outstanding: readonly number[],
): Set<number> {
  const sample = spread(rows, 60);
  const candidates = new Set(outstanding);
  const last = rows[rows.length - 1];
  const isLargest = ({ column, marks }: FigureColumn): boolean =>
    marks.some(
      (mark) =>
        !sample.some(
          (row) => roughValue(table.cell(row, column), mark) > roughValue(table.cell(last, column), mark),
        ),
    );
  if (rows.length <= sample.length || amounts.some(isLargest)) candidates.add(last);
  return candidates;
}

type Scan = {
  table: Table;
  rows: readonly number[];
  amounts: FigureColumn[];
  candidates: ReadonlySet<number>;
};

/** Goes down the rows with running sums. A sum may start at the top, after another sum, or after an odd line. */
function findSums({ table, rows, amounts, candidates }: Scan, doubted: number[]): Sum[] {
  const series = amounts.flatMap(({ column, marks }) =>
    marks.map((mark) => ({ column, mark, before: new Float64Array(rows.length + 1) })),
  );
  const counted: number[] = [];
  const starts = [0];
  const sums: Sum[] = [];
  const shapes = new Set<string>();

  const sumAt = (row: number): Sum | undefined => {
    const end = counted.length;
    const values = series.map(({ column, mark }) => roughValue(table.cell(row, column), mark));
    // A ledger that balances closes with a zero.
    const counts = (at: number): boolean =>
      Boolean(values[at]) ||
      (values[at] === 0 &&
        row === rows[rows.length - 1] &&
        series[at].before[end - 1] !== 0 &&
        Math.abs(series[at].before[end]) < 1e-6);
    const figures = new Set(series.flatMap(({ column }, at) => (counts(at) ? column : [])));
    const matching = (start: number, tolerance: number): number[] =>
      series.flatMap(({ before }, at) => {
        const sum = before[end] - before[start];
        const isAbout = Math.abs(values[at] - sum) <= tolerance * Math.abs(sum) + 1e-7;
        return counts(at) && (isAbout || (tolerance === TOLERANCE && values[at] === Math.round(sum)))
          ? at
          : [];
      });
    if (figures.size === 0 || end === 0) return undefined;
    const isNamed = namesTotal(table, row);
    // A group of one row often has no total of its own, and then the next one starts after it.
    const isExpected = isNamed || shapes.has(blanksOf(table, row, amounts));
    const loose = Array.from(
      { length: isExpected ? Math.min(MOST.starts, end - starts[starts.length - 1]) : 0 },
      (_, at) => end - 1 - at,
    );
    const tried = [...starts.slice(-MOST.starts).reverse(), 0, ...loose].filter((start) => start < end);
    for (const tolerance of [1e-9, TOLERANCE]) {
      const start = tried.find(
        (one) => matching(one, tolerance).length * (isNamed ? figures.size : 2) >= figures.size,
      );
      if (start === undefined) continue;
      const isLong = matching(start, tolerance).some(
        (at) => String(Math.abs(values[at])).replace(/^0|\.|0+$/g, '').length >= 4,
      );
      const likeness = likenessOf(table, row, counted.slice(Math.max(start, end - MOST.compared)), amounts);
      const isOdd = isNamed || (likeness.hasTheirKey === false && likeness.isEmptier);
      if (tolerance === TOLERANCE && !isOdd) continue;
      return { ...likeness, row, count: end - start, isOfAll: start === 0, isNamed, isLong };
    }
    return undefined;
  };

  for (const row of rows) {
    const sum = candidates.has(row) ? sumAt(row) : undefined;
    const standsOut = sum && (sum.hasTheirKey === undefined ? sum.isEmptier : !sum.hasTheirKey);
    const closes =
      sum?.isOfAll && sum.isLong && sum.count >= 3 && !sum.hasTheirKey && row === rows[rows.length - 1];
    if (
      sum &&
      (standsOut || closes || (sum.isNamed && (sum.isEmptier || (sum.count > 1 && !sum.hasTheirKey))))
    ) {
      sums.push(sum);
      if (sum.count > 1) shapes.add(blanksOf(table, row, amounts));
      while (starts[starts.length - 1] > counted.length - sum.count) starts.pop();
      starts.push(counted.length);
      continue;
    }
    if (sum && sum.count > 1 && (sum.isEmptier || sum.isLong || sum.isNamed)) doubted.push(row);
    const above = counted[counted.length - 1];
    const followsGap =
      table.followsBlank(row) || Math.abs(row - above) > 1 || (candidates.has(above) && !candidates.has(row));
    if (followsGap && starts[starts.length - 1] < counted.length) starts.push(counted.length);
    for (const { column, mark, before } of series)
      before[counted.length + 1] = before[counted.length] + (roughValue(table.cell(row, column), mark) || 0);
    counted.push(row);
  }
  return sums;
}

/** Small numbers add up by chance, so a sum without a word needs others like it, a telling label, or the last place. */
function byChance({ table, rows, amounts }: Scan, sums: Sum[]): Sum[] {
  const alike = new Map<string, Sum[]>();
  for (const sum of sums) {
    const shape = blanksOf(table, sum.row, amounts);
    alike
      .set(shape, alike.get(shape) ?? [])
      .get(shape)
      ?.push(sum);
  }
  // One sum of only the last few rows closes nothing.
  const isClosed = sums.at(-1)?.row === rows[rows.length - 1] && (sums.length > 1 || sums[0].isOfAll);
  const isProof = (sum: Sum, _: number, all: Sum[]): boolean =>
    sum.count > 1 &&
    (sum.isNamed || sum.isLong || (sum.hasTheirKey === false && sum.isEmptier) || all.length > 2 || isClosed);
  return [...alike.values()].flatMap((all) =>
    all.some(isProof) ? [] : all.filter(({ isNamed }) => !isNamed),
  );
}

function scanTwice(scan: Scan): TotalRows {
  let doubted: number[] = [];
  let sums = findSums(scan, doubted);
  const weak = byChance(scan, sums);
  if (weak.length > 0) {
    // They are data after all, and belong in the sums of those that follow.
    const candidates = new Set(scan.candidates);
    for (const { row } of weak) candidates.delete(row);
    doubted = weak.flatMap(({ row, count }) => (count > 1 ? row : []));
    sums = findSums({ ...scan, candidates }, doubted);
    const still = new Set(byChance(scan, sums));
    sums = sums.filter((sum) => !still.has(sum));
  }
  const found = sums.map(({ row, isNamed, isOfAll, isEmptier, isLong, hasTheirKey }) => ({
    row,
    isOfAll,
    isSure: isNamed || (isEmptier && (isLong || hasTheirKey === false)),
  }));
  return { found, doubted };
}

/** The totals and subtotals among the rows: those below what they add up, or else those above it. */
export function findTotals(
  table: Table,
  rows: readonly number[],
  amounts: FigureColumn[],
  outstanding: readonly number[],
): TotalRows & { standAbove: boolean } {
  if (amounts.length === 0 || rows.length < 2) return { found: [], doubted: [], standAbove: false };
  const candidates = candidatesAmong(table, rows, amounts, outstanding);
  if (candidates.size === 0) return { found: [], doubted: [], standAbove: false };
  const below = scanTwice({ table, rows, amounts, candidates });
  if (below.found.length > 1 || !candidates.has(rows[0])) return { ...below, standAbove: false };
  const taken = new Set(below.found.map(({ row }) => row));
  const last = rows[rows.length - 1];
  if (namesTotal(table, last)) taken.add(last);
  const upwards = rows.filter((row) => !taken.has(row)).reverse();
  const above = scanTwice({ table, rows: upwards, amounts, candidates });
  // Such a file begins with one.
  return above.found.some(({ row }) => row === rows[0])
    ? { found: [...above.found.reverse(), ...below.found], doubted: [], standAbove: true }
    : { ...below, standAbove: false };
}
