import { cleanText } from '../../../base/ids';
import { type Cell, cellText } from '../../../formats/cell';
import { isNull } from '../numbers/read-value';
import type { Levels } from '../recipe';
import type { Step } from './category-finder';

/** `levels` has a step for each column, and `steps` those that make the path. */
type Path = { levels: Step[]; steps: Step[] };

const isFilled = ({ name }: Step): boolean => name !== '';

/**
 * Reads one row's path after another from a column per level. A level with only a code is named by that, and one that
 * stays blank has the name ''. In an outline, a row without any level is no part of the group above; in a sheet it is.
 */
export function levelReader({
  columns,
  codes,
  fillsDown,
  skipsBlanks,
}: Levels): (cells: readonly Cell[]) => Path {
  let above: Step[] = [];
  const textAt = (cells: readonly Cell[], column: number): string => {
    const text = cleanText(cellText(cells[column] ?? ''));
    return skipsBlanks && isNull(text) ? '' : text;
  };
  return (cells) => {
    const steps = columns.map((column, level): Step => {
      const coded = codes?.[level];
      const code = coded ? textAt(cells, coded.column) : '';
      return { name: textAt(cells, column) || code, code, isScoped: coded?.isScoped };
    });
    const first = steps.findIndex(isFilled);
    const blanks = !fillsDown ? 0 : first < 0 && skipsBlanks ? steps.length : first;
    for (let level = 0; level < blanks; level++) steps[level] = above[level] ?? steps[level];
    if (first >= 0) above = steps;
    const hasTop = isFilled(steps[0]);
    return {
      levels: steps,
      steps: skipsBlanks
        ? hasTop
          ? steps.filter(isFilled)
          : []
        : steps.slice(0, steps.findLastIndex(isFilled) + 1),
    };
  };
}
