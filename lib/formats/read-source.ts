import { blobChunks, gunzippedChunks } from './chunks';
import type { FileBytes } from './file-bytes';
import { MAX_FILE_BYTES } from './limits';
import { fileTooLarge } from './over-limit';
import type { Source, SourceOptions } from './source';
import { readText } from './text/read-text';

type Reader = {
  name: 'gzip' | 'workbook' | 'text';
  magic: number[];
  read(file: FileBytes, options: SourceOptions): Promise<Source>;
};

// The workbook library is large, and loads only for a workbook.
const workbook = async (file: FileBytes, isZip: boolean) =>
  (await import('./workbook/read-workbook')).readWorkbook(file, isZip);

/** The first reader whose magic bytes start the file takes it. */
const READERS: Reader[] = [
  { name: 'workbook', magic: [0x50, 0x4b, 0x03, 0x04], read: (file) => workbook(file, true) },
  { name: 'workbook', magic: [0xd0, 0xcf, 0x11, 0xe0], read: (file) => workbook(file, false) },
  {
    name: 'gzip',
    magic: [0x1f, 0x8b],
    read: (file, options) => readText('gzip', (onProgress) => gunzippedChunks(file, onProgress), options),
  },
  {
    name: 'text',
    magic: [],
    read: (file, options) => readText('text', (onProgress) => blobChunks(file, onProgress), options),
  },
];

export function readerFor(head: Uint8Array): Reader {
  return READERS.find(({ magic }) => magic.every((byte, at) => head[at] === byte)) as Reader;
}

/** A file's cells. Its content decides the format, never its name. */
export async function readSource(file: FileBytes, options: SourceOptions): Promise<Source> {
  if (file.size > MAX_FILE_BYTES) throw fileTooLarge(false);
  return readerFor(new Uint8Array(await file.slice(0, 8).arrayBuffer())).read(file, options);
}
