import { damagedZip, type Zip } from '../archive/zip';
import { type Cell, INDENT_STEP, leadingSpaces, numberIn } from '../cell';
import { CellCount } from '../cell-count';
import { MAX_COLUMNS, MAX_ROW_BYTES, MAX_TABLES, MAX_TOKEN_LENGTH } from '../limits';
import type { Attributes } from '../markup/tag-scanner';
import { rowTooLong, tooManyColumns, tooManyTables } from '../over-limit';
import type { Sheet } from '../source';
import { type CellEdit, ROW_GROUP, Table } from '../table';
import { hasLongDigits, numberReader } from './number-cell';
import { type OnTag, scanList, scanPart } from './scan-part';

// SheetJS builds an object for every cell of every sheet before a limit can be checked, and loses digits of long
// ids and formulas that have no value yet. So the common format is streamed here, and it reads the others.

type Style = { readNumber(value: number): Cell; indent: number };

/** `strings` are not trimmed. `isUncalculated` where the program that wrote it asks the spreadsheet to do its sums. */
type Book = { zip: Zip; strings: string[]; styles: Style[]; isUncalculated: boolean; cellCount: CellCount };

/** With the characters that are written as `_x000D_`. */
function textOf(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** Joins the runs of a rich text, without its phonetic guide. */
class RichText {
  private text = '';
  private isGuide = false;

  readonly onTag: OnTag = (name, _, text) => {
    if (name === 't' && !this.isGuide) this.text += textOf(text);
    else if (name === 'rPh' || name === '/rPh') this.isGuide = name === 'rPh';
    if (this.text.length > MAX_TOKEN_LENGTH) throw damagedZip();
  };

  take(): string {
    const { text } = this;
    this.text = '';
    return text;
  }
}

/** `C7` as column 2. */
function columnOf(place: string): number {
  let column = 0;
  for (let at = 0; place.charCodeAt(at) >= 65; at++) column = column * 26 + (place.charCodeAt(at) & 31);
  return column - 1;
}

function storedValue(value: string, attributes: Attributes, style: Style, { strings }: Book): Cell {
  const type = attributes.t ?? 'n';
  if (type === 's') return strings[Number(value)] ?? '#REF!';
  if (type === 'b') return value === '1' || value === 'true' ? 'TRUE' : 'FALSE';
  if (type !== 'n' || hasLongDigits(value)) return textOf(value);
  return style.readNumber(Number(value));
}

/** A text that is merged over several rows stands in each of them. Not so a number, which would count twice. */
function fillMerged(table: Table, ranges: string[]): Table {
  const edits: CellEdit[] = [];
  for (const range of ranges) {
    const [first, last] = (range.match(/\d+/g) ?? []).map(Number);
    const column = columnOf(range);
    const top = table.rowAt(first);
    const text = top < 0 ? '' : table.cell(top, column);
    if (typeof text !== 'string' || text === '') continue;
    for (let row = top + 1; table.lines[row] <= last && edits.length < 4 * table.length + 1000; row++)
      edits.push({ line: table.lines[row], column, text });
  }
  return table.withEdits(edits);
}

function readSheet(book: Book, part: string): Table {
  const table = new Table();
  const inline = new RichText();
  const merged: string[] = [];
  const zeros: CellEdit[] = [];
  let hasResults = false;
  let cells: Cell[] = [];
  let indents: [column: number, indent: number][] = [];
  let [line, column, length] = [0, -1, 0];
  let attributes: Attributes = {};
  let value: string | undefined;
  let formula: string | undefined;
  const endCell = () => {
    const style = book.styles[Number(attributes.s ?? 0)] ?? book.styles[0];
    const written = value?.trim() ? storedValue(value, attributes, style, book) : inline.take();
    let cell = typeof written === 'string' ? written.trim() : written;
    if (style.indent > 0 || cell !== written)
      indents.push([
        column,
        style.indent * INDENT_STEP + (typeof written === 'string' ? leadingSpaces(written) : 0),
      ]);
    if (formula !== undefined && book.isUncalculated && cell !== '') {
      if (numberIn(cell) === 0) zeros.push({ line, column, text: `=${formula}` });
      else hasResults = true;
    }
    // A formula that no spreadsheet has worked out has no value, which must not pass for a blank.
    if (cell === '' && formula !== undefined && !(value !== undefined && attributes.t === 'str'))
      cell = `=${formula}`;
    if (cell === '') return;
    if (column >= MAX_COLUMNS) throw tooManyColumns(line);
    if (typeof cell !== 'string') table.hasNumbers = true;
    else length += cell.length;
    if (length > MAX_ROW_BYTES) throw rowTooLong(line);
    while (cells.length < column) cells.push('');
    cells[column] = cell;
  };
  scanPart(book.zip, part, (name, tagAttributes, text) => {
    if (name === 'c') {
      const place = tagAttributes.r;
      column = place ? columnOf(place) : column + 1;
      if (column < 0) throw damagedZip(part);
      attributes = tagAttributes;
      value = undefined;
      formula = undefined;
    } else if (name === 'v') value = text;
    else if (name === '/c') endCell();
    else if (name === 'f') formula = text;
    else if (name === 'row') {
      const next = Number(tagAttributes.r ?? line + 1);
      if (!(next > line && Number.isSafeInteger(next))) throw damagedZip(part);
      table.addBlanks(next - line - 1);
      [cells, line, column, length] = [[], next, -1, 0];
      indents = [[ROW_GROUP, Number(tagAttributes.outlineLevel ?? 0)]];
    } else if (name === '/row') {
      if (table.lines.at(-1) === line || line === 0) throw damagedZip(part);
      book.cellCount.add(cells.length);
      table.add(cells, cells.length, line);
      for (const [at, indent] of indents) table.setIndent(line, at, indent);
    } else if (name === 'mergeCell') {
      book.cellCount.add(2);
      merged.push(tagAttributes.ref ?? '');
    } else inline.onTag(name, tagAttributes, text);
  });
  // Such a program puts 0 in the place of every result.
  return fillMerged(hasResults ? table : table.withEdits(zeros), merged);
}

function readStrings(zip: Zip, part: string, cellCount: CellCount): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  scanPart(zip, part, (name, attributes, text) => {
    if (name !== '/si') return rich.onTag(name, attributes, text);
    cellCount.add(1);
    strings.push(rich.take());
  });
  return strings;
}

