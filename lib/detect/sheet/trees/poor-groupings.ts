import { NEUTRAL, subjectHint, TELLING } from '../headers/grouping-hints';
import { bestOf, coverageOf, type Sketch, varietyOf } from '../sketch';
import { settles } from './determines';
import type { Grouping } from './find-levels';
import { FEW_ROWS, qualityOf, worthOf } from './group-quality';
import { holdsStates, holdsUnits } from './no-groups';

/** `columns` are those of the `sketches` that may be levels. */
type Candidates = {
  sketches: readonly Sketch[];
  columns: readonly Sketch[];
  amounts: ReadonlySet<Sketch>;
  isList: boolean;
};

/** The score of a column that is taken only because no other groups the rows. */
export const LAST_RESORT = 0.01;

/** In a long list, first names and streets repeat too. */
const MOST_GROUPS = 50;

const byColumn = (names: Sketch, score: number): Grouping => ({ levels: [{ names }], hint: 0, score });

const holdsLabels = ({ shape }: Sketch): boolean => shape === 'text' || shape === 'code';

const repeats = (sketch: Sketch): boolean => sketch.values.length > 1 && varietyOf(sketch) <= 0.7;

/** A month or a quarter, but no day and no time. */
const holdsPeriods = ({ shape, values }: Sketch): boolean =>
  shape === 'date' &&
  values.every((value) => !value.includes(':') && (value.match(/\d+|\p{L}{3,}/gu) ?? []).length <= 2);

/** The column that is better than no tree at all. */
function lastResort(sketches: readonly Sketch[], isList: boolean): Sketch | undefined {
  const named = sketches.filter((one) => one.shape === 'text' && one.hint >= TELLING && !holdsUnits(one));
  // Such as the one type of product in a small shop.
  const single = named.find((one) => one.values.length === 1 && (!isList || one.filled > FEW_ROWS));
  if (single || isList) return single;
  const others = sketches.filter(
    (one) =>
      one.filled > FEW_ROWS &&
      coverageOf(one) >= 0.5 &&
      repeats(one) &&
      (holdsPeriods(one) || (holdsLabels(one) && !holdsUnits(one) && one.values.length <= MOST_GROUPS)),
  );
  // A budget may have one row for each of its categories.
  const few = named.filter(({ values }) => values.length <= MOST_GROUPS);
  return bestOf(few, worthOf) ?? bestOf(others, qualityOf);
}

/** Columns that are no levels, but group the rows all the same: what they are about, their state or their period. */
export function poorGroupings(
  { sketches, columns, amounts, isList }: Candidates,
  hasLevels: boolean,
): Grouping[] {
  // Bare numbers, as in `region_id` or under `Store`.
  const references = columns.filter(
    (one) => (one.hint > NEUTRAL || /(?:id|code|no)\W*$/i.test(one.meaning)) && !amounts.has(one),
  );
  const found = (hasLevels ? [] : references).map((one) =>
    byColumn(one, Math.max(worthOf(one), qualityOf(one)) / 4),
  );
  for (const one of isList ? [] : sketches.filter((one) => holdsLabels(one) && repeats(one))) {
    const hint = holdsStates(one) ? one.hint / 5 : subjectHint(one.meaning);
    if (hint === 0) continue;
    // Where the products have their types, those come first, however few they are.
    const types = columns.filter(
      (other) => other.hint > TELLING && other.values.length > 1 && settles(one, other),
    );
    found.push(byColumn(one, Math.min(hint * qualityOf(one), ...types.map((type) => worthOf(type) * 0.9))));
  }
  const last = hasLevels || found.length > 0 ? undefined : lastResort(sketches, isList);
  return last ? [byColumn(last, LAST_RESORT)] : found;
}
