import { caselessKey, cleanText } from '../../base/ids';
import { MAX_CATEGORIES } from '../../base/limits';
import { quoted } from '../../base/wording';
import { type Cell, cellText } from '../../formats/cell';
import { attributeFault, idFault, textFault } from '../model/text-rules';
import { readProduct } from './numbers/read-product';
import { isNull, readValue } from './numbers/read-value';
import { labelOf, type Place, type Recipe } from './recipe';
import { CUT_OFF, currencyFault, filesAndBytesFault, tooFewCells, tooManyCells } from './row-faults';
import type { Fault } from './rows';
import { tidiers } from './tidy';
import { type CategoryFinder, lookUpOrPropose, type Step, type Unresolved } from './trees/category-finder';
import { withoutDepthMarks } from './trees/depths';
import { levelReader } from './trees/level-paths';
import { lookUpListed } from './trees/path-lists';
import { isRootMark } from './trees/paths';

/** What one row's cells say. Text is cleaned, and a blank cell or a field that the file lacks is ''. */
export type RowFields = {
  id: string;
  name: string;
  /** An object's category as an id. For a category, or where it is `unresolved`, the text that places the row. */
  place: string;
  /** Where the place is given level by level. */
  levels: Step[] | undefined;
  /** One for each measure and then each product, in its shortest exact form. */
  values: string[];
  /** Whether one of them is blank for a word such as `n/a`. */
  hasPlaceholder: boolean;
  /** One for each attribute. */
  texts: string[] | undefined;
  /** The first thing that is wrong with the cells. */
  fault: Fault | undefined;
  unresolved: Unresolved | undefined;
  /** The places of the values that were rounded, each with what it was before. */
  rounded: [place: number, fine: bigint][] | undefined;
};

const textAt = (cells: readonly Cell[], column: number): string => cleanText(cellText(cells[column] ?? ''));

/** Whether reading takes a `CategoryFinder`. A categories file's parents are found once all its rows are read. */
export function namesCategories({ kind, place }: Recipe): boolean {
  return kind !== 'categories' && ['name', 'path', 'levels'].includes(place?.by ?? '');
}

/** The rules for the cells of a row. `import`, `rollup` and the library all read by these, and it never guesses. */
export class RowReader {
  private readonly readLevels?: ReturnType<typeof levelReader>;
  private readonly lookedUp = new Map<string, string | Unresolved>();
  private readonly tidiers: [column: number, tidy: (cell: Cell) => Cell][];
  private readonly placeholders: ReadonlySet<string>;
  private placeAbove = '';
  private rounded: RowFields['rounded'];
  private readonly onRounded: ((fine: bigint) => void)[];

  constructor(
    private readonly recipe: Recipe,
    private readonly finder?: CategoryFinder,
  ) {
    const { place, measures, products } = recipe;
    this.tidiers = [...tidiers(recipe.tidied)];
    this.placeholders = new Set(recipe.placeholders?.map(caselessKey));
    if (place?.by === 'levels') this.readLevels = levelReader(place);
    this.onRounded = [...measures, ...products].map((_, at) => (fine) => {
      this.rounded ??= [];
      this.rounded.push([at, fine]);
    });
  }

  /** Rows must come in the file's order where the recipe fills levels down. */
  read(written: readonly Cell[], line: number): RowFields {
    const { recipe } = this;
    const cells = this.tidiers.length > 0 ? this.tidied(written) : written;
    const { id, name, place } = recipe;
    const row: RowFields = {
      id: id === undefined ? '' : 'column' in id ? textAt(cells, id.column) : `${id.prefix}-${line}`,
      name: name === undefined ? '' : textAt(cells, name),
      place: '',
      levels: undefined,
      values: [],
      hasPlaceholder: false,
      texts: undefined,
      fault:
        (line === recipe.cutOffLine ? CUT_OFF : undefined) ??
        tooManyCells(cells, recipe) ??
        tooFewCells(cells, recipe),
      unresolved: undefined,
      rounded: undefined,
    };
    if (this.onRounded.length > 0) this.readValues(cells, row);
    if (recipe.attributes.length > 0) this.readTexts(cells, row);
    if (place) this.readPlace(cells, place, row);
    // A category's id and name may come from its path, so `readRows` checks those.
    if (recipe.kind !== 'categories')
      row.fault ??= (id && idFault(row.id)) ?? textFault(row.place) ?? textFault(row.name);
    return row;
  }