/** The number format and the indent of each cell style. Of the built-in formats, only dates, times and decimals matter. */
function readStyles(zip: Zip, part: string): { format: string; indent: number }[] {
  const custom = new Map<number, string>();
  const styles: ReturnType<typeof readStyles> = [];
  const builtIn = (id: number) => {
    if (id === 2 || id === 4) return '0.00';
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return 'h:mm';
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
      ? 'yyyy-mm-dd'
      : 'General';
  };
  let isInCellStyles = false;
  scanList(zip, part, (name, attributes) => {
    const id = Number(attributes.numFmtId ?? 0);
    if (name === 'numFmt') custom.set(id, attributes.formatCode ?? 'General');
    else if (name === 'cellXfs' || name === '/cellXfs') isInCellStyles = name === 'cellXfs';
    else if (name === 'xf' && isInCellStyles)
      styles.push({ format: custom.get(id) ?? builtIn(id), indent: 0 });
    else if (name === 'alignment' && isInCellStyles && styles.length > 0)
      styles[styles.length - 1].indent = Number(attributes.indent ?? 0);
  });
  return styles;
}

/** The parts that a part refers to. */
function relations(zip: Zip, part: string): { id?: string; type: string; part: string }[] {
  const found: ReturnType<typeof relations> = [];
  const list = part.replace(/[^/]*$/, '_rels/$&.rels');
  if (!zip.has(list)) return found;
  scanList(zip, list, (name, attributes) => {
    if (name !== 'Relationship') return;
    const { Id: id, Type: type = '', Target: target = '' } = attributes;
    const { pathname } = new URL(target.replaceAll('\\', '/'), `file:///${part}`);
    found.push({
      id,
      type: type.slice(type.lastIndexOf('/') + 1),
      part: decodeURIComponent(pathname.slice(1)),
    });
  });
  return found;
}

/** The sheets of an xlsx workbook. Each is unzipped and read when its table is first asked for. */
export function readXlsx(zip: Zip): Sheet[] {
  const main = relations(zip, '').find(({ type }) => type === 'officeDocument')?.part ?? 'xl/workbook.xml';
  const related = relations(zip, main);
  const partOf = (wanted: string) => related.find(({ type }) => type === wanted)?.part ?? `xl/${wanted}.xml`;
  const listed: Attributes[] = [];
  let [date1904, isUncalculated] = [false, false];
  const isOn = (flag?: string): boolean => flag === '1' || flag === 'true';
  scanList(zip, main, (name, attributes) => {
    if (name === 'sheet') listed.push(attributes);
    if (name === 'workbookPr') date1904 ||= isOn(attributes.date1904);
    if (name === 'calcPr') isUncalculated = isOn(attributes.fullCalcOnLoad);
  });
  if (listed.length > MAX_TABLES) throw tooManyTables();
  const styles = zip.has(partOf('styles')) ? readStyles(zip, partOf('styles')) : [];
  const cellCount = new CellCount();
  const book: Book = {
    zip,
    strings: zip.has(partOf('sharedStrings')) ? readStrings(zip, partOf('sharedStrings'), cellCount) : [],
    styles: (styles.length > 0 ? styles : [{ format: 'General', indent: 0 }]).map(({ format, indent }) => ({
      readNumber: numberReader(format, date1904),
      indent,
    })),
    isUncalculated,
    cellCount,
  };
  return listed.map((attributes, at) => {
    const relation = related.find(({ id }) => id === attributes.id);
    const part = relation?.part ?? `xl/worksheets/sheet${at + 1}.xml`;
    let table: Table | undefined;
    return {
      name: textOf(attributes.name ?? ''),
      hidden: (attributes.state ?? 'visible') !== 'visible',
      table: () => {
        table ??= (relation?.type ?? 'worksheet') === 'worksheet' ? readSheet(book, part) : new Table();
        return table;
      },
    };
  });
}
