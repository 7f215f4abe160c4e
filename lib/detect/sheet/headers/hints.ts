import { anyOf, headerWords } from '../../columns/headings';

// What headers say of numbers. They are evidence beside the data: they tip a close call, and no sheet needs them.

export const oneOf = (words: string): RegExp => new RegExp(`^(?:${anyOf(words)})s?$`);

const MONEY =
  oneOf(`amount cost price salary pay wage compensation budget spend spent revenue sale total value balance
  debit credit fee charge income expense profit earning remuneration appropriation usd eur euro gbp
  betrag saldo umsatz preis kosten gehalt montant prix salaire importe`);
const QUANTITY = oneOf('quantity qty unit stock count hour worked menge anzahl quantite cantidad hand');
const OTHER_AMOUNT = oneOf('fte headcount weight size byte population area volume');
const NO_AMOUNT =
  oneOf(`age rating score percent percentage pct ratio latitude longitude lat lon lng x y z easting northing length width height
  prozent porcentaje porcentagem percentual percentuale pourcentage taux steuersatz`);

export const namesMoney = (header: string): boolean => headerWords(header).some((word) => MONEY.test(word));

export const namesPrice = (header: string): boolean =>
  /price|preis|prix|precio|(?:unit|each|hourly)(?:cost|rate)|costper|^rate$|^cost$/.test(
    headerWords(header).join(''),
  );

/** What a line comes to. */
export const namesTotal = (header: string): boolean =>
  namesMoney(header) && /^(?:total|cost|sales|revenue|extended|amount)$/.test(headerWords(header)[0]);

/** What one piece costs. A bare `Price` may be that of the whole row. */
export const namesUnitPrice = (header: string): boolean =>
  /(?:unit|each)(?:price|cost)|(?:price|cost)(?:each|per)/.test(headerWords(header).join(''));

export const namesQuantity = (header: string): boolean =>
  !namesMoney(header) && headerWords(header).some((word) => QUANTITY.test(word));

export const namesDuration = (header: string): boolean =>
  /duration|hours|elapsed|(?:time(?:spent|tracked|worked|logged))|(?:spent|tracked|worked|total|work|billable)time/.test(
    headerWords(header).join(''),
  );

export const namesAmount = (header: string): boolean =>
  namesMoney(header) || namesQuantity(header) || headerWords(header).some((word) => OTHER_AMOUNT.test(word));

/** Numbers whose sum means nothing. */
export const namesNoAmount = (header: string): boolean =>
  NO_AMOUNT.test(headerWords(header).at(-1) ?? '') ||
  /^(?:years|avg|average|mean|median)$/.test(headerWords(header)[0] ?? '') ||
  /%|percent|\?$|(?:fx|exchange|tax|vat|interest)[ _]?rate/i.test(header);

const NO_TOTAL =
  oneOf(`avg average mean median pct probability likelihood yield density index factor coefficient
  altitude elevation temperature port comment remark memo running cumulative reading cpc cpm ctr roi experience seniority tenure`);
/** `Cost per head` and `Rent (€/m²)`. What is paid per month adds up all the same. */
const PER =
  /(?:[\s_]per[\s_]|\([^)]+\/|\p{Sc}\/)(?!(?:y|yr|a|mo|year|annum|month|quarter|week|period)\b)\p{L}/iu;

/** Numbers that a sheet does not add up unasked. They may be money all the same, as a day rate is. */
export function namesNoTotal(header: string): boolean {
  const words = headerWords(header);
  return (
    namesNoAmount(header) ||
    words.some((word) => NO_TOTAL.test(word)) ||
    (PER.test(header) && !namesPrice(header)) ||
    // A pay rate or an annual rate is a salary.
    (words.includes('rate') && !/annual|monthly|pay|salary/i.test(header))
  );
}

const SETTING =
  oneOf(`min minimum max maximum threshold limit reorder alert notify increment moq carton measure
  useful warranty odometer speed level always show`);
const SPAN = oneOf('days weeks months years distance frequency difference');
const SIZE = /\((?:days|weeks|months|years|ml|[cm]m|in)\)$|lead.?time/i;

const namesStockLevel = (header: string): boolean =>
  /^(?:stock|inventory)levels?$/.test(headerWords(header).join(''));

/** Numbers that set a thing up or describe it, such as its `Reorder level` or `Warranty (months)`. */
export function namesSetting(header: string): boolean {
  const words = headerWords(header);
  // A headerless file's amounts are called `measure 3`.
  // `Days` alone counts work, as `Hours` does.
  if (['measure', 'days'].includes(words.join()) || namesStockLevel(header)) return false;
  return (
    words.some((word) => SETTING.test(word) || (SPAN.test(word) && !namesAmount(header))) || SIZE.test(header)
  );
}

const COUNTED =
  oneOf(`sum subtotal net gross paid due bonus overtime commission allowance benefit tax vat discount shipping
  freight refund deposit withdrawal payment rent interest premium donation grant award funding expenditure depreciation
  actual plan planned forecast variance estimate usage used sold ordered shipped received available reserved inventory
  capacity duration time distance mileage km kg kwh gb pc people staff enrollment enrolment num number no nb n`);

/** Whether a header may well name something that is counted or paid, as plurals do. */
export function mayNameAmount(header: string): boolean {
  const words = headerWords(header);
  return (
    (namesAmount(header) && words.join() !== 'size') ||
    words.some((word) => COUNTED.test(word)) ||
    /[^su]s$/.test(words.at(-1) ?? '')
  );
}

/** `FY2025` and `Month 3` head the amounts of one period, where `FY` and `Month` head labels. */
const PERIOD = /(?:^|[\s_])(?:fy|year|yr|quarter|month|week|day)[\s_'-]*\d[\d/-]*$/i;
const SPAN_OF_AMOUNT = /\bto date\b|^(?:current|previous) year$|^year end \w| at (?:\w+ )?(?:start|end)$/;

/** Headers of amounts that start or end as those of labels do, such as `Spent to date` and `Units on order`. */
export function namesAmountLikeLabel(header: string): boolean {
  const words = headerWords(header);
  return (
    PERIOD.test(header) ||
    SPAN_OF_AMOUNT.test(words.join(' ')) ||
    namesStockLevel(header) ||
    (namesQuantity(header) && words.includes('on'))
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

export const namesRowNumber = (header: string): boolean =>
  /^(?:|no|nr|num|number|row(?:id|no|number)?|line(?:no|number)?|index|idx|seq(?:uence)?(?:no)?|s(?:r|l)?no|lfdnr|pos(?:ition)?|rank|unnamed)$/.test(
    headerWords(header).join(''),
  );
