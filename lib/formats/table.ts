import { type Cell, cellText } from './cell';
import { MAX_COLUMNS, MAX_ROWS } from './limits';
import { tooManyColumns, tooManyRows } from './over-limit';

/** A cell that the user rewrote in the preview. `column` counts from 0. */
export type CellEdit = { line: number; column: number; text: string };

/** Titles, a header and a footer don't count against the limit on rows, so the table has room for them. */
const SPARE_ROWS = 1_000;
const BLOCK_BITS = 12;

/** In place of a column: how deep a workbook's row is grouped. */
export const ROW_GROUP = -1;

function doubled(numbers: Int32Array): Int32Array<ArrayBuffer> {
  const grown = new Int32Array(2 * numbers.length);
  grown.set(numbers);
  return grown;
}

/** The rows of a file that are not blank. Cells lie in flat blocks: an array a row would triple the memory. */
export class Table {
  /** The physical line on which each row starts. */
  readonly lines: number[] = [];
  /** The lines of the blank rows that stand between others. */
  readonly blanks = { count: 0, firstLines: [] as number[] };
  hasNumbers = false;
  /** Where the format leaves no doubt that a line is the header, as with the keys of JSON. */
  headerLine?: number;
  /** The text stops within its last row, with no line end. */
  isUnended = false;
  /** By column and row, with holes for the cells that have none. */
  private readonly indents = new Map<number, number[]>();
  /** By column, what this view makes of each cell. */
  private rewrites?: ReadonlyMap<number, (cell: Cell, row: number) => Cell>;
  private readonly blocks: Cell[][] = [];
  private starts = new Int32Array(64);
  /** For each row: its filled width, its written width and two flags. */
  private shapes = new Int32Array(64);
  private edited?: Map<number, Cell[]>;
  private waitingBlanks = 0;

  get length(): number {
    return this.lines.length;
  }

  /** Takes the first `count` of `cells`, which the caller may then reuse. */
  add(cells: readonly Cell[], count: number, line: number, allQuoted = false): void {
    let width = count;
    while (width > 0 && cells[width - 1] === '') width--;
    if (width === 0) {
      this.addBlanks(1);
      return;
    }
    const row = this.lines.length;
    if (width > MAX_COLUMNS) throw tooManyColumns(line);
    if (row >= MAX_ROWS + SPARE_ROWS) throw tooManyRows();
    if (row >> BLOCK_BITS === this.blocks.length) this.blocks.push([]);
    const block = this.blocks[row >> BLOCK_BITS];
    if (row === this.starts.length) [this.starts, this.shapes] = [doubled(this.starts), doubled(this.shapes)];
    this.starts[row] = block.length;
    for (let column = 0; column < width; column++) block.push(cells[column]);
    const flags = (allQuoted ? 1 : 0) | (this.waitingBlanks > 0 ? 2 : 0);
    this.shapes[row] = width | (Math.min(count, MAX_COLUMNS) << 10) | (flags << 20);
    this.lines.push(line);
    if (this.waitingBlanks > 0) this.closeGap(line);
  }

  /** Keeps how far a cell of the row on this line, which was added last, is set in. In text, a space counts 1. */
  setIndent(line: number, column: number, indent: number): void {
    const row = this.lines.length - 1;
    if (this.lines[row] !== line || !(indent > 0)) return;
    const list = this.indents.get(column) ?? [];
    if (list.length === 0) this.indents.set(column, list);
    list[row] = indent;
  }

  indent(row: number, column: number): number {
    return this.indents.get(column)?.[row] ?? 0;
  }

  hasIndents(column: number): boolean {
    return this.indents.has(column);
  }

  addBlanks(count: number): void {
    if (this.lines.length > 0) this.waitingBlanks += count;
  }

