import { subjectHint, TELLING } from '../headers/grouping-hints';
import { bestOf, type Sketch, varietyOf } from '../sketch';
import type { Grouping } from './find-levels';
import { FEW_ROWS, qualityOf, worthOf } from './group-quality';
import { holdsStates } from './no-groups';

/** `columns` are those of the `sketches` that may be levels. */
type Candidates = {
  sketches: readonly Sketch[];
  columns: readonly Sketch[];
  amounts: ReadonlySet<Sketch>;
  isList: boolean;
};

const byColumn = (names: Sketch, score: number): Grouping => ({ levels: [{ names }], hint: 0, score });

/** A month or a quarter, but no day and no time. */
const holdsPeriods = ({ shape, values }: Sketch): boolean =>
  shape === 'date' &&
  values.every((value) => !value.includes(':') && (value.match(/\d+|\p{L}{3,}/gu) ?? []).length <= 2);

/** Columns that are no levels, but group the rows all the same: what they are about, their state or their period. */
export function poorGroupings(
  { sketches, columns, amounts, isList }: Candidates,
  hasLevels: boolean,
): Grouping[] {
  // A bare reference such as `region_id` is better than no tree at all.
  const references = columns.filter((one) => /(?:id|code|no)\W*$/i.test(one.meaning) && !amounts.has(one));
  const found = (hasLevels ? [] : references).map((one) =>
    byColumn(one, Math.max(worthOf(one), qualityOf(one)) / 4),
  );
  const repeating = isList ? [] : sketches.filter((one) => one.values.length > 1 && varietyOf(one) <= 0.7);
  const labels = repeating.filter(({ shape }) => shape === 'text' || shape === 'code');
  for (const one of labels) {
    const hint = holdsStates(one) ? one.hint / 5 : subjectHint(one.meaning);
    if (hint > 0) found.push(byColumn(one, hint * qualityOf(one)));
  }
  if (hasLevels || found.length > 0) return found;
  // So is one group, such as the one type of product in a small shop.
  const single = sketches.find(
    (one) => one.values.length === 1 && one.shape === 'text' && one.hint >= TELLING,
  );
  if (single && (!isList || single.filled > FEW_ROWS)) return [byColumn(single, 0.01)];
  const periods = bestOf(
    repeating.filter((one) => one.filled > FEW_ROWS && holdsPeriods(one)),
    qualityOf,
  );
  return periods ? [byColumn(periods, 0.01)] : [];
}
