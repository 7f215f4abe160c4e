import { hasSureSeparator, splitPath } from '../../../core/rows/trees/paths';
import { headingOf, namesSomeId } from '../../columns/headings';
import { namedLevels } from '../../columns/match-headers';
import { shareOf, spread } from '../../sample';
import { pathSeparator } from '../../trees/path-separator';
import {
  groupingHint,
  NEUTRAL,
  nameOneThing,
  namesAmount,
  namesLevelAbove,
  PLACE_HINT,
  STRONG,
  subjectHint,
} from '../headers/hints';
import { bestOf, coverageOf, type Sketch, varietyOf } from '../sketch';
import { type Dependence, dependenceOn } from './determines';
import { holdsStates, holdsUnits } from './no-groups';

/** A column to group by, perhaps with its codes beside it. */
export type Level = { names: Sketch; codes?: Sketch };

/** Levels from the top, or one column of paths. A higher `score` is likelier to be the tree that people mean. */
export type Grouping = { levels: Level[]; isPath?: boolean; score: number; hint: number };

const MOST = { columns: 24, levels: 8, kept: 60, groupings: 5 };
/** Up to this many rows, values need not repeat for a header to be believed. */
const FEW_ROWS = 10;

/** What a level must gain to be worth having. */
const LEVEL_COST = 0.25;
/** Of levels whose headers number them, which no other tree reaches. */
export const NAMED_SCORE = 10;

const keyOf = ({ names, codes }: Level): Sketch => codes ?? names;
const hintOf = ({ names, codes }: Level): number =>
  Math.max(groupingHint(names.meaning), codes ? groupingHint(codes.meaning) : 0);
const holds = ({ strength, evidence }: Dependence): boolean =>
  strength === 1 ? evidence >= 0.4 : strength >= 0.7 && evidence >= 3;

/** Whether the values have levels of their own, with tops that several share. */
function holdsPaths({ values, shape, meaning }: Sketch): boolean {
  if (shape !== 'text' && shape !== 'code') return false;
  const texts = spread(values, 300);
  const separator = pathSeparator(texts);
  const paths = texts.map((text) => splitPath(text, separator));
  const nested = shareOf(paths, (parts) => parts.length > 1);
  if (separator.includes('>') || headingOf(meaning)?.part === 'path')
    return nested > 0 && (separator === ' > ' || nested >= 0.3);
  const tops = new Set(paths.map(([top]) => top)).size;
  // `St. Louis` and `A/V` are names, and what is split at every value but never shared is no path either.
  return (
    nested >= (separator === ':' ? 0.3 : 0.5) &&
    tops <= paths.length * 0.9 &&
    !(separator === '.' && texts.some((text) => /\. /.test(text)))
  );
}

/** From 0.2, where nearly all rows have one value, to 1. */
function balanceOf({ counts, filled }: Sketch): number {
  const bits = counts.reduce((sum, count) => sum - (count / filled) * Math.log2(count / filled), 0);
  return Math.min(1, 0.2 + bits / 2.5);
}

/** From 0 to 1: whether it places most rows, in groups that are neither one large one nor all tiny. */
function qualityOf(sketch: Sketch): number {
  const { counts, filled } = sketch;
  const size = filled <= FEW_ROWS ? 1 : Math.min(1, Math.max(0.1, (filled / counts.length - 1) / 2));
  return coverageOf(sketch) * balanceOf(sketch) * size * (counts.length > 300 ? 0.7 : 1);
}

function mayGroup(sketch: Sketch, isList: boolean): boolean {
  const { shape, meaning, filled, values } = sketch;
  const hint = groupingHint(meaning);
  if (
    hint === 0 ||
    holdsUnits(sketch) ||
    holdsStates(sketch) ||
    filled === 0 ||
    (hint < STRONG && shape !== 'text' && shape !== 'code' && shape !== 'number')
  )
    return false;
  if (values.length === 1) return hint >= STRONG;
  return (
    varietyOf(sketch) <= 0.85 ||
    (hint >= 2 && filled <= FEW_ROWS) ||
    (hint >= STRONG && (isList || varietyOf(sketch) < 1))
  );
}

