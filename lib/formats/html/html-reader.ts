import { Refusal } from '../../base/refusal';
import { CellCount } from '../cell-count';
import type { Content, DocumentReader } from '../document/document';
import { Grid } from '../document/grid';
import { SheetList } from '../document/sheet-list';
import { MAX_NESTING, MAX_ROW_BYTES } from '../limits';
import { type Attributes, type TagHandler, TagScanner } from '../markup/tag-scanner';
import { nestedTooDeep } from '../over-limit';
import { withoutEntities } from '../text/entities';
import { indentOf } from './html-cell';
import { withPagesJoined } from './join-pages';
import { OpenTable } from './open-table';

const UNSEEN = new Set(['script', 'style', 'title', 'template', 'noframes', 'noembed', 'iframe']);
const BREAKS = new Set(['br', 'p', 'div', 'li', 'hr', 'dt', 'dd', 'h1', 'h2', 'h3', 'h4', 'h5', 'h6']);
const SECTIONS = new Set(['thead', 'tbody', 'tfoot']);

/** Finds the tables of a web page, or of several. A row's line is its number in its table. */
export class HtmlReader implements DocumentReader, TagHandler {
  private scanner = new TagScanner('html', this);
  private readonly list = new SheetList();
  private readonly cellCount = new CellCount();
  /** The innermost comes last. */
  private readonly tables: OpenTable[] = [];
  /** A table of one row of headings. Pages that keep their header in view put the rows into the next. */
  private header?: OpenTable;
  /** The tag whose content a browser does not show. */
  private unseen?: string;
  private styles = '';
  private readonly classIndents = new Map<string, number>();
  /** What Excel calls the sheet in each file of a workbook; under '', in a file that is its only sheet. */
  private readonly sheetNames = new Map<string, string>();
  private fileName = '';

  startPage(fileName: string): void {
    this.endPage();
    this.scanner = new TagScanner('html', this);
    this.fileName = fileName;
  }

  push(text: string): void {
    this.scanner.push(text);
  }

  end(): Content {
    this.endPage();
    const { sheets, notices } = this.list;
    if (sheets.length > 0) return { sheets: withPagesJoined(sheets), notices };
    throw new Refusal(
      'unknownFormat',
      this.sheetNames.size > 0
        ? 'This web page only refers to sheets in other files. Import one of those, or save the workbook as xlsx.'
        : 'This is a web page (HTML) without a table. If a download failed, try it again.',
    );
  }

  open(name: string, attributes: Attributes): void {
    if (this.unseen === 'option') this.unseen = undefined;
    if (this.unseen) return;
    const table = this.tables.at(-1);
    const isUnchosen = name === 'option' && attributes.selected === undefined;
    if (UNSEEN.has(name) || isUnchosen) this.unseen = name;
    else if (name === 'table') this.startTable();
    else if (!table) return;
    else if (name === 'td' || name === 'th') {
      table.startCell(attributes, this.indentBy(attributes));
      table.hasDataCells ||= name === 'td';
    } else if (name === 'tr')
      table.startRow(Number(/mso-outline-level:\s*(\d)/.exec(attributes.style ?? '')?.[1] ?? 0));
    else if (SECTIONS.has(name)) table.startSection(name === 'tfoot');
    else if (name === 'caption') table.isInCaption = true;
    else this.openInCell(table, name, attributes);
  }

  close(name: string): void {
    if (this.unseen === 'style' && name === 'style') this.takeStyles();
    if (this.unseen && this.unseen !== 'option' && this.unseen !== name) return;
    this.unseen = undefined;
    const table = this.tables.at(-1);
    if (!table) return;
    if (name === 'td' || name === 'th' || name === 'caption') table.endCell();
    else if (name === 'tr') table.endRow();
    else if (name === 'table') this.endTable();
    else if (SECTIONS.has(name)) table.startSection();
    else if (BREAKS.has(name)) table.addText('\n');
    // A cell may hold a whole page of its own, as a product's description does.
    else if (name === 'html' || name === 'body') table.hasEnded = true;
  }

  text(text: string): void {
    if (this.unseen === 'style' && this.styles.length < MAX_ROW_BYTES) this.styles += text;
    else if (!this.unseen) this.tables.at(-1)?.addText(text.replace(/[\t\n\f\r]/g, ' '));
  }

  /** Excel lists its sheets in a comment. */
  comment(text: string): void {
    const named =
      /<x:ExcelWorksheet>\s*<x:Name>([^<]{1,200})<\/x:Name>\s*(?:<x:WorksheetSource HRef="([^"]{1,500})")?/g;
    for (const [, name, path = this.fileName] of text.matchAll(named))
      this.sheetNames.set(path.slice(path.lastIndexOf('/') + 1), withoutEntities(name));
  }

  private openInCell(table: OpenTable, name: string, attributes: Attributes): void {
    const { cell } = table;
    if (!cell) return;
    if (cell.text.length < 200 && cell.text.trim() === '') cell.indent += this.indentBy(attributes);
    if (BREAKS.has(name)) table.addText('\n');
    // A footnote's mark must not become a digit of the number before it.
    else if (name === 'sup' && cell.endsInDigit) table.addText('^');
    else if (name === 'input' && /^(?:text|number)$/i.test(attributes.type ?? 'text'))
      table.addText(attributes.value ?? '');
  }

  private indentBy({ style, class: classes }: Attributes): number {
    if (!classes || this.classIndents.size === 0) return indentOf(style);
    return (
      indentOf(style) ||
      (classes
        .split(' ')
        .map((name) => this.classIndents.get(name))
        .find(Boolean) ??
        0)
    );
  }

  private takeStyles(): void {
    for (const [, name, style] of this.styles.matchAll(/\.([\w-]{1,100})\s{0,20}\{([^{}]*)\}/g))
      if (indentOf(style) > 0) this.classIndents.set(name, indentOf(style));
    this.styles = '';
  }

  private startTable(): void {
    // Outside a cell, a table ends the one that was left open.
    if (this.tables.length > 0 && !this.tables.at(-1)?.cell) this.endTable();
    if (this.tables.length >= MAX_NESTING) throw nestedTooDeep(this.scanner.line);
    this.tables.push(this.header ?? new OpenTable(new Grid(this.cellCount), (table) => this.keep(table)));
    this.header = undefined;
  }

  private endTable(): void {
    const table = this.tables.pop() as OpenTable;
    table.end();
    const outer = this.tables.at(-1);
    const rows = table.grid.table;
    if (!this.header && rows.length === 1 && !table.hasDataCells && rows.width(0) > 1) this.header = table;
    else if (outer) outer.addInner(table);
    else if (rows.length > 0) this.keep(table);
  }

  private keep({ caption, grid }: OpenTable): string {
    const name = caption.replace(/\s+/g, ' ').trim() || this.sheetNames.get(this.fileName);
    return this.list.add(name || `Table ${this.list.sheets.length + 1}`, grid);
  }

  private endPage(): void {
    this.scanner.end();
    const table = this.tables.at(-1);
    if (table && !table.hasEnded) {
      const where = `after line ${table.grid.nextLine - 1} of a table`;
      if (table.isInRow)
        throw new Refusal(
          'damagedFile',
          `The web page is cut short, within the row ${where}. Copy or export it again.`,
        );
      this.list.notices.push(`The web page stops ${where} that it never closes. It may be cut short.`);
    }
    while (this.tables.length > 0) this.endTable();
    if (this.header) this.keep(this.header);
    [this.header, this.unseen] = [undefined, undefined];
  }
}