  private tidied(written: readonly Cell[]): Cell[] {
    const cells = written.slice();
    for (const [column, tidy] of this.tidiers) if (column < cells.length) cells[column] = tidy(cells[column]);
    return cells;
  }

  private readValues(cells: readonly Cell[], row: RowFields): void {
    const { recipe } = this;
    const { measures, products, currencies } = recipe;
    this.rounded = undefined;
    for (let at = 0; at < this.onRounded.length; at++) {
      const value =
        at < measures.length
          ? readValue(cells[measures[at].column] ?? '', measures[at], this.onRounded[at], cells)
          : readProduct(cells, products[at - measures.length], this.onRounded[at]);
      row.values.push(typeof value === 'string' ? value : '');
      if (typeof value === 'string') continue;
      if (this.placeholders.has(caselessKey(textAt(cells, value.column ?? -1)))) row.hasPlaceholder = true;
      else row.fault ??= value;
    }
    row.rounded = this.rounded;
    for (const { column, amounts, usual } of currencies) {
      const amount = amounts.find((one) => (cells[one] ?? '') !== '' && !isNull(cellText(cells[one])));
      if (amount !== undefined)
        row.fault ??= currencyFault(textAt(cells, column), usual, labelOf(recipe, amount));
    }
    row.fault ??= filesAndBytesFault(row.values, recipe);
  }

  private readTexts(cells: readonly Cell[], row: RowFields): void {
    row.texts = this.recipe.attributes.map(({ column }) => {
      const text = textAt(cells, column);
      const fault = attributeFault(text);
      if (fault) row.fault ??= { ...fault, column };
      return text;
    });
  }

  private readPlace(cells: readonly Cell[], place: Place, row: RowFields): void {
    const { recipe } = this;
    if (place.by === 'levels') {
      const { steps } = (this.readLevels as ReturnType<typeof levelReader>)(cells);
      const column = place.columns[steps.findIndex(({ name }) => name === '')];
      row.levels = steps;
      row.place = steps.map(({ name, code }) => code || name).join(' > ');
      if (column !== undefined) {
        const message = `${quoted(steps.at(-1)?.name ?? '')} has no parent: its cell in the column ${quoted(labelOf(recipe, column))} is blank.`;
        row.fault ??= { code: 'missingLevel', message, column };
      }
      // Rows with these codes share one look-up, which must not take its names from a broken one.
      const broken = place.codes && steps.map(({ name }) => textFault(name)).find(Boolean);
      row.fault ??= broken;
      if (broken) return;
    } else if (place.by === 'depth') {
      // It takes all the rows to tell which one this stands below.
      if (place.from !== 'marks') return;
      if (place.column === recipe.name) row.name = withoutDepthMarks(row.name);
      if (recipe.id && 'column' in recipe.id && recipe.id.column === place.column)
        row.id = withoutDepthMarks(row.id);
    } else {
      const text =
        textAt(cells, place.column) || ('fillsDown' in place && place.fillsDown ? this.placeAbove : '');
      this.placeAbove = text;
      // A category may be called Null, although none has that id.
      const mayBeMark = place.by === 'id' || place.by === 'manager' || recipe.kind === 'categories';
      row.place = mayBeMark && isRootMark(text, recipe) ? '' : text;
    }
    if (this.finder && row.place !== '') this.lookUp(this.finder, place, row);
  }

  /** Each distinct name or path is looked up once. */
  private lookUp(finder: CategoryFinder, place: Place, row: RowFields): void {
    const { lookedUp } = this;
    // A level's own name may hold the mark that joins them in `place`.
    const key = row.levels?.map(({ name, code }) => code || name).join('\0') ?? row.place;
    let found = lookedUp.get(key);
    if (found === undefined) {
      const source = place.by === 'levels' ? { column: place.columns[place.columns.length - 1] } : place;
      const what = place.by === 'name' ? 'name' : 'path';
      found =
        'listMark' in place && place.listMark
          ? lookUpListed(
              finder,
              what,
              row.place,
              { ...place, listMark: place.listMark },
              this.recipe.createsCategories,
            )
          : lookUpOrPropose(finder, what, row.levels ?? row.place, source);
      // No category can be called so: it is a database's word for none.
      if (typeof found !== 'string' && this.recipe.createsCategories && isNull(row.place)) found = '';
      // A stream can hold any number of unknown names.
      if (lookedUp.size > MAX_CATEGORIES) lookedUp.clear();
      lookedUp.set(key, found);
    }
    if (typeof found === 'string') row.place = found;
    else row.unresolved = found;
  }
}
