import type { Zip } from '../archive/zip';
import { foreignFile } from '../foreign-files';

export type ZippedFormat = 'xlsx' | 'xlsb' | 'ods';

/** The kind of workbook that a ZIP file is, or nothing for a plain archive. Refuses other documents by name. */
export function zippedFormat(zip: Zip): ZippedFormat | undefined {
  const has = (pattern: RegExp): boolean => zip.entries.some(({ name }) => pattern.test(name));
  if (zip.has('xl/workbook.bin')) return 'xlsb';
  if (has(/^xl\/.*\.xml$/i)) return 'xlsx';
  if (zip.has('mimetype') && (zip.has('content.xml') || zip.has('encrypted-package'))) {
    let type = '';
    zip.unzip('mimetype', (piece) => {
      type ||= new TextDecoder().decode(piece);
    });
    if (type.includes('spreadsheet')) return 'ods';
    throw foreignFile('an OpenDocument file other than a spreadsheet');
  }
  if (has(/^word\/.*\.xml$/i))
    throw foreignFile('a Word document', 'Copy its table into a spreadsheet, or paste the cells.');
  if (has(/^ppt\/.*\.xml$/i)) throw foreignFile('a PowerPoint presentation');
  if (has(/\.iwa$/i)) throw foreignFile('an Apple Numbers or Pages document');
  return undefined;
}
