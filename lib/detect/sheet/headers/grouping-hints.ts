import { headerWords, headingOf, levelOf } from '../../columns/headings';
import { oneOf } from './hints';

// What headers say of grouping by their columns.

export const STRONG = 3;
export const TELLING = 2;
export const NEUTRAL = 1;

/** The levels of one tree answer one question: who spends, on what, where. A bare `Type` may answer several. */
type Axis = 'unit' | 'account' | 'thing' | 'work' | 'place' | 'party' | 'job' | 'deal';

const SUBJECTS: { words: RegExp; hint: number; axes: Axis[] }[] = (
  [
    [STRONG, [], 'category categorie subcategory heading'],
    [TELLING, [], 'type subtype class subclass classification family group subgroup segment kind line'],
    [
      STRONG,
      ['unit'],
      'department dept division subdivision team directorate faculty ministry agency bureau centre center cabinet',
    ],
    [
      TELLING,
      ['unit'],
      'function practice branch area section org organization organisation unit portfolio dep',
    ],
    [TELLING, ['unit', 'work'], 'program programme'],
    [TELLING, ['unit', 'thing'], 'service sector'],
    [1.5, ['unit'], 'fund company entity employer school college subscription'],
    [TELLING, ['account'], 'account'],
    [1.5, ['account'], 'ledger nominal subjective expense expenditure chapter purpose'],
    [TELLING, ['thing'], 'collection genre industry commodity'],
    [TELLING, ['work'], 'project'],
    [1.3, ['work'], 'activity task epic campaign'],
    [2.1, ['deal'], 'pipeline stage'],
    [
      1.2,
      ['place'],
      'region subregion continent country state province county district borough ward territory city location site office building campus store warehouse',
    ],
    [0.8, ['place'], 'floor room rack'],
    [0.9, ['thing'], 'brand manufacturer make model publisher'],
    [0.9, ['party', 'work'], 'customer client'],
    [
      0.8,
      ['party'],
      'vendor supplier merchant payee counterparty beneficiary recipient grantee charity donor funder payer creditor author',
    ],
    [0, ['thing'], 'product item sku asset equipment device meter resource'],
    [0, ['job'], 'job title role position grade'],
  ] satisfies [number, Axis[], string][]
).map(([hint, axes, words]) => ({ words: oneOf(words), hint, axes }));

const PART = oneOf(`id code key no nr num number name description desc label title text path ref full list lib
  codigo descripcion descricao descrizione nombre nome nom libelle bezeichnung`);
const NO_GROUP =
  oneOf(`status gender sex currency title role position job note comment remark description memo
  colour color size uom method mode frequency visibility tag manager supervisor owner head lead by to priority
  language sku email phone first last given middle surname firstname lastname name marital ethnicity race grade band
  period month year quarter day week weekday term condition address street zip postcode version reference value
  product item employee person user assignee contact option zone score rating resolution severity
  education citizenship nationality religion`);
/** The type of a payment or a contract is how a row came about, and an age group whom it is about. Neither is what it is for. */
const INCIDENTAL = oneOf(
  `tax vat employment contract payment transaction txn invoice charge pay worker job user shipping fulfillment usage pricing
  measure document record checkout fuel card currency status bargaining eeo age race ethnic blood`,
);
/** These may be grouped by, but their types say as little. */
const INCIDENTAL_TYPE = oneOf('employee order po depreciation discount benefit result');
const PAST = oneOf('old previous prior former last');

const subjectOf = (word: string): (typeof SUBJECTS)[number] | undefined =>
  SUBJECTS.find(({ words }) => words.test(word));

/** The word that says what a column is about: `Department` in `Home department name`. */
function mainWordOf(header: string): string {
  const words = headerWords(header);
  // Some systems write `Department (label)`, and others `category_id/name`.
  while (words.length > 1 && PART.test(words.at(-1) as string) && !NO_GROUP.test(words.at(-2) as string))
    words.pop();
  return words.at(-1) ?? '';
}

function isIncidental(words: readonly string[], main: string): boolean {
  const { hint = 0, axes = [] } = subjectOf(main) ?? {};
  const has = (list: RegExp): boolean => words.some((word) => list.test(word));
  if (has(PAST)) return true;
  // The department that a charge goes to, and the category of a bank's transaction, are what it is for.
  if (hint >= STRONG && (axes.includes('unit') || has(/^(?:transaction|txn)$/))) return false;
  return has(INCIDENTAL) || (hint >= TELLING && axes.length === 0 && has(INCIDENTAL_TYPE));
}

