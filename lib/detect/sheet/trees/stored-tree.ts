import { caselessKey } from '../../../base/ids';
import { CategoryFinder, type KnownCategory, type Step } from '../../../core/rows/trees/category-finder';
import { spread } from '../../sample';
import type { StoreHints } from '../../types';
import { STRONG } from '../headers/grouping-hints';
import { bestOf, type Sketch } from '../sketch';
import type { Grouping } from './find-levels';
import type { Level } from './pair-codes';

/** `field` is how its one column is read, unless it is by levels. */
export type StoredGrouping = Grouping & { field?: 'category' | 'categoryName' | 'categoryPath' };

const ROWS = 200;

/** The columns that lead into the stored tree, best first: next month's sheet goes by the same ones as this month's. */
export async function findStoredGroupings(
  sketches: readonly Sketch[],
  hints: StoreHints,
): Promise<StoredGrouping[]> {
  const categories = await hints.categories();
  const finder = new CategoryFinder(categories, hints.keyOf);
  const byId = new Map(categories.map((one) => [hints.keyOf(one.id), one]));
  const columns = sketches.filter(
    ({ filled, shape, header }) =>
      filled > 0 && shape !== 'prose' && !/^(?:old|previous|from)\b/i.test(header),
  );
  const rows = spread([...(sketches[0]?.places.keys() ?? [])], ROWS);
  const valueAt = ({ values, places }: Sketch, row: number): string => values[places[row]] ?? '';
  const depthOf = (found?: KnownCategory): number => {
    let depth = 0;
    for (let at = found; at; at = byId.get(hints.keyOf(at.parent ?? ''))) depth++;
    return depth;
  };
  /** Of the rows that have a value in the column, the share that is found; and the mean depth of those. */
  const fitOf = (sketch: Sketch, find: (row: number) => string | undefined) => {
    const filled = rows.filter((row) => sketch.places[row] >= 0);
    const depths = filled.map((row) => depthOf(byId.get(hints.keyOf(find(row) ?? '')))).filter(Boolean);
    const share = depths.length / Math.max(1, filled.length);
    const hint = sketch.hint;
    // Small numbers are ids by chance.
    const least = hint >= STRONG ? 0 : sketch.shape === 'number' ? (hint === 0 ? 1 : 0.9) : 0.4;
    const depth = depths.reduce((sum, one) => sum + one, 0) / depths.length;
    return {
      share,
      hint,
      score: share > least ? depth * Math.sqrt(share * (filled.length / rows.length)) + hint / 4 : 0,
    };
  };
  const namesBeside = (codes: Sketch, find: (row: number) => string | undefined): Sketch | undefined =>
    bestOf(columns, (one) => {
      const names = rows.flatMap((row) => {
        const name = byId.get(hints.keyOf(find(row) ?? ''))?.name;
        return name ? caselessKey(name) === caselessKey(valueAt(one, row)) : [];
      });
      return one === codes ? 0 : names.filter(Boolean).length / names.length - 0.5 || 0;
    });

  const follow =
    (levels: Level[]) =>
    (row: number): string | undefined => {
      const steps = levels.map(
        ({ names, codes }): Step => ({ name: valueAt(names, row), code: codes && valueAt(codes, row) }),
      );
      const found = finder.follow(
        steps.filter(({ name, code }) => name || code),
        ' > ',
      );
      return found?.wanted.length === 0 ? found.id : undefined;
    };
  const found: StoredGrouping[] = [];
  let levels: Level[] = [];
  for (;;) {
    const above = levels;
    const free = columns.filter((one) => !above.some(({ names, codes }) => one === names || one === codes));
    const tried = free
      .flatMap((one) => [{ names: one }, { names: one, codes: one }])
      .map((level: Level) => {
        const find = follow([...above, level]);
        const isRoot = (row: number): boolean => byId.get(hints.keyOf(find(row) ?? ''))?.parent === null;
        const findHere = (row: number): string | undefined =>
          above.length > 0 || isRoot(row) ? find(row) : undefined;
        const fit = fitOf(level.names, findHere);
        const names = level.codes && fit.share > 0 ? namesBeside(level.codes, find) : undefined;
        // Codes are believed for the names beside them, and come first, since names may repeat and be changed.
        if (!names) return { level, ...fit };
        const score = Math.max(fit.score, fitOf(names, findHere).score);
        return { level: { ...level, names }, ...fit, score: score && score + 0.5 };
      });
    const best = bestOf(tried, ({ score }) => score);
    if (!best) break;
    levels = [...above, best.level];
    const isBareCodes = levels.length === 1 && levels[0].names === levels[0].codes;
    if (!isBareCodes) found[0] = { levels, score: best.score + 0.3 * levels.length, hint: best.hint };
  }

  for (const one of columns.filter(
    (column) =>
      !found[0]?.levels.some(
        ({ names, codes }) => found[0].levels.length > 1 && (column === names || column === codes),
      ),
  )) {
    const ways = {
      category: (row: number) => valueAt(one, row),
      categoryName: (row: number) => finder.named(valueAt(one, row))[0],
      categoryPath: (row: number) => finder.atPath(valueAt(one, row))[0],
    };
    const fits = Object.entries(ways).map(([field, find]) => ({
      field: field as keyof typeof ways,
      ...fitOf(one, find),
    }));
    const isPaths = one.values.some(
      (value) => finder.named(value).length === 0 && finder.atPath(value).length > 0,
    );
    const best = bestOf(
      fits,
      ({ field, score }) => score && score + (field === 'categoryPath' && isPaths ? 0.01 : 0),
    );
    if (!best) continue;
    const names = best.field === 'category' ? namesBeside(one, ways.category) : undefined;
    const score =
      best.score +
      (best.field === 'category' ? 0.1 : 0) +
      (best.field === 'categoryPath' && isPaths ? 0.35 : 0);
    found.push(
      names
        ? { levels: [{ codes: one, names }], score: score + 0.1, hint: best.hint }
        : { levels: [{ names: one }], field: best.field, score, hint: best.hint },
    );
  }
  return found.sort((a, b) => b.score - a.score);
}
