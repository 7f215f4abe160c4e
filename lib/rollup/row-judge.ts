import { caselessKey } from '../base/ids';
import { quoted } from '../base/wording';
import { type RowFields, RowReader } from '../core/rows/row-reader';
import { CategoryFinder } from '../core/rows/trees/category-finder';
import { nonDataRow } from '../detect/lines/non-data-row';
import { type Cell, cellText } from '../formats/cell';
import type { Setup } from './setup';

/** What a row comes to. `ambiguous` is a number whose decimal mark only the user can settle. */
export type Outcome =
  | { is: 'counted'; category: number; values: string[]; isRounded: boolean }
  | { is: 'unassigned' | 'nonData' | 'blank' }
  | { is: 'bad' | 'ambiguous'; message: string };

/** Says what each row of a stream adds to the totals. The rules for its cells are the `RowReader`'s. */
export class RowJudge {
  /** Made when first needed, which for a file of plain rows is never. */
  private indexes?: Map<string, number>;
  private readonly reader: RowReader;
  private readonly placeColumns: number[];

  constructor(private readonly setup: Setup) {
    const { recipe, categories } = setup;
    const { place } = recipe;
    this.reader = new RowReader(recipe, categories && new CategoryFinder(categories, caselessKey));
    this.placeColumns = place?.by === 'levels' ? place.columns : place ? [place.column] : [];
  }

  /** The index of the category that this text in the category's column names, if it does. */
  categoryNamed(text: string): number | undefined {
    const cells = new Array<Cell>(this.placeColumns[0]).fill('');
    return this.categoryOf(this.reader.read([...cells, text], 0));
  }

  /** `cells` are the row's as written, with any blank ones at the end. */
  judge(cells: Cell[], line: number, isLiteral: boolean): Outcome {
    const first = cells.findIndex((cell) => cell !== '');
    if (first < 0) return { is: 'blank' };
    const outcome = this.outcomeOf(this.reader.read(cells, line));
    if (isLiteral || (outcome.is === 'counted' && !cellText(cells[0]).startsWith('#'))) return outcome;

    // Past the head, where the recipe names no lines, a row is known to be no data by its looks alone.
    const texts = cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1).map(cellText);
    const what = nonDataRow(texts, this.setup.header);
    // A total is in no category, so whether it adds up changes no figure.
    const hasCategory = this.placeColumns.some(
      (column) => column !== first && /[\p{L}\p{N}]/u.test(texts[column] ?? ''),
    );
    return what && (what !== 'total' || !hasCategory) ? { is: 'nonData' } : outcome;
  }

  private categoryOf({ place, unresolved }: RowFields): number | undefined {
    this.indexes ??= new Map(this.setup.categoryIds.map((id, index) => [caselessKey(id), index]));
    return unresolved ? undefined : this.indexes.get(caselessKey(place));
  }

  private outcomeOf(row: RowFields): Outcome {
    const fault = row.fault ?? row.unresolved;
    if (fault) return { is: fault.code === 'decimalMark' ? 'ambiguous' : 'bad', message: fault.message };
    if (row.place === '') return { is: 'unassigned' };
    const category = this.categoryOf(row);
    if (category === undefined)
      return { is: 'bad', message: `The category ${quoted(row.place)} is not found.` };
    return { is: 'counted', category, values: row.values, isRounded: row.rounded !== undefined };
  }
}
