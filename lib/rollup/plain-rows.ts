import { MAX_ATTRIBUTE_LENGTH, MAX_ID_LENGTH } from '../base/limits';
import type { ExactSums } from '../core/model/exact-sums';
import { readValue } from '../core/rows/numbers/read-value';
import type { Recipe } from '../core/rows/recipe';
import { currencyFault, filesAndBytesFault } from '../core/rows/row-faults';
import { Decoder } from '../formats/encoding/decode';
import { unguardFormula } from '../formats/text/formula-guard';
import { SLACK } from './blocks';
import { ByteCache } from './byte-cache';
import { NumberCells } from './number-cells';
import type { RowJudge } from './row-judge';
import type { Setup } from './setup';

const [UNUSED, ID, CATEGORY, CURRENCY] = [-1, -2, -3, -4];
const UNKNOWN = -2;

const APOSTROPHE = 39;

/** Whether a cell that starts with this byte may start with a blank, behind which may be nothing, or a comment. */
const MAY_BE_BLANK = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(byte <= 32 || [0xa0, 0xc2, 0xe1, 0xe2, 0xe3, 0xef].includes(byte)),
);

/** Where the next `stop`, quote or control character up to CR is. It looks at four bytes at a time. */
function textEnd(words: DataView, from: number, stop: number): number {
  const ones = 0x01010101;
  const stops = Math.imul(stop, ones);
  for (let at = from; ; at += 4) {
    const word = words.getInt32(at, true);
    // Taking n from a byte sets its top bit where the byte is less than n, or had that bit already.
    const found =
      (((word ^ stops) - ones) | ((word ^ 0x22222222) - ones) | (word - 0x0e0e0e0e)) & ~word & 0x80808080;
    if (found !== 0) return at + ((31 - Math.clz32(found & -found)) >> 3);
  }
}

const signPlace = ({ halves }: NumberCells): number => Math.sign(halves[0] + halves[1]) + 1;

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
 * Adds up plain rows straight from their bytes, making no strings: rows with a short id, a known category and numbers.
 * It finds fault with no row: it stops at any other, and leaves that to the `RowJudge`.
 * What depends on the recipe it learns from the reader's own rules.
 */
export class PlainRows {
  /** What the last `scan` took. Its lines count from 0. */
  readonly taken = { rows: 0, lines: 0, rounded: 0, firstRounded: 0 };
  private readonly numbers: NumberCells[];
  private readonly categories: ByteCache;
  private readonly currencies: ByteCache;
  /** Where the signs of two measures must fit each other: whether each of the nine pairs does. */
  private readonly signsFit?: boolean[];
  private readonly delimiter: number;

  constructor(
    { recipe, categoryIds }: Setup,
    private readonly roles: Int8Array,
    judge: RowJudge,
    private readonly sums: ExactSums,
  ) {
    const { measures, place, tidied, delimiter = '' } = recipe;
    this.delimiter = delimiter.charCodeAt(0);
    const signs = ['-1', '0', '1'];
    if (recipe.isFilesAndBytes)
      this.signsFit = signs.flatMap((files) =>
        signs.map((bytes) => !filesAndBytesFault([files, bytes], recipe)),
      );

    const decoder = new Decoder('utf-8');
    const textOf = (bytes: Uint8Array): string =>
      unguardFormula((decoder.push(bytes) + decoder.end()).trim());
    this.numbers = measures.map(
      (style) =>
        new NumberCells((bytes) => {
          let rounded = false;
          const value = readValue(textOf(bytes), style, () => {
            rounded = true;
          });
          return typeof value === 'string' ? { value, rounded } : undefined;
        }),
    );
    this.currencies = new ByteCache(0, (bytes) =>
      currencyFault(textOf(bytes), recipe.currencies[0].usual, '') ? UNKNOWN : 0,
    );
    this.categories = new ByteCache(
      categoryIds.length,
      (bytes) => judge.categoryNamed(textOf(bytes)) ?? UNKNOWN,
    );
    if (place?.by !== 'id' || tidied?.some(({ column }) => column === place.column)) return;
    // Ids as the tree spells them need no looking up, which keeps the start of a run quick.
    // No id holds a NUL.
    const spellings = Buffer.from(categoryIds.join('\0') + '\0'.repeat(SLACK));
    const words = new DataView(spellings.buffer, spellings.byteOffset);
    for (let index = 0, from = 0, to = 0; index < categoryIds.length; index++, from = ++to) {
      const id = categoryIds[index];
      while (spellings[to] !== 0) to++;
      if (unguardFormula(id) === id) this.categories.get(spellings, words, from, to, index);
    }
  }

