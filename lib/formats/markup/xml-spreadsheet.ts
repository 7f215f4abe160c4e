import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';
import { type Cell, INDENT_STEP } from '../cell';
import { CellCount } from '../cell-count';
import type { Content, DocumentReader } from '../document/document';
import { type GivenCell, Grid } from '../document/grid';
import { SheetList } from '../document/sheet-list';
import { MAX_COLUMNS, MAX_ROW_BYTES } from '../limits';
import { rowTooLong, tooManyColumns } from '../over-limit';
import { hasLongDigits, numberReader } from '../workbook/number-cell';
import { type Attributes, type TagHandler, TagScanner } from './tag-scanner';

type Style = { format: string; indent: number; readNumber?: (value: number) => Cell };

/** Formats that go by a name. Taken for a pattern, the `d` of `Standard` would make a date. */
const NAMED_FORMATS: [name: RegExp, format: string][] = [
  [/^(?:Fixed|Standard|Currency)$/, '0.00'],
  [/^Euro Currency$/, '"€"0.00'],
  [/^(?:General|Long|Medium|Short) Date$/, 'yyyy-mm-dd'],
  [/^(?:Long|Medium|Short) Time$/, 'h:mm'],
  [/^(?:General Number|Percent|Scientific|Yes\/No|True\/False|On\/Off|)$/, 'General'],
];

function cellOf(type: string | undefined, data: string, style: Style): Cell {
  const text = data.trim();
  if (type === 'Boolean') return text === '1' ? 'TRUE' : text === '0' ? 'FALSE' : text;
  // A time alone is written on the day before the calendar's first.
  if (type === 'DateTime')
    return text.replace(/^1899-12-31T|T00:00:00(?:\.0+)?$|\.0+$/g, '').replace('T', ' ');
  if (type !== 'Number' || !/^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i.test(text) || hasLongDigits(text))
    return data;
  style.readNumber ??= numberReader(style.format, false);
  return style.readNumber(Number(text));
}

/** Reads XML Spreadsheet 2003. A row's line is its number in the sheet. */
export class XmlSpreadsheetReader implements DocumentReader, TagHandler {
  private readonly scanner = new TagScanner('xml', this);
  private readonly list = new SheetList();
  private readonly cellCount = new CellCount();
  private readonly styles = new Map<string | undefined, Style>();
  private readonly plain: Style = { format: 'General', indent: 0 };
  private style?: Style;
  private sheet?: { name: string; grid: Grid; hidden: boolean; columnStyles: (string | undefined)[] };
  private row = { line: 0, lastLine: 0, attributes: {} as Attributes, cells: [] as GivenCell[], next: 0 };
  private cell: Attributes = {};
  private data?: { type?: string; text: string };
  /** The tag whose text is being gathered, and whether a cell's note is open, which has a `Data` too. */
  private within?: 'Data' | 'Visible';
  private isInNote = false;
  private isInRow = false;

  push(text: string): void {
    this.scanner.push(text);
  }

  end(): Content {
    this.scanner.end();
    return this.list;
  }

  open(name: string, attributes: Attributes): void {
    if (name === 'Cell' ? !this.isInRow : name === 'Row' && (this.isInRow || !this.sheet))
      throw this.damaged(`a ${name} is out of place`);
    if (name === 'Cell') [this.cell, this.data] = [attributes, undefined];
    else if (name === 'Data' && !this.isInNote) {
      this.data = { type: attributes.Type, text: '' };
      this.within = name;
    } else if (name === 'Row') {
      this.isInRow = true;
      const line = this.placeOf(attributes, this.row.lastLine) + 1;
      this.row = { line, lastLine: line + this.countOf(attributes.Span), attributes, cells: [], next: 0 };
    } else if (name === 'Comment') this.isInNote = true;
    else if (name === 'Visible') this.within = name;
    else if (name === 'Worksheet') {
      const grid = new Grid(this.cellCount);
      this.sheet = { name: attributes.Name ?? 'Sheet', grid, hidden: false, columnStyles: [] };
      this.row.lastLine = 0;
    } else if (name === 'Column') this.takeColumn(attributes);
    else this.takeStyle(name, attributes);
  }

