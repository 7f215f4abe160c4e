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

export const namesStockLevel = (header: string): boolean =>
  /^(?:stock|inventory)levels?$/.test(headerWords(header).join(''));

const COUNTED =
  oneOf(`sum subtotal net gross paid due bonus overtime commission allowance benefit tax vat discount shipping
  freight refund deposit withdrawal payment rent interest premium donation grant award funding expenditure depreciation
  actual plan planned forecast variance estimate usage used sold ordered shipped received available reserved inventory
  capacity duration time distance mileage km kg kwh gb pc people staff enrollment enrolment num number no nb n
  piece pcs committed incoming purchased issued returned damaged inward outward absent absence leave sick ot billable
  effort attendance liter litre`);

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

/** Whether a header names the time that its column is for, as `Actual 2024`, `Mar` and `Q1` do. */
export const namesTime = (header: string): boolean =>
  /(?<!\d)(?:19|20)\d\d(?!\d)|^(?:q[1-4]|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:[\s-]?\d\d)?$/i.test(
    header,
  );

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

export const namesRowNumber = (header: string): boolean =>
  /^(?:|no|nr|num|number|row(?:id|no|number)?|line(?:no|number)?|index|idx|seq(?:uence)?(?:no)?|s(?:r|l)?no|lfdnr|pos(?:ition)?|rank|unnamed)$/.test(
    headerWords(header).join(''),
  );
