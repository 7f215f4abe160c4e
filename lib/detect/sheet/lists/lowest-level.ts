import { headingOf } from '../../columns/headings';
import { nameOneThing, STRONG, subjectHint, TELLING } from '../headers/grouping-hints';
import type { Sheet } from '../read-sheet';
import { hasDates, isUnique, type Sketch } from '../sketch';
import { FEW_ROWS } from '../trees/group-quality';
import { extendsCodes } from '../trees/link-levels';
import { keyOf, type Level } from '../trees/pair-codes';

/** Things have more to say of themselves than this many columns hold. */
const NARROW = 5;

/**
 * In a classification that has a column a level, each row is the lowest level itself. Its code carries on from those
 * of the levels above, or its header is that of a level, as `Cost centre` is. In a narrow list that
 * names no things, a vaguer header such as `Subclass` will do.
 */
export function lowestLevel({ sketches, ids, names, groupings: [best] }: Sheet): Level | undefined {
  if (!best || best.isPath || sketches[0].places.length <= FEW_ROWS) return undefined;
  const own = sketches.filter((one) => isUnique(one) && !best.levels.some((level) => level.names === one));
  const above = keyOf(best.levels[best.levels.length - 1]);
  const isOfThings = ({ meaning }: Sketch): boolean =>
    subjectHint(meaning) > 0.3 || headingOf(meaning)?.of === 'object' || headingOf(meaning)?.part === 'id';
  const filled = sketches.filter((one) => one.filled > 0);
  const isBare = filled.length <= NARROW && !filled.some(isOfThings);
  const isLevel = (one: Sketch): boolean =>
    // A part's number and a computer's name may start with their group's too.
    (extendsCodes(above, one) && /^\d/.test(one.values[0]) && headingOf(one.meaning)?.of !== 'object') ||
    (one.hint >= (isBare ? TELLING : STRONG) && (!ids || ids.sketch === one));
  const first = own.find(isLevel);
  if (!first || hasDates(sketches)) return undefined;
  const others = own.filter((one) => one !== first && (one.shape === 'text') !== (first.shape === 'text'));
  const twin = others.find((one) => nameOneThing(first.meaning, one.meaning));
  if (first.shape === 'text') return { names: first, codes: twin };
  const named = twin ?? names ?? others[0];
  return named && { names: named, codes: first };
}