/** Pairs each column of codes with the column of their names. Numbers without names need a header to be a level. */
function levelsAmong(
  columns: Sketch[],
  amounts: ReadonlySet<Sketch>,
  depends: (child: Sketch, parent: Sketch) => Dependence,
): Level[] {
  const isCodes = ({ shape, meaning, values }: Sketch): boolean =>
    shape === 'code' ||
    shape === 'number' ||
    ((namesSomeId(meaning) || /code$/i.test(meaning)) &&
      shareOf(values, (value) => value.includes(' ')) < 0.3) ||
    values.every((value) => /^[A-Z][A-Z_-]{0,7}$/.test(value));
  const paired = new Set<Sketch>();
  // A price is settled by its product too, but is not its code.
  const mayPair = (one: Sketch): boolean =>
    !amounts.has(one) ||
    (!namesAmount(one.meaning) &&
      one.values.every((value) => /^\d+$/.test(value) && value.length === one.values[0].length));
  const pairs = columns
    .filter(isCodes)
    .filter(mayPair)
    .flatMap((codes) => {
      const names = bestOf(columns, (one) => {
        const areBothFilled = Math.min(one.filled, codes.filled) >= Math.max(one.filled, codes.filled) * 0.9;
        if (isCodes(one) || paired.has(one) || !areBothFilled) return 0;
        const { strength, evidence } = depends(codes, one);
        const share = one.values.length / codes.values.length;
        if (nameOneThing(codes.meaning, one.meaning)) return evidence === 0 || strength >= 0.9 ? 3 : 0;
        // `Rate id` is not the code of a column that is called otherwise and stands elsewhere.
        if (namesSomeId(codes.meaning) && Math.abs(codes.column - one.column) > 2) return 0;
        return strength >= 0.95 && evidence >= 1 && share >= 0.7 && share <= 1.1 ? share : 0;
      });
      if (names) paired.add(names).add(codes);
      return names ? { names, codes } : [];
    });
  const standsAlone = (one: Sketch): boolean =>
    (one.shape !== 'number' &&
      !namesSomeId(one.meaning) &&
      !one.values.every((value) => /^\d+$/.test(value))) ||
    (groupingHint(one.meaning) >= 2 && !amounts.has(one));
  return [
    ...pairs,
    ...columns.filter((one) => !paired.has(one) && standsAlone(one)).map((names) => ({ names })),
  ];
}

/** How much a level gains by standing below another: 0 where it can't. */
function linkOf(parent: Level, child: Level, depends: (child: Sketch, parent: Sketch) => Dependence): number {
  const [above, below] = [keyOf(parent), keyOf(child)];
  if (below.values.length === 1 && above.values.length > 1) return 0;
  const isNamed = namesLevelAbove(parent.names.meaning, child.names.meaning);
  // A row without the top level would be unassigned.
  const orphans = below.places.filter((place, row) => place >= 0 && above.places[row] < 0).length;
  if (orphans > below.filled * (isNamed ? 0.5 : 0.1)) return 0;
  const found = depends(below, above);
  const reverse = depends(above, below);
  if (isNamed) return holds(reverse) && (!holds(found) || reverse.strength > found.strength) ? 0 : 1.2;
  // Those whom the rows are with or about say less than the headers that name a grouping.
  if (hintOf(child) < NEUTRAL && hintOf(parent) >= 2) return 0;
  // A vaguer header does not go above a telling one on a loose fit.
  if (hintOf(parent) < 2 && hintOf(child) >= 2 && found.strength < 0.95) return 0;
  // A few services or departments are each in one place by chance.
  if (hintOf(parent) === PLACE_HINT && hintOf(child) >= 2 && below.values.length < 8) return 0;
  if (!holds(found) || (holds(reverse) && above.values.length >= below.values.length * 0.9)) return 0;
  const size = below.filled <= FEW_ROWS ? 1 : Math.min(1, (below.filled / below.values.length - 1) / 1.5);
  return (
    1.2 *
    found.strength *
    (found.evidence / (found.evidence + 1)) *
    Math.max(coverageOf(below) ** 2, hintOf(child) >= STRONG ? 1 : 0) *
    size *
    Math.min(1, 1.7 * balanceOf(above)) *
    Math.min(1, Math.max(hintOf(parent), hintOf(child))) ** 2
  );
}

function scoreOf(levels: Level[], links: number): number {
  const values = levels.map((level) => hintOf(level) * qualityOf(keyOf(level)) + (level.codes ? 0.3 : 0));
  return Math.max(...values) + links;
}

function bestChain(
  levels: Level[],
  linkBetween: (parent: Level, child: Level) => number,
): Grouping | undefined {
  let chains = levels.map((level) => ({ levels: [level], links: 0, score: scoreOf([level], 0) }));
  let best = bestOf(chains, ({ score }) => score);
  for (let depth = 1; depth < MOST.levels && chains.length > 0; depth++) {
    const longer = chains.flatMap((chain) =>
      levels.flatMap((level) => {
        const link = chain.levels.includes(level) ? 0 : linkBetween(chain.levels[depth - 1], level);
        const extended = [...chain.levels, level];
        // Each further level counts for less, or any long chain would beat the columns that the headers name.
        const links = chain.links + (link - LEVEL_COST) / depth;
        return link > 0 ? { levels: extended, links, score: scoreOf(extended, links) } : [];
      }),
    );
    chains = longer.sort((a, b) => b.score - a.score).slice(0, MOST.kept);
    if (best && chains[0]?.score > best.score) best = chains[0];
  }
  return best && { levels: best.levels, score: best.score, hint: Math.max(...best.levels.map(hintOf)) };
}

