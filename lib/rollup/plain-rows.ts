import { MAX_DECIMALS, MAX_ID_LENGTH } from '../base/limits';
import { Decoder } from '../formats/encoding/decode';
import { unguardFormula } from '../formats/text/formula-guard';
import { ByteCache } from './byte-cache';
import type { Plan } from './plan';
import { NO_CATEGORY, type RowRules } from './row-rules';
import type { Sums } from './sums';

const [LF, CR, SPACE, QUOTE, HASH, MINUS, ZERO] = [10, 13, 32, 34, 35, 45, 48];
const [UNUSED, ID, CATEGORY] = [-1, -2, -3];
const UNKNOWN = -2;
const POWERS = Float64Array.from({ length: MAX_DECIMALS + 1 }, (_, power) => 10 ** power);

/** Whether the fast path can read rows of this plan at all. */
export function hasPlainRows({ delimiter, categoryBy, categoryColumns, idColumn, styles }: Plan): boolean {
  const columns = [categoryColumns[0], idColumn, ...styles.map(({ column }) => column)];
  return /^[\t,;|:]$/.test(delimiter) && categoryBy !== 'levels' && new Set(columns).size === columns.length;
}

/**
 * Adds up plain rows straight from their bytes, making no strings: rows on one line, with an id, a known category
 * and numbers such as `-12.5`. It stops at any other row, and leaves it to `RowRules`.
 */
export class PlainRows {
  /** How many rows the last `scan` took. */
  rows = 0;
  /** What each column holds: a measure's place, or one of the constants above. */
  private readonly roles: Int8Array;
  private readonly marks: Uint8Array;
  /** For each measure, whether three decimals might be thousands instead. */
  private readonly doubtsThree: Uint8Array;
  private readonly parts: Float64Array;
  private readonly categories: ByteCache;
  private readonly delimiter: number;

  constructor(
    private readonly plan: Plan,
    rules: RowRules,
    private readonly sums: Sums,
  ) {
    const { width, idColumn, categoryColumns, styles } = plan;
    this.delimiter = plan.delimiter.charCodeAt(0);
    this.roles = new Int8Array(width).fill(UNUSED);
    if (idColumn !== undefined) this.roles[idColumn] = ID;
    this.roles[categoryColumns[0]] = CATEGORY;
    for (const [measure, { column }] of styles.entries()) this.roles[column] = measure;
    this.marks = Uint8Array.from(styles, ({ mark }) => (mark === 'point' ? '.' : ',').charCodeAt(0));
    this.doubtsThree = Uint8Array.from(styles, ({ unsettled }) => Number(unsettled === 'wholly'));
    this.parts = new Float64Array(2 * styles.length);
    const decoder = new Decoder('utf-8');
    this.categories = new ByteCache(plan.categories.length, (bytes) => {
      const category = rules.categoryOf([unguardFormula((decoder.push(bytes) + decoder.end()).trim())]);
      return typeof category === 'string' || category === NO_CATEGORY ? UNKNOWN : category;
    });
    if (plan.categoryBy !== 'id') return;
    // Ids as the tree spells them need no looking up, which keeps the start of a run quick.
    const spelling = Buffer.alloc(4 * MAX_ID_LENGTH);
    for (const [index, { id }] of plan.categories.entries())
      if (unguardFormula(id) === id) this.categories.get(spelling, 0, spelling.write(id), index);
  }

  /** Takes rows from `from` on, and returns where the first that is not plain starts. `bytes` ends with a line end. */
  scan(bytes: Uint8Array, from: number): number {
    const { roles, marks, doubtsThree, parts, delimiter, categories, sums } = this;
    const { isFilesAndBytes } = this.plan;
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
          if (digits > 15 || (sign < 0 && (digits === 0 || isFilesAndBytes))) break eachRow;
          if (byte === marks[role] && (isQuoted || byte !== delimiter)) {
            const mark = at;
            for (byte = bytes[at++]; (byte - ZERO) >>> 0 < 10; byte = bytes[at++])
              billionths = billionths * 10 + (byte - ZERO);
            const decimals = at - mark - 1;
            if (decimals === 0 || decimals > MAX_DECIMALS || (decimals === 3 && doubtsThree[role]))
              break eachRow;
            billionths *= POWERS[MAX_DECIMALS - decimals];
          }
          parts[2 * role] = sign * whole;
          parts[2 * role + 1] = sign * billionths;
        } else {
          const cell = at - 1;
          const stop = isQuoted ? QUOTE : delimiter;
          const first = byte;
          while (byte > QUOTE ? byte !== stop : byte !== stop && byte !== LF && byte !== CR && byte !== QUOTE)
            byte = bytes[at++];
          if (role === CATEGORY) category = categories.get(bytes, cell, at - 1);
          // These first bytes start the blanks beyond ASCII, behind which may be nothing, or a comment.
          const mayBeBlank =
            first <= SPACE ||
            first === 0xc2 ||
            (first >= 0xe1 && first <= 0xe3) ||
            first === 0xef ||
            first === 0xa0;
          if (role === ID && cell === at - 1) break eachRow;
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
      if (category === UNKNOWN || (isFilesAndBytes && parts[0] + parts[1] === 0 && parts[2] + parts[3] > 0))
        break;
      sums.addSmall(category, parts);
      rows++;
      start = at;
    }
    this.rows = rows;
    return start;
  }
}
