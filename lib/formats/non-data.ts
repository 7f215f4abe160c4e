// The wording of lines that are not data. The reader passes them over, and the writer quotes data that resembles them.

const TOTAL_WORDS =
  '(?:grand |sub[- ]?)?totals?|sum|summe|gesamt(?:summe|ergebnis)?|zwischensumme|insgesamt|totale|totaal|somme|suma|summa|razem|celkem|итого|всего|合計|合计|总计|總計|小計|小计|합계';

/** Each holds from the text's start. */
const PATTERNS = {
  comment: /^#+(?:\s|$)/,
  fence: /^(?:```|~~~)[\w-]*$/,
  separatorHint: /^sep=.?$/,
  rule: /^(?:--|[-+=:|─┼][-+=:|─┼ ]{2,})$/,
  footer:
    /^(?:\(?\d[\d,.]* (?:rows?|row\(s\)|records?|zeilen|lignes?|filas?)(?: (?:affected|selected|returned|fetched|exported|in set)\b.*)?\)?\.?$|(?:completion time|time|elapsed): \d|(?:rows?|records?)(?: count)?: ?\d+$|-- ?\(?\d+ rows?\b|end of (?:report|file|data|list)\b|page \d+ of \d+$|(?:report )?(?:generated|exported|printed) (?:on|by|at|from)\b)/,
  total: new RegExp(`^(?:${TOTAL_WORDS})(?:$|[\\s:(])`),
};

const ENDS_AS_TOTAL = /\s(?:sub)?total:?$/i;

/** What a row below the header says about a column, other than a bare unit: `text`, `required`, `[kg]`. */
export const COLUMN_NOTE =
  /^(?:text|string|number|numeric|integer|int|decimal|float|date|required|optional|count|units?:?|-+|[([].*[)\]])$/i;

export type NonDataKind = keyof typeof PATTERNS;

const EACH = Object.entries(PATTERNS).map(([kind, { source }]) => [kind, new RegExp(source, 'i')] as const);
const ANY = new RegExp(`^(?:${EACH.map(([, { source }]) => source).join('|')})`, 'i');

/** What a row that starts with this text may be, other than data. */
export function nonDataKind(text: string): NonDataKind | undefined {
  if (!ANY.test(text)) return ENDS_AS_TOTAL.test(text) ? 'total' : undefined;
  return EACH.find(([, pattern]) => pattern.test(text))?.[0] as NonDataKind;
}
