import { anyOf, headerWords, headingOf, levelOf } from '../../columns/headings';

// Headers are evidence beside the data: they tip a close call, and no sheet needs them.

const oneOf = (words: string): RegExp => new RegExp(`^(?:${anyOf(words)})s?$`);

const PART = oneOf(`id code key no nr num number name description desc label title text path
  codigo descripcion descricao descrizione nombre nome nom libelle bezeichnung`);
const GROUP =
  oneOf(`category categorie subcategory department dept division subdivision team directorate faculty
  ministry agency bureau centre center heading`);
const CLASS =
  oneOf(`type subtype class classification family group subgroup segment sector service project program programme
  account function practice branch collection genre kind line area section org organization organisation industry unit fund`);
const PLACE = oneOf(
  'region subregion continent country state province county district borough ward territory city location site office building campus store',
);
const PARTY = oneOf(
  'vendor supplier brand customer client manufacturer make model merchant payee counterparty publisher author',
);
const NO_GROUP =
  oneOf(`status stage gender sex currency title role position job note comment remark description memo
  colour color size uom method mode frequency visibility tag manager supervisor owner head lead by to priority
  language sku email phone first last given middle surname firstname lastname name marital ethnicity race grade band
  period month year quarter day week weekday term condition address street zip postcode version reference value
  product item employee person user assignee contact option zone`);

/** The word that says what a column is about: `Department` in `Home department name`. */
function subjectOf(header: string): string {
  const words = headerWords(header);
  // Some systems write `Department (label)`, and others `category_id/name`.
  while (words.length > 1 && PART.test(words.at(-1) as string) && !NO_GROUP.test(words.at(-2) as string))
    words.pop();
  return words.at(-1) ?? '';
}

export const STRONG = 3;
export const PLACE_HINT = 1.2;
export const NEUTRAL = 1;

/** How much a header speaks for grouping by its column: 0 against it, `NEUTRAL` for unknown words, up to 4. */
export function groupingHint(header: string): number {
  const heading = headingOf(header);
  if (heading?.of === 'category') return heading.age < 0 ? 0 : 4 + heading.age;
  if (levelOf(header) !== undefined || (heading?.of === 'any' && heading.part === 'path')) return 4;
  const words = headerWords(header);
  // `Full or part-time` is a flag.
  if (words.slice(1, -1).includes('or') && !words.some((word) => GROUP.test(word) || PLACE.test(word)))
    return 0;
  const subject = subjectOf(header);
  if (
    words.some((word) =>
      /^(?:tax|vat|employment|contract|payment|transaction|charge|pay|worker|job|old|previous|shipping|usage|pricing|measure|document|record|checkout)$/.test(
        word,
      ),
    )
  )
    return GROUP.test(subject) || CLASS.test(subject) ? 0.7 : 0;
  if (GROUP.test(subject) || words.join('').includes('businessunit')) return STRONG;
  if (CLASS.test(subject)) return 2;
  if (
    heading ||
    NO_GROUP.test(subject) ||
    words.some((word) => /^(?:manager|supervisor|status|first|last)$/.test(word))
  )
    return 0;
  if (PLACE.test(subject)) return PLACE_HINT;
  if (words.some((word) => /^(?:iban|bic)$/.test(word))) return 0;
  if (words.some((word) => /^(?:description|desc|title|text)$/.test(word)))
    return PART.test(subject) ? 0 : 0.6;
  return words.some((word) => PARTY.test(word)) ? 0.8 : NEUTRAL;
}

const WHAT = oneOf('product item');
const WHO = oneOf('user employee person assignee owner role position job title');

/** The same for a column that says what or who each row is about. That is a poor tree, but better than some. */
export function subjectHint(header: string): number {
  const words = headerWords(header);
  const subject = words.findLast((word) => !PART.test(word)) ?? words[0] ?? '';
  return WHAT.test(subject) ? 1.05 : WHO.test(subject) ? 0.25 : 0;
}

const RANKS = ['company|organi[sz]ation', 'businessunit', 'division', 'department|dept', 'team'].map(
  (words) => new RegExp(`^(?:${words})(?:name|id|code)?$`),
);

/** Whether the headers alone say that one column is a level above the other. */
export function namesLevelAbove(parent: string, child: string): boolean {
  const [above, below] = [parent, child].map((header) => headerWords(header).join(''));
  const [upper, lower] = [above, below].map((text) => RANKS.findIndex((rank) => rank.test(text)));
  if (upper >= 0 && lower >= 0) return upper < lower;
  return below.replace('sub', '') === above && below !== above;
}

/** Whether two headers are the same, or differ only as `Team id` and `Team name` do. */
export function nameOneThing(one: string, other: string): boolean {
  const stemOf = (header: string): string =>
    headerWords(header)
      .filter((word) => !PART.test(word))
      .join('') + header.replace(/\D/g, '');
  return stemOf(one) !== '' && stemOf(one) === stemOf(other);
}

const MONEY =
  oneOf(`amount cost price salary pay wage compensation budget spend spent revenue sale total value balance
  debit credit fee charge income expense profit betrag saldo umsatz preis kosten gehalt montant prix salaire importe`);
const QUANTITY = oneOf('quantity qty unit stock count hour menge anzahl quantite cantidad hand');
const OTHER_AMOUNT = oneOf('fte headcount weight size byte population area volume');
const NO_AMOUNT =
  oneOf(`age rating score percent percentage pct ratio latitude longitude lat lon lng x y easting northing length width height
  prozent porcentaje porcentagem percentual percentuale pourcentage taux steuersatz`);

export const namesMoney = (header: string): boolean => headerWords(header).some((word) => MONEY.test(word));

export const namesPrice = (header: string): boolean =>
  /price|preis|prix|precio|(?:unit|each|hourly)(?:cost|rate)|costper|^rate$|^cost$/.test(
    headerWords(header).join(''),
  );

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
  altitude elevation temperature port comment remark memo running cumulative`);
/** `Cost per head` and `Rent (€/m²)`. What is paid per month adds up all the same. */
const PER =
  /(?:[\s_]per[\s_]|\([^)]+\/|\p{Sc}\/)(?!(?:y|yr|a|mo|year|annum|month|quarter|week|period)\b)\p{L}/iu;

/** Numbers that a sheet does not add up unasked. They may be money all the same, as a day rate is. */
export function namesNoTotal(header: string): boolean {
  const words = headerWords(header);
  return (
    namesNoAmount(header) ||
    words.some((word) => NO_TOTAL.test(word)) ||
    /^p\d\dth$/i.test(header) ||
    (PER.test(header) && !namesPrice(header)) ||
    // A pay rate or an annual rate is a salary.
    (words.includes('rate') && !/annual|monthly|pay|salary/i.test(header))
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

export const namesRowNumber = (header: string): boolean =>
  /^(?:|no|nr|num|number|row(?:id|no|number)?|line(?:no|number)?|index|idx|seq(?:uence)?(?:no)?|s(?:r|l)?no|lfdnr|pos(?:ition)?|rank|unnamed)$/.test(
    headerWords(header).join(''),
  );