  text(text: string): void {
    if (this.within === 'Visible' && this.sheet) this.sheet.hidden ||= text.includes('Hidden');
    if (this.within !== 'Data' || !this.data) return;
    this.data.text += text;
    if (this.data.text.length > MAX_ROW_BYTES) throw rowTooLong(this.row.line);
  }

  close(name: string): void {
    const { sheet, row } = this;
    if (name === this.within) this.within = undefined;
    else if (name === 'Cell') this.endCell();
    else if (name === 'Row') {
      this.isInRow = false;
      sheet?.grid.addRow(row.cells, row.line);
    } else if (name === 'Comment') this.isInNote = false;
    else if (name === 'Style') this.style = undefined;
    else if (name === 'Worksheet' && sheet) {
      this.list.add(sheet.name, sheet.grid, sheet.hidden);
      this.sheet = undefined;
    }
  }

  private endCell(): void {
    const { cell, data, row } = this;
    const column = this.placeOf(cell, row.next);
    const id = cell.StyleID ?? row.attributes.StyleID ?? this.sheet?.columnStyles[column] ?? 'Default';
    const style = this.styles.get(id) ?? this.plain;
    const across = this.countOf(cell.MergeAcross);
    let value = data ? cellOf(data.type, data.text, style) : '';
    // A formula that no spreadsheet has worked out must not pass for a blank.
    if (cell.Formula && value === '' && data?.type !== 'String') value = cell.Formula;
    row.next = column + across + 1;
    if (value === '' && column >= MAX_COLUMNS) return;
    row.cells.push({
      value,
      indent: style.indent * INDENT_STEP,
      column: cell.Index === undefined && column < MAX_COLUMNS ? undefined : column,
      across,
      down: this.countOf(cell.MergeDown),
    });
    if (row.cells.length > MAX_COLUMNS) throw tooManyColumns(row.line);
  }

  private takeColumn(attributes: Attributes): void {
    const styles = this.sheet?.columnStyles ?? [];
    const first = this.placeOf(attributes, styles.length);
    const end = Math.min(first + this.countOf(attributes.Span) + 1, MAX_COLUMNS);
    for (let column = first; column < end; column++) styles[column] = attributes.StyleID;
  }

  private takeStyle(
    name: string,
    { ID: id, Parent: parent, Format: format = '', Indent: indent }: Attributes,
  ): void {
    if (name === 'Style') {
      const inherited = this.styles.get(parent) ?? this.plain;
      this.style = { format: inherited.format, indent: inherited.indent };
      this.styles.set(id, this.style);
      this.cellCount.add(10);
    } else if (name === 'NumberFormat' && this.style)
      this.style.format = NAMED_FORMATS.find(([named]) => named.test(format))?.[1] ?? format;
    else if (name === 'Alignment' && this.style) this.style.indent = Number(indent) || 0;
  }

  /** From 0: where `ss:Index` puts a row, column or cell, or else `next`. */
  private placeOf({ Index: index }: Attributes, next: number): number {
    if (index === undefined) return next;
    const place = this.countOf(index) - 1;
    if (place < next) throw this.damaged(`the index ${index} leads back over what came before`);
    return place;
  }

  private countOf(text: string | undefined): number {
    if (text === undefined) return 0;
    if (!/^\s*\d{1,9}\s*$/.test(text)) throw this.damaged(`${quoted(text)} is no index or count`);
    return Number(text);
  }

  private damaged(fault: string): Refusal {
    return new Refusal(
      'damagedFile',
      `The XML Spreadsheet is damaged: on line ${this.scanner.line} of its text, ${fault}. Export it again.`,
    );
  }
}