  private closeGap(nextLine: number): void {
    const { firstLines } = this.blanks;
    for (let line = nextLine - this.waitingBlanks; line < nextLine && firstLines.length < 8; line++)
      firstLines.push(line);
    this.blanks.count += this.waitingBlanks;
    this.waitingBlanks = 0;
  }

  /** The number of cells up to the last filled one. */
  width(row: number): number {
    return this.edited?.get(row)?.length ?? this.shapes[row] & 1023;
  }

  /** The number of cells as written, with blank ones at the end. */
  writtenWidth(row: number): number {
    return (this.shapes[row] >> 10) & 1023;
  }

  isAllQuoted(row: number): boolean {
    return ((this.shapes[row] >> 20) & 1) === 1;
  }

  followsBlank(row: number): boolean {
    return ((this.shapes[row] >> 21) & 1) === 1;
  }

  cell(row: number, column: number): Cell {
    const edited = this.edited?.get(row);
    if (!edited && column >= (this.shapes[row] & 1023)) return '';
    const cell = edited ? (edited[column] ?? '') : this.blocks[row >> BLOCK_BITS][this.starts[row] + column];
    return this.rewrites?.get(column)?.(cell, row) ?? cell;
  }

  /** The row's cells up to the last filled one, in a list of its own. */
  cells(row: number): Cell[] {
    const start = this.starts[row];
    const cells =
      this.edited?.get(row)?.slice() ?? this.blocks[row >> BLOCK_BITS].slice(start, start + this.width(row));
    if (this.rewrites)
      for (const [column, rewrite] of this.rewrites)
        if (column < cells.length) cells[column] = rewrite(cells[column], row);
    return cells;
  }

  text(row: number, column: number): string {
    return cellText(this.cell(row, column));
  }

  texts(row: number, atLeast = 0): string[] {
    const texts: string[] = [];
    for (let column = 0; column < Math.max(this.width(row), atLeast); column++)
      texts.push(this.text(row, column));
    return texts;
  }

  /** The row that starts on a line, or -1. */
  rowAt(line: number): number {
    let low = 0;
    let high = this.lines.length - 1;
    while (low <= high) {
      const middle = (low + high) >> 1;
      if (this.lines[middle] === line) return middle;
      if (this.lines[middle] < line) low = middle + 1;
      else high = middle - 1;
    }
    return -1;
  }

  /** A view with some cells rewritten. It shares this table's storage and leaves it as it is. */
  withEdits(edits: readonly CellEdit[]): Table {
    if (edits.length === 0) return this;
    const edited = new Map(this.edited);
    for (const { line, column, text } of edits) {
      const row = this.rowAt(line);
      if (row < 0 || column < 0 || column >= MAX_COLUMNS) continue;
      const cells = edited.get(row)?.slice() ?? this.cells(row);
      while (cells.length < column) cells.push('');
      cells[column] = text.trim();
      while (cells.at(-1) === '') cells.pop();
      edited.set(row, cells);
    }
    return Object.assign(new Table(), this, { edited });
  }

  /** A view in which the filled cells of some columns are rewritten as they are asked for, in place of earlier rewrites. */
  withRewrites(rewrites: NonNullable<Table['rewrites']>): Table {
    if (rewrites.size === 0 && !this.rewrites) return this;
    return Object.assign(new Table(), this, { rewrites: rewrites.size > 0 ? rewrites : undefined });
  }

  /** A table with the same rows, lines and indents, and other cells. No row may come out blank. */
  withCells(cellsOf: (row: number) => Cell[]): Table {
    const table = new Table();
    this.lines.forEach((line, row) => {
      const cells = cellsOf(row);
      while (cells.length < this.writtenWidth(row)) cells.push('');
      table.addBlanks(Number(this.followsBlank(row)));
      table.add(cells, cells.length, line, this.isAllQuoted(row));
    });
    const { blanks, hasNumbers, isUnended, indents } = this;
    return Object.assign(table, { blanks, hasNumbers, isUnended, indents });
  }
}
