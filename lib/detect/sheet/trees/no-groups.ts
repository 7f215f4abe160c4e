import { anyOf, squashed } from '../../columns/headings';
import { STRONG } from '../headers/grouping-hints';
import { rowShare, type Sketch } from '../sketch';

// Values that speak against grouping by their column, whatever its header.

const UNIT_OF_MEASURE =
  /^(?:\d+[ kM]*)?(?:each|ea|pcs?|pieces?|units?|items?|box(?:es)?|packs?|pairs?|sets?|st(?:ü?c?k)?\.?|requests?|count|(?:gibi|giga)?bytes?|seconds?|minutes?|hours?|hrs?|days?|months?|[kMGT]i?B|[kcm]?[glm])(?:$|[ /-])/i;

/** Values that say when a row is, or what state it is in. */
const STATES = [
  'mon(?:day)? tue(?:s|sday)? wed(?:nesday)? thu(?:rs?|rsday)? fri(?:day)? sat(?:urday)? sun(?:day)?',
  `jan(?:uary)? feb(?:ruary)? mar(?:ch)? apr(?:il)? may june? july? aug(?:ust)? sep(?:t|tember)? oct(?:ober)?
    nov(?:ember)? dec(?:ember)?`,
  'dr cr debit credit d c',
  'm f male female',
  'fulltime parttime ft pt',
  'low medium high critical normal',
  `active inactive terminated onleave enabled disabled open closed pending done completed? cancell?ed approved rejected
    draft published paid unpaid posted cleared`,
].map((words) => new RegExp(`^(?:${anyOf(words)})$`));

/** Under a header that says `Unit`, short words are units in any language. */
export function holdsUnits(sketch: Sketch): boolean {
  if (/^uom$|(?:weight|measure|usage|pricing)unit$/.test(squashed(sketch.meaning))) return true;
  const isNamed = sketch.meaning === 'unit';
  return rowShare(sketch, (value) => UNIT_OF_MEASURE.test(value) || (isNamed && value.length <= 3)) > 0.6;
}

/** Such a column is a tree only if nothing else is. */
export function holdsStates(sketch: Sketch): boolean {
  if (sketch.values.length > 12 || sketch.hint >= STRONG) return false;
  return STATES.some((states) => rowShare(sketch, (value) => states.test(squashed(value))) > 0.9);
}
