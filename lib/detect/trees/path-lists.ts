import { caselessKey } from '../../base/ids';
import type { CategoryFinder } from '../../core/rows/trees/category-finder';
import { splitList, splitPath } from '../../core/rows/trees/paths';

const LIST_MARKS = [',', ';', '|'];
export const LIST_MARK = new RegExp(`[${LIST_MARKS.join('')}]`);

/**
 * The mark between several paths in one cell, if a cell proves it: its parts are all stored categories, or one leads
 * on from another, or two are paths from roots that other cells have. So `Food, Drink > Tea` is one path.
 */
export function listMarkOf(
  texts: readonly string[],
  separator: string,
  finder?: CategoryFinder,
): string | undefined {
  const isStored = (text: string): boolean => Boolean(finder?.knows(text));
  return LIST_MARKS.find((mark) => {
    const listing = mark === separator ? [] : texts.filter((text) => text.includes(mark) && !isStored(text));
    if (listing.length === 0) return false;
    const keysOf = (text: string): string[] => splitPath(text, separator).map(caselessKey);
    const roots = new Set(
      texts.flatMap((text) => (splitList(text, mark).length === 1 ? keysOf(text)[0] : [])),
    );
    return listing.some((text) => {
      const parts = splitList(text, mark);
      const paths = parts.map(keysOf);
      const leadsOn = (path: string[]): boolean =>
        paths.some((other) => other.length > path.length && path.every((key, at) => other[at] === key));
      const rooted = paths.filter(
        (path) =>
          path.length > 1 &&
          (roots.has(path[0]) || paths.some((other) => other !== path && other[0] === path[0])),
      );
      return parts.length > 1 && (parts.every(isStored) || paths.some(leadsOn) || rooted.length > 1);
    });
  });
}
