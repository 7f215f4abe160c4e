import { foreignFile, UNPACK } from '../foreign-files';
import type { Source } from '../source';
import { zippedFormat } from '../workbook/zipped-format';
import { onlyFile } from './only-file';
import { Zip } from './zip';

/** A workbook, or the one file in an archive. `readInner` is left out where this file came from an archive itself. */
export async function readZip(
  bytes: Uint8Array,
  readInner?: (bytes: ArrayBuffer) => Promise<Source>,
): Promise<Source> {
  const zip = new Zip(bytes);
  const format = zippedFormat(zip);
  if (format) return (await import('../workbook/read-workbook')).readZippedWorkbook(zip, format);
  // An archive can hold itself.
  if (!readInner) throw foreignFile('an archive within an archive', UNPACK);
  return readInner(onlyFile(zip).buffer);
}
