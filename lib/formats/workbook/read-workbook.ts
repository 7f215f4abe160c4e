import type { FileBytes } from '../file-bytes';
import { foreignFile } from '../foreign-files';
import type { Source } from '../source';
import { readOtherWorkbook } from './read-other-workbook';
import { readXlsx } from './read-xlsx';
import { Zip } from './zip';

/** The kind of workbook that a ZIP file is. Refuses the other ZIP files by name. */
function formatOf(zip: Zip): string {
  const has = (pattern: RegExp) => zip.names.some((name) => pattern.test(name));
  if (zip.has('xl/workbook.bin')) return 'xlsb';
  if (has(/^xl\//)) return 'xlsx';
  if (zip.has('content.xml') && zip.has('mimetype')) {
    let type = '';
    zip.unzip('mimetype', (piece) => {
      type ||= new TextDecoder().decode(piece);
    });
    if (type.includes('spreadsheet')) return 'ods';
    throw foreignFile('an OpenDocument file other than a spreadsheet');
  }
  if (has(/^word\//))
    throw foreignFile('a Word document', 'Copy its table into a spreadsheet, or paste the cells.');
  if (has(/^ppt\//)) throw foreignFile('a PowerPoint presentation');
  if (has(/\.iwa$/)) throw foreignFile('an Apple Numbers or Pages document');
  throw foreignFile('a ZIP archive', 'Unpack it and import the file inside.');
}

export async function readWorkbook(file: FileBytes, isZip: boolean): Promise<Source> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const zip = isZip ? new Zip(bytes) : undefined;
  zip?.refuseIfTooLarge();
  const format = zip ? formatOf(zip) : 'xls';
  // The library trusts the declared sizes, so a part that exceeds its own must be caught first.
  if (zip && format !== 'xlsx') for (const name of zip.names) zip.unzip(name, () => {});
  const sheets = zip && format === 'xlsx' ? readXlsx(zip) : readOtherWorkbook(bytes, format);
  if (sheets.length === 0) throw foreignFile('a document without sheets');
  return { format, isWorkbook: true, sheets, notices: [] };
}
