import { MAX_DECIMALS, MAX_WHOLE_DIGITS } from '../../../base/limits';

export type DecimalMark = 'point' | 'comma';

/** A number taken apart, before it is known which of its marks is the decimal one. */
export type WrittenNumber = { negative: boolean; digits: string; exponent?: number; unit: string };

const NUMBER = /^(\D*?)((?:(?<!\p{L})[.,])?\d(?:[\d.,' _]*\d)?\.?)(?:[eE]([+-]?\d+))?(\D*|\D*\p{L}[23])$/u;
const CURRENCY_SIGN =
  /^(?:(?![KMT][€£$]$)[A-Z]{0,3}\p{Sc}|kr\.?|zł|Kč|Ft|lei|S?Fr\.?|Rs\.?|Rp|R|руб\.?|円|元|원)$/u;
const CURRENCY_CODES = new Set(Intl.supportedValuesOf('currency'));
const SAME_CURRENCY = new Map(Object.entries({ EUR: '€', GBP: '£', USD: '$', US$: '$' }));
const UNIT = /^[\p{L}%‰°℃℉㎀-㏟][\p{L}%°/²³.]{0,11}[23]?$/u;
/** These change the value, so they can't be dropped as a unit can. */
const NOT_A_UNIT =
  /^(?:[kK]|M|MM|e|E|x|st|nd|rd|th|[AP]M|[ap]m|CR|DR|Cr|Dr|[kKMT](?:EUR|USD|GBP|CHF|SEK|NOK|DKK)|[kKMmt]kr|[万萬億亿千百兆만억천]+[円元원]?)$/;
const SCALE =
  /^(?:[mbt]n|bln?|ml[nd]|mio|mill?|mrd|mds?|mdr|tsd|tys|tis|tuh|тыс|млн|млрд|(?:m|b|tr)ill?i(?:on|ard|ón|one)\p{L}*|mill[oó]n\p{L}*|milj\p{L}*|thousands?|tausend|lakhs?|lacs?|crores?)\.?$/iu;
const COMMON_UNIT =
  /^(?:[kmgtp]i?b|bytes?|[mk]?g|t|lbs?|oz|[mck]?m[23²³]?|ft|in|mi|[mc]?l|m?s|sec|min|h|hrs?|hours?|days?|[kmg]?wh?|[km]v|mah?|[kmg]?hz|[km]pa|%|pcs?|pieces?|units?|each|ea|stk|fte|euros?|dollars?|(?:kilo)?grams?|°[cf])\.?$/i;

export function isCurrency(unit: string): boolean {
  return CURRENCY_SIGN.test(unit) || CURRENCY_CODES.has(unit);
}

/** One spelling for each currency, so that `eur` and `€` are the same. */
export function currencyKey(text: string): string {
  return SAME_CURRENCY.get(text.toUpperCase()) ?? text.toUpperCase();
}

/** A currency, or a unit so common that a number before it is surely an amount. */
export function isCommonUnit(unit: string): boolean {
  return isCurrency(unit) || COMMON_UNIT.test(unit);
}

// Not NFKC, which would turn 10² into 102.
function plainCharacters(text: string): string {
  if (!/[^ -~€£]/.test(text)) return text;
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[\u061c\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g, '')
    .replace(/[−‒–‐‑]/g, '-')
    .replace(/[’ʼ]/g, "'")
    .replace(/[^\S\r\n]/g, ' ');
}

type Affixes = Pick<WrittenNumber, 'negative' | 'unit'>;

/** The sign and unit in what stands before and after the digits, if that is all there is. */
function readAffixes(before: string, tail: string): Affixes | null {
  // `12,-` is twelve and no cents.
  const after = tail.replace(/^,--?/, '');
  const signs = `${before.replace(/[^-+()]/g, '')}0${after.replace(/[^-+()]/g, '')}`;
  if (!['0', '+0', '-0', '0-', '(0)'].includes(signs)) return null;
  const [prefix, suffix] = [before, after].map((side) => side.replace(/^[-+() ]+|[-+() ]+$/g, ''));
  if (prefix && (!isCurrency(prefix) || (suffix && !CURRENCY_CODES.has(suffix)))) return null;
  if (suffix && !isCurrency(suffix) && (!UNIT.test(suffix) || NOT_A_UNIT.test(suffix) || SCALE.test(suffix)))
    return null;
  // A hyphen between letters and digits makes a code, such as `12-A` or `R-12`.
  if (/\p{L}-$/u.test(before) || /^-\p{L}/u.test(after)) return null;
  const unit = suffix || prefix;
  return { negative: signs !== '0' && signs !== '+0', unit: SAME_CURRENCY.get(unit) ?? unit };
}

/** A column has the same few over and over. */
const knownAffixes = new Map<string, Affixes | null>();

export function splitNumber(text: string): WrittenNumber | undefined {
  const found = text.length <= 120 && NUMBER.exec(plainCharacters(text));
  if (!found) return undefined;
  const key = `${found[1]}0${found[4]}`;
  let affixes = knownAffixes.get(key);
  if (affixes === undefined) {
    affixes = readAffixes(found[1], found[4]);
    if (knownAffixes.size >= 1_000) knownAffixes.clear();
    knownAffixes.set(key, affixes);
  }
  if (!affixes) return undefined;
  const exponent = found[3] === undefined ? undefined : Number(found[3]);
  return { negative: affixes.negative, digits: found[2], exponent, unit: affixes.unit };
}

const grouping = (mark: string) =>
  new RegExp(
    `^(?:\\d*|[1-9]\\d{0,2}([${mark}' _])\\d{3}(?:\\1\\d{3})*|[1-9]\\d?(?:[${mark}]\\d\\d)+[${mark}]\\d{3})$`,
  );
const WHOLE = { point: grouping(','), comma: grouping('.') };

/** The digits before and after the decimal mark, if the number can be read with that mark. */
export function digitsOf(
  number: WrittenNumber,
  mark: DecimalMark,
): [whole: string, fraction: string] | undefined {
  const at = number.digits.indexOf(mark === 'point' ? '.' : ',');
  const whole = at < 0 ? number.digits : number.digits.slice(0, at);
  const fraction = at < 0 ? '' : number.digits.slice(at + 1);
  if (!/^\d*$/.test(fraction)) return undefined;
  if (/^\d*$/.test(whole)) return [whole, fraction];
  return number.exponent === undefined && WHOLE[mark].test(whole)
    ? [whole.replace(/\D/g, ''), fraction]
    : undefined;
}

/** Whether a number, such as `1,250`, has a mark that may be for thousands or for decimals. */
export function isAmbiguous(number: WrittenNumber): boolean {
  return (
    /[.,]/.test(number.digits) &&
    digitsOf(number, 'point') !== undefined &&
    digitsOf(number, 'comma') !== undefined
  );
}

/** The least digit after the last decimal that rounds it up. */
export const ROUNDS_UP_FROM = 5;

/** The shortest exact form, rounded half away from zero. Left out if it has too many digits before the point. */
export function exactValue(
  { negative, exponent = 0 }: Pick<WrittenNumber, 'negative' | 'exponent'>,
  [before, after]: [string, string],
): { value: string; rounded: boolean } | undefined {
  if (exponent === 0 && after.length <= MAX_DECIMALS && before.length <= MAX_WHOLE_DIGITS && before >= '1') {
    const fraction = after.endsWith('0') ? after.replace(/0+$/, '') : after;
    return { value: `${negative ? '-' : ''}${before}${fraction && `.${fraction}`}`, rounded: false };
  }
  const digits = (before + after).replace(/^0+/, '');
  if (digits === '') return { value: '0', rounded: false };
  const wholeDigits = digits.length - after.length + exponent;
  if (wholeDigits > MAX_WHOLE_DIGITS) return undefined;
  const kept = wholeDigits + MAX_DECIMALS;
  if (kept < 0) return { value: '0', rounded: true };
  let units = digits.slice(0, kept).padEnd(kept, '0');
  if (Number(digits[kept]) >= ROUNDS_UP_FROM) units = String(BigInt(units) + 1n);
  if (units.length > MAX_WHOLE_DIGITS + MAX_DECIMALS) return undefined;
  units = units.padStart(MAX_DECIMALS + 1, '0');
  const fraction = units.slice(-MAX_DECIMALS).replace(/0+$/, '');
  const size = units.slice(0, -MAX_DECIMALS) + (fraction && `.${fraction}`);
  return { value: negative && size !== '0' ? `-${size}` : size, rounded: /[1-9]/.test(digits.slice(kept)) };
}