/** The trees that these columns give, likeliest first. In a list of categories, the lowest level does not repeat. */
export function findGroupings(
  sketches: readonly Sketch[],
  amounts: ReadonlySet<Sketch>,
  headers: string[],
  isList: boolean,
): Grouping[] {
  const paths = sketches.filter(
    (one) =>
      groupingHint(one.meaning) > 0 &&
      holdsPaths(one) &&
      (!/key$/i.test(one.meaning) || groupingHint(one.meaning) >= 2) &&
      (varietyOf(one) <= 0.85 ||
        one.values.some((value) => value.includes(' > ')) ||
        groupingHint(one.meaning) >= STRONG),
  );
  const worth = (one: Sketch): number => groupingHint(one.meaning) * qualityOf(one);
  const columns = sketches
    .filter((one) => !paths.includes(one) && mayGroup(one, isList))
    .sort((a, b) => worth(b) - worth(a))
    .slice(0, MOST.columns)
    .sort((a, b) => a.column - b.column);
  const tests = new Map(
    columns.map((one) => [one, { test: dependenceOn(one), found: new Map<Sketch, Dependence>() }]),
  );
  const depends = (child: Sketch, parent: Sketch): Dependence => {
    const { test, found } = tests.get(child) as NonNullable<ReturnType<typeof tests.get>>;
    if (!found.has(parent)) found.set(parent, test(parent));
    return found.get(parent) as Dependence;
  };
  let levels = levelsAmong(columns, amounts, depends);
  const links = new Map(
    levels.map((parent) => [
      parent,
      new Map(levels.map((child) => [child, parent === child ? 0 : linkOf(parent, child, depends)])),
    ]),
  );

  const groupings: Grouping[] = paths.map((names) => {
    const hint = groupingHint(names.meaning);
    // Colons and slashes stand in other texts too.
    const isSure = hint >= STRONG || names.values.some(hasSureSeparator);
    return {
      levels: [{ names }],
      isPath: true,
      hint,
      // One path for all rows, such as that of the list which they came from, groups nothing.
      score:
        names.values.length === 1 && !names.values[0].includes('>')
          ? 0.1
          : worth(names) + (isSure ? 1.5 : 0.6) * coverageOf(names),
    };
  });
  // `Level 1`, `Level 2` leave nothing to guess.
  const unpaired = sketches.filter((one) => !levels.some(({ codes }) => codes === one));
  const named = namedLevels(
    headers,
    unpaired.map(({ column }) => column),
  ).map(
    (column) =>
      levels.find(({ names }) => names.column === column) ?? {
        names: unpaired.find((one) => one.column === column) as Sketch,
      },
  );
  let next: Grouping | undefined = named[0]?.names.filled
    ? { levels: named, score: NAMED_SCORE, hint: 4 }
    : undefined;
  for (let count = 0; count < MOST.groupings; count++) {
    next ??= bestChain(levels, (parent, child) => links.get(parent)?.get(child) ?? 0);
    if (!next) break;
    groupings.push(next);
    const used: Level[] = next.levels;
    levels = levels.filter((level) => !used.includes(level));
    next = undefined;
  }
  // A bare reference such as `region_id` is better than no tree at all.
  const references = columns.filter((one) => /(?:id|code|no)\W*$/i.test(one.meaning) && !amounts.has(one));
  for (const names of groupings.length === 0 ? references : [])
    groupings.push({ levels: [{ names }], hint: 0, score: Math.max(worth(names), qualityOf(names)) / 4 });
  for (const names of isList ? [] : sketches) {
    const isLabel = names.shape === 'text' || names.shape === 'code';
    if (!isLabel || names.values.length < 2 || varietyOf(names) > 0.5) continue;
    const hint = holdsStates(names) ? groupingHint(names.meaning) / 5 : subjectHint(names.meaning);
    if (hint > 0) groupings.push({ levels: [{ names }], hint: 0, score: hint * qualityOf(names) });
  }
  // So is one group, such as the one type of product in a small shop.
  const single = sketches.find(
    (one) => one.values.length === 1 && one.shape === 'text' && groupingHint(one.meaning) >= 2,
  );
  if (single && groupings.length === 0 && !isList)
    groupings.push({ levels: [{ names: single }], hint: 0, score: 0.01 });
  return groupings.sort((a, b) => b.score - a.score).slice(0, MOST.groupings);
}
