import { MAX_COLUMNS, MAX_ROWS } from './limits';
import { tooManyColumns, tooManyRows } from './over-limit';

/** Text, trimmed; or a number, where a workbook says that the cell is one. */
export type Cell = string | number;

/** A cell that the user rewrote in the preview. `column` counts from 0. */
export type CellEdit = { line: number; column: number; text: string };

/** Titles, a header and a footer don't count against the limit on rows, so the table has room for them. */
const SPARE_ROWS = 1_000;
const BLOCK_BITS = 12;

/** A workbook's number as plain digits: whole numbers in full, the rest to 15 digits. */
export function cellText(cell: Cell): string {
  if (typeof cell === 'string') return cell;
  if (Number.isSafeInteger(cell)) return String(cell);
  // Past 2^53 the last digits are lost, and the exponent keeps that in sight.
  if (Math.abs(cell) > Number.MAX_SAFE_INTEGER)
    return Number(cell.toPrecision(15)).toExponential().toUpperCase();
  return String(Number(cell.toPrecision(15)));
}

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
    if (edited) return edited[column] ?? '';
    return column < (this.shapes[row] & 1023)
      ? this.blocks[row >> BLOCK_BITS][this.starts[row] + column]
      : '';
  }

  /** The row's cells up to the last filled one, in a list of its own. */
  cells(row: number): Cell[] {
    const start = this.starts[row];
    return (
      this.edited?.get(row)?.slice() ?? this.blocks[row >> BLOCK_BITS].slice(start, start + this.width(row))
    );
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
}
