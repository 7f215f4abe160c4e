import { toUnits } from '../base/decimal';
import { caselessKey, cleanText } from '../base/ids';
import { counted, quoted } from '../base/wording';
import { CategoryFinder, lookUpIn } from '../core/rows/category-finder';
import { isAmbiguous, splitNumber } from '../core/rows/parse-number';
import { type NumberStyle, readValue } from '../core/rows/read-value';
import { asideRow } from '../detect/layout/data-rows';
import { tooManyCells } from '../detect/layout/layout';
import { type Cell, cellText } from '../formats/table';
import type { Plan } from './plan';

export const NO_CATEGORY = -1;

/** What a row comes to. `ambiguous` is a number whose decimal mark only the user can settle. */
export type Outcome =
  | { is: 'counted'; category: number; units: bigint[]; isRounded: boolean }
  | { is: 'unassigned' | 'aside' | 'blank' }
  | { is: 'bad' | 'ambiguous'; message: string };

function isOpen(cell: Cell, { unsettled }: NumberStyle): boolean {
  if (!unsettled || typeof cell === 'number' || !(unsettled === 'wholly' ? /[.,．，]/ : /[,，]/).test(cell))
    return false;
  const number = splitNumber(cell);
  return number !== undefined && isAmbiguous(number);
}

/** The rules of a rollup's rows, in full. `PlainRows` is a shortcut through them. */
export class RowRules {
  private readonly indexes = new Map<string, number>();
  private readonly finder?: CategoryFinder;

  constructor(private readonly plan: Plan) {
    for (const [index, { id }] of plan.categories.entries()) this.indexes.set(caselessKey(id), index);
    if (plan.categoryBy !== 'id') this.finder = new CategoryFinder(plan.categories, caselessKey);
  }

  /** The place of the category that the cells name, `NO_CATEGORY` for blank ones, or why there is none. */
  categoryOf(cells: string[]): number | string {
    const { categoryBy, categoryColumns } = this.plan;
    const parts = cells.map(cleanText);
    while (parts.at(-1) === '') parts.pop();
    if (parts.length === 0) return NO_CATEGORY;
    const id =
      this.finder && categoryBy !== 'id'
        ? lookUpIn(
            this.finder,
            categoryBy === 'name' ? 'name' : 'path',
            categoryBy === 'levels' ? parts : parts[0],
            categoryColumns[0],
          )
        : parts[0];
    if (typeof id !== 'string') return id.message;
    return this.indexes.get(caselessKey(id)) ?? `The category ${quoted(id)} is not found.`;
  }

  /** `cells` are the row's as written, with any blank ones at the end. */
  judge(cells: Cell[], isLiteral: boolean): Outcome {
    const texts = cells.map(cellText);
    while (texts.at(-1) === '') texts.pop();
    if (texts.length === 0) return { is: 'blank' };
    const aside = () => (isLiteral ? undefined : asideRow(texts, this.plan.headers));
    if (texts[0].startsWith('#') && aside()) return { is: 'aside' };
    const outcome = this.read(cells, texts);
    if (outcome.is === 'counted') return outcome;
    // A total is in no category, so whether it adds up changes no figure.
    const hasCategory = this.plan.categoryColumns.some(
      (column) => /[\p{L}\p{N}]/u.test(texts[column] ?? '') && column !== texts.findIndex(Boolean),
    );
    const what = aside();
    return what && (what !== 'total' || !hasCategory) ? { is: 'aside' } : outcome;
  }

  private read(cells: Cell[], texts: string[]): Outcome {
    const { width, idColumn, categoryColumns, styles, isFilesAndBytes } = this.plan;
    const bad = (message: string): Outcome => ({ is: 'bad', message });
    const tooMany = tooManyCells(texts, width);
    if (tooMany) return bad(tooMany.message);
    if (cells.length <= (isFilesAndBytes ? styles[1].column : categoryColumns[0]))
      return bad(
        `The row has ${counted(cells.length, 'cell')} where the table has ${counted(width, 'column')}.`,
      );
    if (idColumn !== undefined && cleanText(texts[idColumn] ?? '') === '') return bad('The id is blank.');

    let isRounded = false;
    const onRounded = () => {
      isRounded = true;
    };
    const units: bigint[] = [];
    for (const style of styles) {
      const cell = cells[style.column] ?? '';
      if (isOpen(cell, style))
        return {
          is: 'ambiguous',
          message: `${quoted(String(cell))} in the column ${quoted(style.name)} may have a thousands mark or a decimal mark`,
        };
      const value = readValue(cell, style, onRounded);
      if (typeof value !== 'string') return bad(value.message);
      if (isFilesAndBytes && value.startsWith('-'))
        return bad(`The number of ${style.name}, ${value}, is negative.`);
      units.push(toUnits(value));
    }
    if (isFilesAndBytes && units[0] === 0n && units[1] > 0n)
      return bad(`The row has ${texts[styles[1].column]} bytes without files.`);

    const category = this.categoryOf(categoryColumns.map((column) => texts[column] ?? ''));
    if (typeof category === 'string') return bad(category);
    return category === NO_CATEGORY ? { is: 'unassigned' } : { is: 'counted', category, units, isRounded };
  }
}
