import { MAX_DECIMALS, MAX_ID_LENGTH } from '../base/limits';
import { type ExactSums, TO_BILLIONTHS } from '../core/model/exact-sums';
import { readValue } from '../core/rows/numbers/read-value';
import type { Recipe } from '../core/rows/recipe';
import { currencyFault, filesAndBytesFault } from '../core/rows/row-faults';
import { Decoder } from '../formats/encoding/decode';
import { unguardFormula } from '../formats/text/formula-guard';
import { ByteCache } from './byte-cache';
import type { RowJudge } from './row-judge';
import type { Setup } from './setup';

const [NUL, LF, CR, SPACE, QUOTE, HASH, MINUS, ZERO] = [0, 10, 13, 32, 34, 35, 45, 48];
const [UNUSED, ID, CATEGORY, CURRENCY] = [-1, -2, -3, -4];
const UNKNOWN = -2;

const signPlace = (value: number): number => (value > 0 ? 2 : value < 0 ? 0 : 1);

/** What each column holds: a measure's place, or one of the constants above. Left out where the scanner can't cope. */
export function rolesOf(recipe: Recipe): Int8Array | undefined {
  const { delimiter = '', headers, problemsAt, id, place, currencies, measures } = recipe;
  if (!/^[\t,;|:]$/.test(delimiter) || problemsAt !== undefined || !place || place.by === 'levels')
    return undefined;
  if (
    currencies.length > 1 ||
    measures.some(({ sides, durations }) => sides?.column !== undefined || durations)
  )
    return undefined;
  const used = measures.map(({ column }, measure) => [column, measure]);
  used.push([place.column, CATEGORY]);
  if (id && 'column' in id) used.push([id.column, ID]);
  for (const { column } of currencies) used.push([column, CURRENCY]);
  const roles = new Int8Array(headers.length).fill(UNUSED);
  for (const [column, role] of used) roles[column] = role;
  return new Map(used as [number, number][]).size === used.length ? roles : undefined;
}

/**
 * Adds up plain rows straight from their bytes, making no strings: rows on one line, with a short id, a known category
 * and numbers such as `-12.5`. It finds fault with no row: it stops at any other, and leaves that to the `RowJudge`.
 * What depends on the recipe it learns from the reader's own rules.
 */
export class PlainRows {
  /** How many rows the last `scan` took. */
  rows = 0;
  private readonly marks: Uint8Array;
  /** For each measure, whether three decimals might be thousands instead. */
  private readonly doubtsThree: Uint8Array;
  private readonly parts: Float64Array;
  private readonly categories: ByteCache;
  private readonly currencies: ByteCache;
  /** Where the signs of two measures must fit each other: whether each of the nine pairs does. */
  private readonly signsFit?: boolean[];
  private readonly delimiter: number;

  constructor(
    { recipe, categories }: Setup,
    private readonly roles: Int8Array,
    judge: RowJudge,
    private readonly sums: ExactSums,
  ) {
    const { measures, delimiter = '' } = recipe;
    const marks = measures.map(({ mark }) => (mark === 'point' ? '.' : ','));
    this.delimiter = delimiter.charCodeAt(0);
    this.marks = Uint8Array.from(marks, (mark) => mark.charCodeAt(0));
    this.doubtsThree = Uint8Array.from(measures, (style, at) =>
      Number(readValue(`1${marks[at]}125`, style) !== '1.125'),
    );
    this.parts = new Float64Array(2 * measures.length);
    const signs = ['-1', '0', '1'];
    if (recipe.isFilesAndBytes)
      this.signsFit = signs.flatMap((files) =>
        signs.map((bytes) => !filesAndBytesFault([files, bytes], recipe)),
      );

    const decoder = new Decoder('utf-8');
    const textOf = (bytes: Uint8Array): string =>
      unguardFormula((decoder.push(bytes) + decoder.end()).trim());
    this.currencies = new ByteCache(0, (bytes) =>
      currencyFault(textOf(bytes), recipe.currencies[0].usual, '') ? UNKNOWN : 0,
    );
    this.categories = new ByteCache(
      categories.length,
      (bytes) => judge.categoryNamed(textOf(bytes)) ?? UNKNOWN,
    );
    if (recipe.place?.by !== 'id') return;
    // Ids as the tree spells them need no looking up, which keeps the start of a run quick.
    const spelling = Buffer.alloc(4 * MAX_ID_LENGTH);
    for (const [index, { id }] of categories.entries())
      if (unguardFormula(id) === id) this.categories.get(spelling, 0, spelling.write(id), index);
  }

