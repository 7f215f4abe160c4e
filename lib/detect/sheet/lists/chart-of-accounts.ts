import { caselessKey } from '../../../base/ids';
import type { CodeCut } from '../../../core/rows/recipe';
import { codeParents } from '../../../core/rows/trees/code-parents';
import { anyOf, headerWords, headingOf } from '../../columns/headings';
import { shareOf } from '../../sample';
import { inEnglish } from '../headers/meaning';
import type { Sheet } from '../read-sheet';
import { coverageOf, rowShare, type Sketch, varietyOf } from '../sketch';
import type { Level } from '../trees/pair-codes';

// A chart of accounts has the columns of a list of things: a code, a name and a type. But amounts are booked to its rows,
// so they are categories.

/** The classes of accounts, as their names start in some languages. */
const CLASSES = [
  'asset activos?$ ativos?$ actifs?$ aktiv attiv aktyw tillgang vastaavaa aset$ актив 資産 资产',
  'liabilit pasiv passiv passifs?$ pasyw verbindlichkeit skuld vastattavaa kewajiban пассив 負債 负债',
  'equity patrimoni capitaux eigenkapital ekuitas капитал 純資産 所有者权益',
  'income revenue ingreso receita produits$ ertrag erlos ricav przychod opbrengst intakt tuotot pendapatan доход 収益 收入',
  'expens gasto egreso despesa custo$ custos$ charges$ aufwand aufwend costi$ koszt kosten kostnad kulut beban расход 費用 费用',
  'receivable payable bank$ cash$',
].map((stems) => new RegExp(`^(?:${anyOf(stems.normalize('NFKD').replace(/\p{M}/gu, ''))})`, 'u'));

/** A wider sheet is about more than its accounts. */
const MOST_COLUMNS = 16;

const classOf = (text: string): number =>
  CLASSES.findIndex((stems) => headerWords(text).some((word) => stems.test(word)));

const namesAccounts = ({ header }: Sketch): boolean =>
  headerWords(header).some((word) => /^(?:account|acct|gl|ledger)s?$/.test(inEnglish(word).join('')));

/** Whether the column sorts the rows into assets, expenses and the like. */
function holdsClasses(sketch: Sketch, leastClasses: number): boolean {
  const classes = new Set(
    sketch.values
      .slice(0, 200)
      .map(classOf)
      .filter((found) => found >= 0),
  );
  return classes.size >= leastClasses && rowShare(sketch, (value) => classOf(value) >= 0) >= 0.4;
}

/** Whether each group has its own run of the codes, as a numbering plan gives it. */
function numbersInRuns(codes: Sketch, groups: Sketch): boolean {
  const codeAt = (row: number): string => codes.values[codes.places[row]];
  const rows = [...codes.places.keys()]
    .filter((row) => codes.places[row] >= 0)
    .sort((a, b) => (codeAt(a) < codeAt(b) ? -1 : 1));
  const runs = rows.filter((row, at) => groups.places[row] !== groups.places[rows[at - 1]]).length;
  return groups.values.length > 1 && runs <= Math.min(groups.values.length * 2, rows.length / 2);
}

function codesOf({ ids, sketches }: Sheet, names: Sketch): Sketch | undefined {
  const isCodes = (one: Sketch): boolean =>
    one !== names &&
    varietyOf(one) === 1 &&
    coverageOf(one) >= 0.5 &&
    shareOf(one.values, (value) => /^\p{L}?\d[\d ./-]*\p{L}?$/u.test(value)) >= 0.8;
  return [...sketches.filter(({ meaning }) => headingOf(meaning)?.part === 'code'), ids?.sketch].find(
    (one) => one && isCodes(one),
  );
}

/** The accounts' names with their codes, where the sheet is a chart of accounts. */
export function accountsIn(sheet: Sheet): Level | undefined {
  const { sketches, ids, groupings } = sheet;
  const isOwn = (one?: Sketch): boolean => one?.shape === 'text' && varietyOf(one) * coverageOf(one) >= 0.8;
  // An `Account` that repeats has its `Subaccount` beside it.
  const names = [
    ids && headingOf(ids.sketch.meaning) && ids.sketch,
    sheet.names,
    sketches.find(({ meaning }) => /^sub.?account(?:.?name)?$/i.test(meaning)),
  ].find(isOwn);
  const filled = sketches.filter((one) => one.filled > 0);
  if (!names || filled.length > MOST_COLUMNS) return undefined;
  const codes = codesOf(sheet, names);
  const isNamed = [names, codes].some((one) => one && namesAccounts(one));
  const groups = filled.filter((one) => one.shape === 'text' && varietyOf(one) <= 0.85);
  const top = groupings[0]?.levels[0].names;
  // The accounts of a sales team have a type or an industry such as `Bank`, but no numbering plan.
  const leastClasses = codes ? (isNamed ? 1 : 2) : 3;
  const isChart =
    groups.some((one) => holdsClasses(one, leastClasses)) ||
    (codes !== undefined && holdsClasses(names, 3)) ||
    (codes !== undefined && top !== undefined && isNamed && numbersInRuns(codes, top));
  return isChart ? { names, codes } : undefined;
}

/** Whether the codes that others extend are headings. In a flat chart, `1000 Cash` is no parent of `1100 Debtors`. */
export function hasHeadings({ names, codes = names }: Level, cut: CodeCut): boolean {
  if (cut !== 'zeros') return true;
  const parents = codeParents(codes.values, cut, caselessKey);
  const roots = [...codes.places.keys()].filter((row) => parents[codes.places[row]] === '');
  const isClass = (row: number): boolean => {
    const name = names.values[names.places[row]] ?? '';
    return headerWords(name).length === 1 && classOf(name) >= 0 && classOf(name) < CLASSES.length - 1;
  };
  return shareOf(roots, isClass) >= 0.5;
}