  /**
   * Takes rows from `from` on, and returns where the first that is not plain starts.
   * `bytes` is a block that ends with a line end.
   */
  scan(bytes: Uint8Array, from: number): number {
    // Bundling turns a module's constants into variables, which are slower.
    const NUL = 0;
    const LF = 10;
    const CR = 13;
    const SPACE = 32;
    const QUOTE = 34;
    const HASH = 35;
    const { roles, numbers, delimiter, categories, currencies, signsFit, sums, taken } = this;
    const words = new DataView(bytes.buffer, bytes.byteOffset);
    const { length } = bytes;
    const columns = roles.length;
    let start = from;
    taken.rows = taken.lines = taken.rounded = 0;
    eachRow: while (start < length) {
      let at = start;
      let byte = 0;
      let category = UNKNOWN;
      let breaks = 0;
      let isRounded = false;
      for (let column = 0; column < columns; column++) {
        if (column > 0 && byte !== delimiter) break eachRow;
        byte = bytes[at];
        while (byte === SPACE) byte = bytes[++at];
        const isQuoted = byte === QUOTE;
        if (isQuoted) byte = bytes[++at];
        // What starts so may be a comment, once it is trimmed.
        if (column === 0 && byte <= HASH && byte !== delimiter) break eachRow;
        const role = roles[column];
        const stop = isQuoted ? QUOTE : delimiter;

        if (role >= 0) {
          const number = numbers[role];
          at = number.read(bytes, at, stop);
          if (at < 0) break eachRow;
          if (number.isRounded) isRounded = true;
        } else {
          const cell = at;
          const first = byte;
          for (; ; at++) {
            at = textEnd(words, at, stop);
            byte = bytes[at];
            if (byte === stop) {
              // A doubled quote changes the text, so it passes only where nothing hangs on that.
              if (!isQuoted || bytes[at + 1] !== QUOTE || role !== UNUSED || column === 0) break;
              at++;
            } else if (byte === LF || byte === CR) {
              if (!isQuoted || at + 1 === length) break;
              if (byte === CR || bytes[at - 1] !== CR) breaks++;
            } else if (byte === QUOTE || byte === NUL) break eachRow;
          }
          if (role === CATEGORY) category = categories.get(bytes, words, cell, at);
          else if (role === CURRENCY && currencies.get(bytes, words, cell, at) === UNKNOWN) break eachRow;
          else if (at - cell > (role === ID ? MAX_ID_LENGTH : MAX_ATTRIBUTE_LENGTH)) break eachRow;
          if (role === ID || column === 0) {
            // An apostrophe may be a formula's guard, which is taken off.
            if (at > cell ? MAY_BE_BLANK[first === APOSTROPHE ? bytes[cell + 1] : first] : role === ID)
              break eachRow;
          }
        }

        byte = bytes[at++];
        if (isQuoted) {
          if (byte !== QUOTE) break eachRow;
          do byte = bytes[at++];
          while (byte === SPACE);
        }
      }
      while (byte === delimiter) byte = bytes[at++];
      if (byte === CR && at < length && bytes[at] === LF) at++;
      else if (byte !== LF && byte !== CR) break;
      if (category === UNKNOWN) break;
      if (signsFit && !signsFit[3 * signPlace(numbers[0]) + signPlace(numbers[1])]) break;
      sums.count(category, 1);
      for (let measure = 0; measure < numbers.length; measure++) {
        const { halves } = numbers[measure];
        sums.addHalves(category, measure, halves[0], halves[1]);
      }
      if (isRounded && taken.rounded++ === 0) taken.firstRounded = taken.lines;
      taken.rows++;
      taken.lines += breaks + 1;
      start = at;
    }
    return start;
  }
}
