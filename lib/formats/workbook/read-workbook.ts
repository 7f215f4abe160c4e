import { zipSync } from 'fflate';
import type { Zip } from '../archive/zip';
import { foreignFile } from '../foreign-files';
import { MAX_WORKBOOK_BYTES } from '../limits';
import { workbookTooLarge } from '../over-limit';
import type { Sheet, Source } from '../source';
import { protectedWorkbook, readOtherWorkbook } from './read-other-workbook';
import { readXlsx } from './read-xlsx';
import type { ZippedFormat } from './zipped-format';

function sourceOf(format: string, sheets: Sheet[]): Source {
  if (sheets.length === 0) throw foreignFile('a document without sheets');
  return { format, isWorkbook: true, sheets, notices: [] };
}

/** SheetJS checks neither sizes nor checksums, so it gets a file of the parts that have passed ours. */
function checkedCopy(zip: Zip): Uint8Array {
  return zipSync(Object.fromEntries(zip.parts.map(({ name }) => [name, zip.bytesOf(name)])), { level: 0 });
}

function isEncryptedOds(zip: Zip): boolean {
  const manifest = 'META-INF/manifest.xml';
  return (
    zip.has(manifest) && /<[\w:]*encryption-data\b/.test(new TextDecoder().decode(zip.bytesOf(manifest)))
  );
}

export function readZippedWorkbook(zip: Zip, format: ZippedFormat): Source {
  // By the sizes that the directory declares, to which each part is held.
  if (zip.entries.reduce((sum, { size }) => sum + size, 0) > MAX_WORKBOOK_BYTES) throw workbookTooLarge();
  if (format === 'ods' && isEncryptedOds(zip)) throw protectedWorkbook();
  return sourceOf(format, format === 'xlsx' ? readXlsx(zip) : readOtherWorkbook(checkedCopy(zip), format));
}

export function readXls(bytes: Uint8Array): Source {
  return sourceOf('xls', readOtherWorkbook(bytes, 'xls'));
}
