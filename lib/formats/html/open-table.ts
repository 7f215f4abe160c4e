import { cellText } from '../cell';
import { type GivenCell, type Grid, isBlank } from '../document/grid';
import { MAX_COLUMNS, MAX_ROW_BYTES } from '../limits';
import type { Attributes } from '../markup/tag-scanner';
import { rowTooLong, tooManyColumns, tooManyTables } from '../over-limit';
import { htmlCell } from './html-cell';

type Row = { cells: GivenCell[]; group: number; inner: { at: number; table: OpenTable }[] };

/** Makes a sheet of a table, and returns its name. */
export type Keep = (table: OpenTable) => string;

/** The longest list in a cell that is taken for that cell's text. */
const MAX_LISTED_ROWS = 50;
/** A longer `tfoot` is not held back until the table's end. */
const MAX_FOOTER_ROWS = 50;

/** A table of a page while its tags are read. The end tags of its rows and cells may be left out. */
export class OpenTable {
  caption = '';
  isInCaption = false;
  /** Whether a cell is a `td`, as opposed to a `th`. */
  hasDataCells = false;
  /** The page's end tag has come since the last cell began, so nothing is cut off. */
  hasEnded = false;
  cell?: { attributes: Attributes; text: string; indent: number; endsInDigit?: boolean };
  private row?: Row;
  private isInFooter = false;
  /** A `tfoot` may come before the rows that it is shown below. */
  private readonly footer: Row[] = [];
  private firstRow: GivenCell[] = [];

  constructor(
    readonly grid: Grid,
    private readonly keep: Keep,
  ) {}

  get isInRow(): boolean {
    return this.row !== undefined;
  }

  /** Starts a `thead`, `tbody` or `tfoot`, or ends one. */
  startSection(isFooter = false): void {
    this.endRow();
    this.grid.endMerges();
    this.isInFooter = isFooter;
  }

  startRow(group = 0): void {
    this.endRow();
    this.row = { cells: [], group, inner: [] };
  }

  startCell(attributes: Attributes, indent: number): void {
    this.endCell();
    if (!this.row) this.startRow();
    this.hasEnded = false;
    this.cell = { attributes, text: '', indent };
  }

  addText(text: string): void {
    if (this.cell) {
      this.cell.text += text;
      this.cell.endsInDigit = /\d/.test(text.slice(-1));
      if (this.cell.text.length > MAX_ROW_BYTES) throw rowTooLong(this.grid.nextLine);
    } else if (this.isInCaption && this.caption.length < 200) this.caption += text;
  }

  /** Takes a table that has ended within the open cell. */
  addInner(table: OpenTable): void {
    const { row } = this;
    if (!row || table.grid.table.length === 0) return;
    if (row.inner.push({ at: row.cells.length, table }) > MAX_COLUMNS) throw tooManyTables();
  }

  endCell(): void {
    const { cell, row } = this;
    this.cell = undefined;
    this.isInCaption = false;
    if (!cell || !row) return;
    const given = htmlCell(cell.attributes, cell.text, cell.indent);
    if (row.cells.length < MAX_COLUMNS) row.cells.push(given);
    else if (!isBlank(given) || row.inner.at(-1)?.at === MAX_COLUMNS)
      throw tooManyColumns(this.grid.nextLine);
  }

  endRow(): void {
    this.endCell();
    const { row } = this;
    this.row = undefined;
    if (!row) return;
    if (row.inner.length > 0) this.settleInner(row);
    if (!this.isInFooter) this.addRow(row);
    else if (this.footer.push(row) > MAX_FOOTER_ROWS) this.addFooter();
  }

  end(): void {
    this.startSection();
    this.addFooter();
  }

  private addFooter(): void {
    for (const row of this.footer.splice(0)) this.addRow(row);
  }

  private addRow({ cells, group }: Row): void {
    if (this.grid.table.length === 0) this.firstRow = cells;
    this.grid.addRow(cells, this.grid.nextLine, group);
  }

  /** A table within a cell either only arranges that cell's text, or is a table of its own inside a layout. */
  private settleInner(row: Row): void {
    const { cells, inner } = row;
    const isAlone = inner.length === 1 && cells.every(isBlank);
    if (isAlone && inner[0].table.grid.table.length === 1 && inner[0].table.grid.table.width(0) > 1) {
      row.cells = inner[0].table.firstRow;
      return;
    }
    const hasNeighbours = (at: number): boolean =>
      inner.some((other) => other.at !== at) || cells.some((cell, column) => column !== at && !isBlank(cell));
    for (const { at, table } of inner) {
      const rows = table.grid.table;
      const isList =
        rows.length <= MAX_LISTED_ROWS && rows.lines.every((_, index) => rows.width(index) === 1);
      const isText = rows.length === 1 || (isList && hasNeighbours(at));
      const name = isText ? '' : this.keep(table);
      if (isText) cells[at] = withText(cells[at], table);
      // A row of data must not lose a cell in silence.
      else if (isBlank(cells[at]) && cells.filter((cell) => !isBlank(cell)).length > 1)
        cells[at] = { ...cells[at], value: `(${name})` };
    }
  }

  /** What the table shows, as one cell. Blank cells before its text set it in. */
  get asCell(): GivenCell {
    const { table } = this.grid;
    const filled = this.firstRow.filter((cell) => !isBlank(cell));
    const [{ value, indent = 0 }] = filled;
    const lines = table.lines.map((_, row) => table.texts(row).filter(Boolean).join(' '));
    return {
      value: table.length === 1 && filled.length === 1 ? value : lines.join('\n'),
      indent: indent + table.cells(0).findIndex((cell) => cell !== ''),
    };
  }
}

function withText(cell: GivenCell, { asCell: { value, indent = 0 } }: OpenTable): GivenCell {
  if (!isBlank(cell)) return { ...cell, value: `${cellText(cell.value)}\n${cellText(value)}` };
  return { ...cell, value, indent: (cell.indent ?? 0) + indent };
}
