import { strToU8, Zip, ZipDeflate } from 'fflate';
import type { FigureFormat } from '../../base/figures';
import { Refusal } from '../../base/refusal';
import { grouped } from '../../base/wording';
import { escaped, MAIN, packageParts, sheetPath } from './xlsx-parts';
import { type Look, Styles } from './xlsx-styles';

// The workbook libraries build the whole sheet in memory. Sheets of plain cells are little enough to stream by hand.

export const XLSX_ROWS = 1_048_576;
const XLSX_CELL = 32_767;
/** The deepest level of Excel's row outline, and the deepest indent that leaves a name in sight. */
const [DEEPEST_OUTLINE, DEEPEST_INDENT] = [7, 15];
/** In characters, what fits across a page that stands upright. */
const PORTRAIT_WIDTH = 95;
const LINE_POINTS = 15;

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** `level` indents its first cell, and puts it into the row outline. A title or a note runs across all columns. */
export type SheetRow = { cells: readonly string[]; look?: Look; level?: number };

export type Sheet = {
  /** Ours, never a user's text. */
  name: string;
  /** `width` is in characters. Those with a `format` hold numbers. */
  columns: readonly { width: number; format?: FigureFormat }[];
  /** The row, from 1, that stays in sight with all above it and with the first column. */
  headerRow?: number;
  deepestLevel?: number;
  pages: Iterable<SheetRow[]> | AsyncIterable<SheetRow[]>;
};

export function tooManyRows(): Refusal {
  return new Refusal(
    'limit',
    `A workbook holds at most ${grouped(XLSX_ROWS)} rows. Export CSV, or one subtree.`,
  );
}

/** How many characters' room a row's level takes in its first cell. */
export const indentWidth = (level: number): number => 2 * Math.min(level, DEEPEST_INDENT);

function lettersOf(column: number): string {
  return (
    (column < 26 ? '' : lettersOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26))
  );
}

const widthOf = ({ columns }: Sheet): number => columns.reduce((sum, { width }) => sum + width, 0);

function sheetStart({ columns, headerRow, deepestLevel = 0 }: Sheet): string {
  const pane = `<pane xSplit="1" ySplit="${headerRow}" topLeftCell="B${(headerRow ?? 0) + 1}" activePane="bottomRight" state="frozen"/>`;
  const widths = columns.map(
    ({ width }, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`,
  );
  return [
    `${XML}<worksheet ${MAIN}>`,
    headerRow ? '<sheetPr><outlinePr summaryBelow="0"/><pageSetUpPr fitToPage="1"/></sheetPr>' : '',
    headerRow ? `<sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews>` : '',
    `<sheetFormatPr defaultRowHeight="${LINE_POINTS}" outlineLevelRow="${Math.min(deepestLevel, DEEPEST_OUTLINE)}"/>`,
    `<cols>${widths.join('')}</cols><sheetData>`,
  ].join('');
}

/** `spanning` are the rows whose first cell runs across all columns. */
function sheetEnd(sheet: Sheet, spanning: readonly number[]): string {
  const merged = spanning.map(
    (row) => `<mergeCell ref="A${row}:${lettersOf(sheet.columns.length - 1)}${row}"/>`,
  );
  const width = widthOf(sheet);
  const pagesAcross = Math.ceil(width / (3 * PORTRAIT_WIDTH));
  const setup = `<pageSetup orientation="${width > PORTRAIT_WIDTH ? 'landscape' : 'portrait'}" fitToWidth="${pagesAcross}" fitToHeight="0"/>`;
  return `</sheetData>${merged.length > 0 ? `<mergeCells>${merged.join('')}</mergeCells>` : ''}${sheet.headerRow ? setup : ''}</worksheet>`;
}

function rowWriter(sheet: Sheet, styles: Styles): (row: SheetRow, number: number) => string {
  const letters = sheet.columns.map((_, column) => lettersOf(column));
  const known = new Map<string, { text: number; number?: number }[]>();
  // A number stands at its cell's right edge, where it would touch the next cell's text.
  const followsNumber = (column: number): boolean =>
    Boolean(sheet.headerRow && sheet.columns[column - 1].format);
  const stylesOf = (look: Look, level: number) =>
    sheet.columns.map(({ format }, column) => ({
      text: styles.numberOf({
        look,
        indent: column === 0 ? Math.min(level, DEEPEST_INDENT) : Number(followsNumber(column)),
        alignsRight: format !== undefined && sheet.headerRow !== undefined,
      }),
      number: format && look !== 'header' ? styles.numberOf({ look, format }) : undefined,
    }));
  return ({ cells, look = 'plain', level = 0 }, number) => {
    const key = `${look} ${level}`;
    const byColumn = known.get(key) ?? stylesOf(look, level);
    known.set(key, byColumn);
    const written = cells.map((text, column) => {
      const [place, style] = [`${letters[column]}${number}`, byColumn[column]];
      if (text === '') return look === 'plain' ? '' : `<c r="${place}" s="${style.text}"/>`;
      if (text.length > XLSX_CELL)
        throw new Refusal('limit', `Row ${number} has a cell longer than a workbook allows. Export CSV.`);
      // A spreadsheet keeps 15 digits of a number. A longer one stays text, and so stays whole.
      if (style.number !== undefined && number > 1 && text.replace(/^[-0.]+|\./g, '').length <= 15)
        return `<c r="${place}" s="${style.number}"><v>${text}</v></c>`;
      return `<c r="${place}" s="${style.text}" t="inlineStr"><is><t xml:space="preserve">${escaped(text)}</t></is></c>`;
    });
    // No spreadsheet fits a row's height to a merged cell by itself.
    const lines = look === 'note' ? Math.min(20, Math.ceil(cells[0].length / widthOf(sheet))) : 1;
    const height = lines > 1 ? ` ht="${lines * LINE_POINTS}" customHeight="1"` : '';
    const outline = level > 0 ? ` outlineLevel="${Math.min(level, DEEPEST_OUTLINE)}"` : '';
    return `<row r="${number}"${height}${outline}>${written.join('')}</row>`;
  };
}

/** A workbook. A sheet's first row is text throughout, and text cells are never formulas. */
export async function* writeXlsx(sheets: readonly Sheet[]): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(bytes);
  });
  const start = (name: string): ZipDeflate => {
    const part = new ZipDeflate(name, { level: 3 });
    zip.add(part);
    return part;
  };
  for (const [name, xml] of Object.entries(packageParts(sheets))) start(name).push(strToU8(XML + xml), true);

  const styles = new Styles();
  for (const [at, sheet] of sheets.entries()) {
    const part = start(`xl/${sheetPath(at)}`);
    const write = rowWriter(sheet, styles);
    const spanning: number[] = [];
    let number = 0;
    part.push(strToU8(sheetStart(sheet)));
    for await (const page of sheet.pages) {
      let xml = '';
      for (const row of page) {
        if (++number > XLSX_ROWS) throw tooManyRows();
        if (row.look === 'title' || row.look === 'note') spanning.push(number);
        xml += write(row, number);
      }
      part.push(strToU8(xml));
      yield* ready.splice(0);
    }
    part.push(strToU8(sheetEnd(sheet, spanning)), true);
  }
  start('xl/styles.xml').push(strToU8(XML + styles.xml()), true);
  zip.end();
  yield* ready;
}
