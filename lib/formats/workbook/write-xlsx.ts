import { strToU8, Zip, ZipDeflate } from 'fflate';
import { affixesOf, type FigureFormat } from '../../base/figures';
import { Refusal } from '../../base/refusal';

// The workbook libraries build the whole sheet in memory. One sheet of plain cells is little
// enough to stream by hand.

export const XLSX_ROWS = 1_048_576;
const XLSX_CELL = 32_767;

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

function relations(targets: Record<string, string>): string {
  const each = Object.entries(targets).map(
    ([type, target]) =>
      `<Relationship Id="${type}" Type="${SCHEMAS}/officeDocument/2006/relationships/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join('')}</Relationships>`;
}

/** The first number format that a workbook may define itself. */
const OWN_FORMATS = 164;

/** Such as `"€"#,##0.00`. */
function formatCode({ unit, decimals = 0 }: FigureFormat): string {
  const [before, after] = affixesOf(unit).map(
    (text) => text && `&quot;${escaped(text.replaceAll('"', ''))}&quot;`,
  );
  return `${before}${decimals > 0 ? `#,##0.${'0'.repeat(decimals)}` : 'General'}${after}`;
}

function fixedParts(sheet: string, formats: readonly (FigureFormat | undefined)[]): Record<string, string> {
  const codes = formats.map(
    (format, column) =>
      `<numFmt numFmtId="${OWN_FORMATS + column}" formatCode="${formatCode(format ?? {})}"/>`,
  );
  const style = (format: number): string =>
    `<xf numFmtId="${format}" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>`;
  return {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/><Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/><Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPE}.worksheet+xml"/><Override PartName="/xl/styles.xml" ContentType="${TYPE}.styles+xml"/></Types>`,
    '_rels/.rels': relations({ officeDocument: 'xl/workbook.xml' }),
    'xl/_rels/workbook.xml.rels': relations({ worksheet: 'worksheets/sheet1.xml', styles: 'styles.xml' }),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${SCHEMAS}/officeDocument/2006/relationships"><sheets><sheet name="${sheet}" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
    // Style 1 is the text format, so that an id stays text when someone edits its cell. Those of the columns follow.
    'xl/styles.xml': `<styleSheet ${MAIN}>${codes.length > 0 ? `<numFmts count="${codes.length}">${codes.join('')}</numFmts>` : ''}<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border/></borders><cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs><cellXfs count="${2 + codes.length}">${[0, 49, ...codes.map((_, column) => OWN_FORMATS + column)].map(style).join('')}</cellXfs></styleSheet>`,
  };
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '\n': '\n', '\t': '\t' };

/** XML has no place for control characters, so workbooks spell them `_x000D_`, and that spelling itself likewise. */
function escaped(text: string): string {
  return text.replace(
    /[&<>\p{Cc}\ufffe\uffff]|_(?=x[\da-f]{4}_)/giu,
    (found) => ENTITIES[found] ?? `_x${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

function cellXml(text: string, row: number, column: number, isNumber: boolean): string {
  if (text === '') return '';
  if (text.length > XLSX_CELL)
    throw new Refusal('limit', `Row ${row} has a cell longer than a workbook allows. Export CSV.`);
  const letter = (at: number): string => String.fromCharCode(65 + at);
  const place = `${column < 26 ? '' : letter(Math.floor(column / 26) - 1)}${letter(column % 26)}${row}`;
  // A spreadsheet keeps 15 digits of a number. A longer one stays text, and so stays whole.
  if (isNumber && text.replace(/^[-0.]+|\./g, '').length <= 15)
    return `<c r="${place}" s="${2 + column}"><v>${text}</v></c>`;
  return `<c r="${place}" s="1" t="inlineStr"><is><t xml:space="preserve">${escaped(text)}</t></is></c>`;
}

/** A workbook of one sheet, whose first row is the header. The columns with a format hold numbers. Text cells are never formulas. */
export async function* writeXlsx(
  sheet: string,
  pages: AsyncIterable<string[][]>,
  formats: readonly (FigureFormat | undefined)[],
): AsyncGenerator<Uint8Array> {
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
  for (const [name, xml] of Object.entries(fixedParts(sheet, formats)))
    start(name).push(strToU8(XML + xml), true);

  const part = start('xl/worksheets/sheet1.xml');
  part.push(
    strToU8(
      `${XML}<worksheet ${MAIN}><cols><col min="1" max="135" width="22" customWidth="1"/></cols><sheetData>`,
    ),
  );
  let row = 0;
  for await (const page of pages) {
    let xml = '';
    for (const cells of page) {
      row++;
      xml += `<row r="${row}">${cells.map((text, column) => cellXml(text, row, column, row > 1 && formats[column] !== undefined)).join('')}</row>`;
    }
    part.push(strToU8(xml));
    yield* ready.splice(0);
  }
  part.push(strToU8('</sheetData></worksheet>'), true);
  zip.end();
  yield* ready;
}
