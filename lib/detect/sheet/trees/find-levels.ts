import { hasSureSeparator, splitPath } from '../../../core/rows/trees/paths';
import { headingOf } from '../../columns/headings';
import { namedLevels } from '../../columns/match-headers';
import { shareOf, spread } from '../../sample';
import { pathSeparator } from '../../trees/path-separator';
import { STRONG, TELLING } from '../headers/grouping-hints';
import { bestOf, coverageOf, type Sketch, varietyOf } from '../sketch';
import { dependences } from './determines';
import { FEW_ROWS, qualityOf, worthOf } from './group-quality';
import { linkOf } from './link-levels';
import { holdsStates, holdsUnits } from './no-groups';
import { hintOf, keyOf, type Level, levelsAmong } from './pair-codes';
import { poorGroupings } from './poor-groupings';

/** Levels from the top, or one column of paths. A higher `score` is likelier to be the tree that people mean. */
export type Grouping = { levels: Level[]; isPath?: boolean; score: number; hint: number };

const MOST = { columns: 24, levels: 8, kept: 60, groupings: 5 };

/** What a level must gain to be worth having. */
const LEVEL_COST = 0.25;
/** Of levels whose headers number them, which no other tree reaches. */
export const NAMED_SCORE = 100;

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

function mayGroup(sketch: Sketch, isList: boolean): boolean {
  const { shape, hint, filled, values } = sketch;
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
    (hint >= TELLING && (filled <= FEW_ROWS || varietyOf(sketch) < 1)) ||
    (hint >= STRONG && isList)
  );
}

/** Names with codes were set up as a list in some system. Bare codes tell a reader little. */
function worthOfLevel(level: Level): number {
  const { shape, values } = level.names;
  const isBare = (shape === 'number' || shape === 'code') && !/\p{L}{3}/u.test(values[0] ?? '');
  return hintOf(level) * qualityOf(keyOf(level)) * (level.codes ? 1.25 : isBare ? 0.5 : 1);
}

function bestChain(
  levels: Level[],
  linkBetween: (parent: Level, child: Level) => number,
): Grouping | undefined {
  const worths = new Map(levels.map((level) => [level, worthOfLevel(level)]));
  const scoreOf = (chain: Level[], links: number): number =>
    Math.max(...chain.map((level) => worths.get(level) ?? 0)) * (1 + links);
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
      one.hint > 0 &&
      holdsPaths(one) &&
      (!/key$/i.test(one.meaning) || one.hint >= TELLING) &&
      (varietyOf(one) <= 0.85 || one.values.some((value) => value.includes(' > ')) || one.hint >= STRONG),
  );
  const columns = sketches
    .filter((one) => !paths.includes(one) && mayGroup(one, isList))
    .sort((a, b) => worthOf(b) - worthOf(a))
    .slice(0, MOST.columns)
    .sort((a, b) => a.column - b.column);
  const depends = dependences();
  let levels = levelsAmong(columns, amounts, depends);
  const links = new Map(
    levels.map((parent) => [
      parent,
      new Map(levels.map((child) => [child, parent === child ? 0 : linkOf(parent, child, depends)])),
    ]),
  );

  const groupings: Grouping[] = paths.map((names) => {
    const { hint } = names;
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
          : worthOf(names) * (isSure ? 2 : 1.5) + (isSure ? 1.5 : 0) * coverageOf(names),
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
  groupings.push(...poorGroupings({ sketches, columns, amounts, isList }, groupings.length > 0));
  return groupings.sort((a, b) => b.score - a.score).slice(0, MOST.groupings);
}
