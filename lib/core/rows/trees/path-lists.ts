import { counted, quoted } from '../../../base/wording';
import { type CategoryFinder, lookUpOrPropose, type Unresolved } from './category-finder';
import { splitList } from './paths';

/**
 * The category of a cell that lists several. Where they all lie on one path, it is the lowest. Otherwise that is a
 * problem, unless the file makes its own tree: then the first path stands.
 */
export function lookUpListed(
  finder: CategoryFinder,
  what: 'name' | 'path',
  text: string,
  place: { column: number; separator?: string; listMark: string },
  takesFirst = false,
): string | Unresolved {
  const whole = lookUpOrPropose(finder, what, text, place);
  const parts = splitList(text, place.listMark);
  if (typeof whole === 'string' || parts.length < 2) return whole;
  const all = parts.map((part) => {
    const found = lookUpOrPropose(finder, what, part, place);
    const wanted = typeof found === 'string' ? [] : (found.wanted ?? []);
    const stored = typeof found === 'string' ? found : wanted[0]?.parent;
    return { found, line: [...finder.lineOf(stored ?? ''), ...wanted.map(({ id }) => id)] };
  });
  const isAbove = (one: { line: string[] }, other: { line: string[] }): boolean =>
    one.line.length > 0 && other.line.includes(one.line[one.line.length - 1]);
  const lowest = all.filter(
    (one) => !all.some((other) => other.line.length > one.line.length && isAbove(one, other)),
  );
  if (takesFirst || lowest.every((one) => isAbove(one, lowest[0]))) return lowest[0].found;
  return {
    code: 'ambiguousCategory',
    message: `${quoted(text)} names ${counted(lowest.length, 'category')}, and an object is in one. Give the one you mean.`,
    column: place.column,
    candidates: lowest.flatMap(({ found }) => (typeof found === 'string' ? found : [])),
  };
}
