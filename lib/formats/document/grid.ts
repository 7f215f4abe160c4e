import { type Cell, leadingSpaces } from '../cell';
import type { CellCount } from '../cell-count';
import { MAX_COLUMNS, MAX_ROW_BYTES } from '../limits';
import { rowTooLong, tooManyColumns } from '../over-limit';
import { ROW_GROUP, Table } from '../table';

/** A cell as a document gives it. A text is not yet trimmed. */
export type GivenCell = {
  value: Cell;
  indent?: number;
  /** From 0. Left out, the cell takes the next column that is free. */
  column?: number;
  /** How many further columns and rows it is merged over. */
  across?: number;
  down?: number;
};

/** A number with a sign, a currency or a unit at most. Not so a date, or a code with leading zeros. */
const AMOUNT = /^(?:[A-Z]{3} )?[-−+(\p{Sc} ]*(?!0\d)\d[\d.,'’ ]*[-)%\p{Sc} ]*(?: \p{L}{1,3})?$/u;

export const isBlank = ({ value }: GivenCell): boolean => typeof value === 'string' && value.trim() === '';

const isAmount = (cell: Cell): boolean => typeof cell !== 'string' || (cell.length < 50 && AMOUNT.test(cell));

/** Lays rows of cells out as a table. A text that is merged over rows stands in each; a number would count twice, and does not. */
export class Grid {
  readonly table = new Table();
  /** The first line with a number that is merged over rows. */
  mergedNumberLine?: number;
  private line = 0;
  /** By column, the cell that reaches down from above. */
  private merged: { lastLine: number; cell: Cell }[] = [];

  /** Without `hasBlankRows`, the lines between two rows are no rows at all. */
  constructor(
    private readonly cellCount: CellCount,
    private readonly hasBlankRows = true,
  ) {}

  get nextLine(): number {
    return this.line + 1;
  }

  /** Lines must rise. */
  addRow(given: readonly GivenCell[], line = this.nextLine, group = 0): void {
    const { table, merged } = this;
    if (this.hasBlankRows) table.addBlanks(line - this.nextLine);
    this.line = line;
    const cells: Cell[] = [];
    const indents: [column: number, indent: number][] = [[ROW_GROUP, group]];
    let [next, length] = [0, 0];
    const put = (column: number, cell: Cell): void => {
      while (cells.length < column) cells.push('');
      cells[column] = cell;
      if (typeof cell === 'string') length += cell.length;
      else table.hasNumbers = true;
    };
    for (const { value, indent = 0, column: named, across = 0, down = 0 } of given) {
      while (named === undefined && merged[next]?.lastLine >= line) next++;
      const column = named ?? next;
      const cell = typeof value === 'string' ? value.trim() : value;
      next = Math.min(column + across + 1, MAX_COLUMNS);
      if (down > 0) this.merge(column, next, line + down, cell);
      if (cell === '') continue;
      if (column >= MAX_COLUMNS) throw tooManyColumns(line);
      put(column, cell);
      if (indent > 0 || cell !== value)
        indents.push([column, indent + (typeof value === 'string' ? leadingSpaces(value) : 0)]);
    }
    if (cells.length > 0)
      merged.forEach(({ lastLine, cell }, column) => {
        if (lastLine >= line && cell !== '' && (cells[column] ?? '') === '') put(column, cell);
      });
    if (length > MAX_ROW_BYTES) throw rowTooLong(line);
    // A long text counts as several cells, since a merged one stands in many rows.
    this.cellCount.add(Math.max(next, cells.length) + (length >> 3));
    table.add(cells, cells.length, line);
    for (const [column, indent] of indents) table.setIndent(line, column, indent);
  }

  /** No merged cell reaches below the rows so far. */
  endMerges(): void {
    this.merged = [];
  }

  private merge(first: number, end: number, lastLine: number, cell: Cell): void {
    const isKeptOnce = isAmount(cell);
    if (isKeptOnce) this.mergedNumberLine ??= this.line;
    for (let column = first; column < end; column++)
      this.merged[column] = { lastLine, cell: column === first && !isKeptOnce ? cell : '' };
  }
}