  /** Takes rows from `from` on, and returns where the first that is not plain starts. `bytes` ends with a line end. */
  scan(bytes: Uint8Array, from: number): number {
    const { roles, marks, doubtsThree, parts, delimiter, categories, currencies, signsFit, sums } = this;
    const lastColumn = roles.length - 1;
    let start = from;
    let rows = 0;
    eachRow: while (start < bytes.length) {
      let at = start;
      let byte = 0;
      let category = UNKNOWN;
      for (let column = 0; column <= lastColumn; column++) {
        if (column > 0 && byte !== delimiter) break eachRow;
        byte = bytes[at++];
        while (byte === SPACE) byte = bytes[at++];
        const isQuoted = byte === QUOTE;
        if (isQuoted) byte = bytes[at++];
        const role = roles[column];
        // What starts so may be a comment, once it is trimmed.
        if (column === 0 && byte <= HASH && byte !== delimiter) break eachRow;

        if (role >= 0) {
          const sign = byte === MINUS ? -1 : 1;
          if (sign < 0) byte = bytes[at++];
          const first = at;
          let whole = 0;
          let billionths = 0;
          for (; (byte - ZERO) >>> 0 < 10; byte = bytes[at++]) whole = whole * 10 + (byte - ZERO);
          const digits = at - first;
          if (digits > 15 || (sign < 0 && digits === 0)) break eachRow;
          if (byte === marks[role] && (isQuoted || byte !== delimiter)) {
            const mark = at;
            for (byte = bytes[at++]; (byte - ZERO) >>> 0 < 10; byte = bytes[at++])
              billionths = billionths * 10 + (byte - ZERO);
            const decimals = at - mark - 1;
            if (decimals === 0 || decimals > MAX_DECIMALS || (decimals === 3 && doubtsThree[role]))
              break eachRow;
            billionths *= TO_BILLIONTHS[decimals];
          }
          parts[2 * role] = sign * whole;
          parts[2 * role + 1] = sign * billionths;
        } else {
          const cell = at - 1;
          const stop = isQuoted ? QUOTE : delimiter;
          const first = byte;
          while (
            byte > QUOTE
              ? byte !== stop
              : byte !== stop && byte !== LF && byte !== CR && byte !== QUOTE && byte !== NUL
          )
            byte = bytes[at++];
          if (role === CATEGORY) category = categories.get(bytes, cell, at - 1);
          else if (role === CURRENCY && currencies.get(bytes, cell, at - 1) === UNKNOWN) break eachRow;
          // These first bytes start the blanks beyond ASCII, behind which may be nothing, or a comment.
          const mayBeBlank =
            first <= SPACE ||
            first === 0xc2 ||
            (first >= 0xe1 && first <= 0xe3) ||
            first === 0xef ||
            first === 0xa0;
          if (role === ID && (cell === at - 1 || at - cell > MAX_ID_LENGTH)) break eachRow;
          if (mayBeBlank && (role === ID || column === 0) && cell < at - 1) break eachRow;
        }

        if (isQuoted) {
          if (byte !== QUOTE) break eachRow;
          byte = bytes[at++];
        }
        while (byte === SPACE) byte = bytes[at++];
      }
      while (byte === delimiter) byte = bytes[at++];
      if (byte === CR && at < bytes.length && bytes[at] === LF) at++;
      else if (byte !== LF && byte !== CR) break;
      if (category === UNKNOWN) break;
      if (signsFit && !signsFit[3 * signPlace(parts[0] + parts[1]) + signPlace(parts[2] + parts[3])]) break;
      sums.addParts(category, parts);
      rows++;
      start = at;
    }
    this.rows = rows;
    return start;
  }
}
