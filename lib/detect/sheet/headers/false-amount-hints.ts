import { headerWords } from '../../columns/headings';
import { namesAmount, namesMoney, namesNoAmount, namesPrice, namesStockLevel, oneOf } from './hints';

// What headers say against adding up their numbers.

const NO_TOTAL =
  oneOf(`avg average mean median stdev stddev pct perc percent ratio compa probability likelihood yield density index factor
  coefficient multiplier deflator cpi cagr capita capite percap rank ranking score altitude elevation temperature port comment remark memo
  running cumulative reading odometer mpg cpc cpm ctr roi roas aov arpu experience seniority tenure`);
/** Only as the main word, since a `Progress payment` is money. */
const RATIO = oneOf(
  'growth yoy inflation utilization utilisation occupancy efficiency progress completion economy fx exchange',
);
/** `Cost per head`, `Cost/km` and `Rent (€/m²)`. What is paid per month adds up all the same. */
const PER =
  /(?:[\s_]per[\s_]|\([^)]+\/|\p{Sc}\/)(?!(?:y|yr|a|mo|year|annum|month|quarter|week|period)\b)\p{L}|\/ ?(?:\d*km|mile|l|kg|m2|unit|head|hr|hour)$/iu;

/** Numbers that a sheet does not add up unasked. They may be money all the same, as a day rate is. */
export function namesNoTotal(header: string): boolean {
  const words = headerWords(header);
  const has = (list: RegExp): boolean => words.some((word) => list.test(word));
  return (
    // `VAT 20%` is what is paid at that rate.
    namesNoAmount(header.replace(/\d ?%/, '')) ||
    has(NO_TOTAL) ||
    RATIO.test(words.at(-1) ?? '') ||
    (PER.test(header) && !namesPrice(header)) ||
    (words.includes('population') && namesMoney(header) && has(/^(?:per|por|par|pro|je|na)$/)) ||
    words.join() === 'period' ||
    // A pay rate or an annual rate is a salary, and an `Amount at budget rate` was converted.
    (words.includes('rate') && !/annual|monthly|pay|salary|amount.{4,}rate/i.test(header))
  );
}

const RELATIVE = oneOf('share change variation variance margin markup increase');

/** Numbers that may be money or percentages. */
export const namesRelative = (header: string): boolean =>
  headerWords(header).some((word) => RELATIVE.test(word));

const SETTING =
  oneOf(`min minimum max maximum threshold limit reorder restock alert notify increment moq eoq rop carton measure
  useful warranty expiry speed level always show terms installment dependent decimals precision door cylinder engine horsepower
  bedroom bathroom`);
/** These make a setting of a quantity, as in `Low stock` and `Pack size`. */
const OF_QUANTITY = oneOf(
  'low out par safety buffer target ideal optimal optimum desired critical pack case box lot included days cover coverage',
);
const SPAN = oneOf('days weeks months years frequency difference cover');
const TIME_OFF = oneOf('sick leave vacation holiday absence absent pto work working man person billable');
const OF_THING =
  /\((?:days|weeks|months|years|ml|[cm]m|in)\)$|lead.?time|re.order|distance.?(?:from|to)(?!tal)|years$|\blife$|^age\b|^(?:age?ing|par)$/i;

/** Numbers that set a thing up or describe it, such as its `Reorder level` or `Warranty (months)`. */
export function namesSetting(header: string): boolean {
  const words = headerWords(header);
  const has = (list: RegExp): boolean => words.some((word) => list.test(word));
  // A headerless file's amounts are called `measure 3`.
  // `Days` alone counts work, as `Hours` does.
  if (['measure', 'days'].includes(words.join()) || namesStockLevel(header)) return false;
  // `Stock out` is what left it.
  const isOfStock = has(/^(?:stock|inventory|quantity|qty|size|hand)$/) && words.at(-1) !== 'out';
  return (
    has(SETTING) ||
    (isOfStock && has(OF_QUANTITY) && (!namesMoney(header) || words[0] === 'low')) ||
    (has(SPAN) && !namesAmount(header) && !has(TIME_OFF)) ||
    OF_THING.test(header)
  );
}

const NUMBERED =
  oneOf(`check cheque chk voucher doc document batch journal txn transaction receipt ticket contract warrant card
  badge tag model account nominal element center centre line period step grade class group source method rep person
  customer client payee project store branch address hsn ncm mcc plu`);

/** Things that are known by a number. The last word decides, so a `Debit account` is one and `Cost this period` is not. */
export function namesNumberedThing(header: string): boolean {
  const words = headerWords(header);
  const last = words.at(-1) ?? '';
  return (
    NUMBERED.test(last) &&
    // A plural counts them.
    !/[^s]s$/.test(last) &&
    !words.some((word) => /^(?:total|per|this|current|last|prior|for|in|of|by|to|on)$/.test(word))
  );
}