/** How much a header speaks for grouping by its column: 0 against it, `NEUTRAL` for unknown words, up to 4. */
export function groupingHint(header: string): number {
  const heading = headingOf(header);
  const words = headerWords(header);
  const main = mainWordOf(header);
  const own = subjectOf(main)?.hint ?? 0;
  if (heading?.age === -1) return 0;
  if (isIncidental(words, main)) return own >= TELLING ? 0.7 : 0;
  if (heading?.of === 'category') return 4 + heading.age;
  if (levelOf(header) !== undefined || (heading?.of === 'any' && heading.part === 'path')) return 4;
  const hints = words.flatMap((word) => subjectOf(word)?.hint ?? []);
  // `Full or part-time` is a flag.
  if (words.slice(1, -1).includes('or') && !hints.some((hint) => hint > NEUTRAL)) return 0;
  if (/businessunit|(?:account|expense|budget|cost|major|minor)head$/.test(words.join(''))) return STRONG;
  // `Recipient organisation` is a party, and no part of one's own.
  if (subjectOf(main)?.axes.includes('unit') && axesOf(header).includes('party') && own < STRONG) return 0.8;
  // `Asset type` says of what, and so is surer than a bare `Type`.
  if (own === TELLING && subjectOf(main)?.axes.length === 0 && hints.some((hint) => hint < TELLING))
    return 2.5;
  if (own >= TELLING) return own;
  if (
    heading ||
    NO_GROUP.test(main) ||
    words.some((word) => /^(?:manager|supervisor|status|first|iban|bic)$/.test(word))
  )
    return 0;
  if (own > 0) return own;
  if (words.some((word) => /^(?:description|desc|title|text)$/.test(word))) return PART.test(main) ? 0 : 0.6;
  // A `Current phase` is a state, where a `Phase` is a part of a project.
  if (words[0] === 'current') return 0;
  // The main word may come first, as in `Department English`.
  const other = Math.max(0, ...hints);
  return other >= TELLING ? 1.5 : other > 0 ? Math.min(other, NEUTRAL) : NEUTRAL;
}

const OF_ROWS: [RegExp, number][] = [
  [oneOf('product item'), 1.5],
  [oneOf('role position job title'), 0.6],
  [oneOf('user employee person assignee owner agent member'), 0.4],
];

/** The same for a column that says what or who each row is about. That is a poor tree, but better than some. */
export function subjectHint(header: string): number {
  const words = headerWords(header);
  const main = words.findLast((word) => !PART.test(word)) ?? words[0] ?? '';
  // Words such as `Personal` and `Nom` are known to the headings, which say less of them.
  const { of, part } = headingOf(header) ?? {};
  const isNamed = of === 'object' || (of === 'any' && (part === 'name' || part === 'description'));
  return OF_ROWS.find(([words]) => words.test(main))?.[1] ?? (isNamed ? 0.3 : 0);
}

export function axesOf(header: string): Axis[] {
  return headerWords(header).flatMap((word) => subjectOf(word)?.axes ?? []);
}

const stemOf = (header: string): string[] => headerWords(header).filter((word) => !PART.test(word));

/** Whether two headers are about the same sort of thing. Left out where either has no word that is known. */
export function areKin(one: string, other: string): boolean | undefined {
  const isOwn = (word: string): boolean => word.length > 2 && subjectOf(word)?.axes.length !== 0;
  if (stemOf(one).some((word) => isOwn(word) && stemOf(other).includes(word))) return true;
  const [first, second] = [one, other].map((header): Axis[] => {
    const axes = axesOf(header);
    const isSort = axes.length === 0 && subjectOf(mainWordOf(header)) !== undefined;
    return isSort ? ['thing', 'account'] : axes;
  });
  return first.length > 0 && second.length > 0 ? first.some((axis) => second.includes(axis)) : undefined;
}

const RANKS = ['company|organi[sz]ation', 'businessunit', 'division', 'department|dept', 'team'].map(
  (words) => new RegExp(`^(?:${words})(?:name|id|code)?$`),
);

/** Whether the headers alone say that one column is a level above the other. */
export function namesLevelAbove(parent: string, child: string): boolean {
  const [, stem, number] = /^(\D+)(\d)$/.exec(parent) ?? [];
  if (stem && child === stem + (Number(number) + 1)) return groupingHint(stem) >= TELLING;
  const [above, below] = [parent, child].map((header) => headerWords(header).join(''));
  const [upper, lower] = [above, below].map((text) => RANKS.findIndex((rank) => rank.test(text)));
  if (upper >= 0 && lower >= 0) return upper < lower;
  return below.replace('sub', '') === above && below !== above;
}

/** Whether two headers are the same, or differ only as `Team id` and `Team name` do. */
export function nameOneThing(one: string, other: string): boolean {
  const [first, second] = [one, other].map((header) => stemOf(header).join('') + header.replace(/\D/g, ''));
  return first !== '' && first === second;
}
