import { MAX_ID_LENGTH } from '../../base/limits';
import { digitsOf, isCommonUnit, splitNumber } from '../../core/rows/numbers/parse-number';
import { withoutSide } from '../../core/rows/numbers/sides';

/** What a value looks like, in any language. `code` is one word with a digit in it, and `prose` a long text. Only a whole column is a `duration`. */
export type Shape = 'flag' | 'number' | 'duration' | 'date' | 'email' | 'link' | 'code' | 'text' | 'prose';

const FLAG =
  /^(?:true|false|yes|no|y|n|t|f|x|ja|nein|nee|oui|non|s[ií]|wahr|falsch|vrai|faux|kyllä|ei|on|off)$/i;
const DATE =
  /^(?:\p{L}{3,9}, )?(?:\d{4}([-/.])\d\d?\1\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d{4}|\d\d)|\d\d?\.?[-/ ]\p{L}{3,10}\.?[-/ ,]+\d{2,4}|\p{L}{3,10}\.? \d\d?, \d{4}|\d{4}年.*)(?:,?[ T]\d\d?:\d\d.*)?$/u;
const PERIOD =
  /^(?:(?:19|20)\d\d[-/ ]?(?:Q[1-4]|W\d\d)|(?:19|20)\d\d[-/]\d\d|\d\d?\/(?:19|20)\d\d|Q[1-4](?:[- ]\d{2,4})?|FY ?\d\d.*|\d\d?:\d\d(?::\d\d)?(?: ?[AP]M)?|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\p{L}{0,6}[- ]\d{2,4})$/iu;
const PROSE_FROM = 100;

function isAmount(text: string): boolean {
  const number = splitNumber(withoutSide(text));
  if (!number || !(digitsOf(number, 'point') ?? digitsOf(number, 'comma'))) return false;
  return number.unit === '' || isCommonUnit(number.unit);
}

export function shapeOf(text: string): Shape {
  if (/^(?:https?|ftp):\/\/|^www\./i.test(text)) return 'link';
  if (text.length > (text.includes(' ') ? PROSE_FROM : MAX_ID_LENGTH) && !text.includes(' > '))
    return 'prose';
  if (/^[{[<].*[}\]>]$|<\/\w+>/s.test(text) || text.includes('\n')) return 'prose';
  if (/^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(text)) return 'email';
  if (!/\d/.test(text)) return FLAG.test(text) ? 'flag' : 'text';
  if (DATE.test(text) || PERIOD.test(text)) return 'date';
  // Leading zeros make a code of a number.
  if (isAmount(text) && !/^0\d/.test(text)) return 'number';
  return /\s/.test(text) ? 'text' : 'code';
}
