import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { foreignFile } from './foreign-files';
import { MAX_WORKBOOK_BYTES } from './limits';
import { workbookTooLarge } from './over-limit';
import { Refusal } from './refusal';

const PIECE_BYTES = 1 << 14;

export function damagedWorkbook(): Refusal {
  return new Refusal(
    'damagedFile',
    'The workbook is damaged or cut short. Open it in a spreadsheet and save it again, as xlsx or CSV.',
  );
}

function formatOf(names: string[]): string {
  const has = (pattern: RegExp) => names.some((name) => pattern.test(name));
  if (has(/^\/?xl[\\/].*\.bin$/) && has(/workbook\.bin$/)) return 'xlsb';
  if (has(/^\/?xl[\\/]/)) return 'xlsx';
  if (has(/^content\.xml$/)) return 'ods';
  if (has(/^word\//))
    throw foreignFile('a Word document', 'Copy its table into a spreadsheet, or paste the cells.');
  if (has(/^ppt\//)) throw foreignFile('a PowerPoint presentation');
  if (has(/\.iwa$/)) throw foreignFile('an Apple Numbers or Pages document');
  throw foreignFile('a ZIP archive', 'Unpack it and import the file inside.');
}

/** The directory may understate the sizes, so they are also counted, keeping nothing. */
function countUnzipped(bytes: Uint8Array): void {
  let size = 0;
  const unzip = new Unzip((entry) => {
    entry.ondata = (_error, data) => {
      size += data?.length ?? 0;
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    try {
      unzip.push(bytes.subarray(at, at + PIECE_BYTES));
    } catch {
      throw damagedWorkbook();
    }
    if (size > MAX_WORKBOOK_BYTES) throw workbookTooLarge();
  }
}

/** The kind of workbook that a ZIP file is. Refuses other ZIP files, and those that unzip to too much. */
export function checkZip(bytes: Uint8Array): string {
  const names: string[] = [];
  let declared = 0;
  try {
    unzipSync(bytes, {
      filter: ({ name, originalSize }) => {
        names.push(name);
        declared += originalSize;
        return false;
      },
    });
  } catch {
    throw damagedWorkbook();
  }
  const format = formatOf(names);
  if (declared > MAX_WORKBOOK_BYTES) throw workbookTooLarge();
  countUnzipped(bytes);
  return format;
}
