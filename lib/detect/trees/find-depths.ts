import type { Depths } from '../../core/rows/recipe';
import { depthAt, levelIn } from '../../core/rows/trees/depths';
import { ROW_GROUP } from '../../formats/table';
import { headerWords, namesLabels } from '../columns/headings';
import { type Layout, sampleOf } from '../layout/layout';
import { isFigure } from '../lines/figures';
import { NO_VALUE } from '../numbers/no-value';
import { shareOf } from '../sample';
import { namesAmount } from '../sheet/headers/hints';

/** One that is not `isSure` could be a few stray spaces, and is only offered. */
export type FoundDepths = { place: Depths; isSure: boolean };

const ROWS_SEEN = 5_000;
const LEVEL =
  /^(?:level|lvl|lv|depth|tier|indent|indentation|outline|ebene|stufe|niveau|nivel|livello|poziom)$/;

const namesLevel = (text: string): boolean => headerWords(text).some((word) => LEVEL.test(word));

type Outline = {
  levels: number;
  step: number;
  share: number;
  nested: number;
  comesBack: boolean;
  isBranched: boolean;
};

/** The shape of the depths, if they are those of an outline: it starts at the top, and goes down by even steps. */
function outlineOf(depths: number[]): Outline | undefined {
  const top = depths[0];
  const levels = [...new Set(depths)].sort((a, b) => a - b);
  const step = levels[1] - top;
  if (levels[0] !== top || !(step > 0) || depths.some(Number.isNaN)) return undefined;
  // Some programs set the first level in further than the others.
  const isEven = levels.every((level, at) => at < 2 || level - levels[at - 1] === levels[2] - levels[1]);
  const ranks = depths.map((depth) => levels.indexOf(depth));
  const jumps = ranks.filter((rank, at) => rank > (ranks[at - 1] ?? 0) + 1).length;
  if (!isEven || jumps > depths.length / 25) return undefined;
  const nested = ranks.filter(Boolean).length;
  return {
    levels: levels.length,
    step,
    nested,
    share: nested / ranks.length,
    comesBack: ranks.some((rank, at) => rank < ranks[at - 1]),
    // A counter that starts again in each group never repeats itself, and goes back only to its start.
    isBranched: ranks.some((rank, at) => rank > 0 && rank <= ranks[at - 1]),
  };
}

function judge(layout: Layout, place: Depths, isOfCategories: boolean): FoundDepths | undefined {
  const { table, rows, headers } = layout;
  const seen = place.headsBelow ? rows.slice(-ROWS_SEEN).reverse() : rows.slice(0, ROWS_SEEN);
  const outline = seen.length > 1 ? outlineOf(seen.map((row) => depthAt(table, row, place))) : undefined;
  if (!outline) {
    // A column that is called so may have a bad cell, or rows out of order.
    const isNamed = isOfCategories && place.from === 'number' && namesLevel(headers[place.column]);
    const varies = new Set(seen.map((row) => depthAt(table, row, place) || 0)).size > 1;
    return isNamed && varies ? { place, isSure: false } : undefined;
  }
  const { levels, step, share, nested, comesBack, isBranched } = outline;
  if (place.from === 'number') {
    const header = headers[place.column];
    const isNamed = namesLevel(header) || namesLevel(table.text(seen[0], place.column));
    if (step !== 1 || depthAt(table, seen[0], place) > (isNamed && levels > 2 ? 2 : 1)) return undefined;
    if (isNamed) return comesBack || isOfCategories ? { place, isSure: true } : undefined;
    const isOther = header !== '' && (namesLabels(header) || namesAmount(header));
    // Sorted classes, such as a budget's chapters, rise and start again too. But they begin with a run.
    const opens = depthAt(table, seen[1], place) > depthAt(table, seen[0], place) && share >= 0.7;
    return !isOther && levels > 2 && comesBack && isBranched && (opens || isOfCategories)
      ? { place, isSure: isOfCategories || seen.length >= 8 }
      : undefined;
  }
  const isSlip = place.from === 'indent' && step === 1 && levels === 2;
  if (isSlip && (nested < 2 || share < 0.3)) return undefined;
  if (nested < 2 && seen.length > 4 && place.from !== 'group') return undefined;
  // `.NET` and `-80 °C` are names.
  const isName = (row: number): boolean => /^\W[\p{L}\p{N}]/u.test(table.text(row, place.column));
  if (place.from === 'marks' && levels === 2 && (nested < 2 || seen.some(isName)))
    return share < 0.5 ? undefined : { place, isSure: false };
  return { place, isSure: place.from === 'group' || (!isSlip && share >= 0.25) };
}

/** A dash for no amount is no text, or dashes that are set in would pass for an outline. */
const holdsText = (layout: Layout, column: number): boolean =>
  shareOf(sampleOf(layout, column, 30), (text) => isFigure(text) || NO_VALUE.test(text)) < 0.5;

/** The ways in which a column can show how deep each row is. */
function waysOf(layout: Layout, column: number): Depths[] {
  const way = (from: Depths['from']): Depths => ({ by: 'depth', column, from });
  const texts = sampleOf(layout, column, 30);
  const isLevel = (text: string): boolean => {
    const { word, level } = levelIn(text);
    return level < 100 && (!word || namesLevel(word) || namesLevel(layout.headers[column]));
  };
  if (shareOf(texts, isLevel) >= 0.7) return [way('number')];
  // Numbers are set in to line up on the right.
  if (!holdsText(layout, column)) return [];
  const hasMarks = texts.some((text) => /^[^\p{L}\p{N}]/u.test(text));
  return [...(hasMarks ? [way('marks')] : []), ...(layout.table.hasIndents(column) ? [way('indent')] : [])];
}

function groupedWays({ table }: Layout, column: number): Depths[] {
  const place: Depths = { by: 'depth', column, from: 'group' };
  return table.hasIndents(ROW_GROUP) ? [place, { ...place, headsBelow: true }] : [];
}

/** The tree that the rows' order shows, if one does: by one of these columns, or by the workbook's groups, told of `label`. */
export function findDepths(
  layout: Layout,
  columns: readonly number[],
  label: number | undefined,
  isOfCategories: boolean,
): FoundDepths | undefined {
  const ways = [
    ...columns.slice(0, 12).flatMap((column) => waysOf(layout, column)),
    ...(label === undefined ? [] : groupedWays(layout, label)),
  ];
  const found = ways.flatMap((place) => judge(layout, place, isOfCategories) ?? []);
  return found.find(({ isSure }) => isSure) ?? found[0];
}

/** How the column that was chosen for the depths shows them. */
export function depthsIn(layout: Layout, column: number): Depths {
  const ways = [...waysOf(layout, column), ...groupedWays(layout, column)];
  return (
    ways.find((place) => judge(layout, place, true)) ?? ways[0] ?? { by: 'depth', column, from: 'indent' }
  );
}

export const DEPTH_SOURCES: Record<Depths['from'], string> = {
  number: 'the numbers in',
  indent: 'the indents in',
  marks: 'the marks before the names in',
  group: 'the grouped rows, with the names in',
};
