import { blobChunks, gunzippedChunks, headOf, type OpenChunks } from './chunks';
import { documentFormat } from './document/sniff';
import { type FileBytes, inMemory } from './file-bytes';
import { MAX_FILE_BYTES } from './limits';
import { fileTooLarge } from './over-limit';
import type { Source, SourceOptions } from './source';
import { readText } from './text/read-text';

type Reader = {
  name: 'zip' | 'xls' | 'gzip' | 'text';
  magic: number[];
  read(file: FileBytes, options: SourceOptions, isUnzipped: boolean): Promise<Source>;
};

const bytesOf = async (file: FileBytes): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer());

const readZip: Reader['read'] = async (file, options, isUnzipped) =>
  (await import('./archive/read-zip')).readZip(
    await bytesOf(file),
    isUnzipped ? undefined : (bytes) => read(inMemory(bytes), options, true),
  );

async function readAnyText(name: string, open: OpenChunks, options: SourceOptions): Promise<Source> {
  const head = await headOf(open());
  const format = documentFormat(head);
  if (!format) return readText(name, open, options);
  return (await import('./document/read-document')).readDocument(format, head, open, options);
}

/** The first reader whose magic bytes start the file takes it. Only that of delimited text is loaded beforehand. */
const READERS: Reader[] = [
  { name: 'zip', magic: [0x50, 0x4b, 0x03, 0x04], read: readZip },
  // An empty archive.
  { name: 'zip', magic: [0x50, 0x4b, 0x05, 0x06], read: readZip },
  {
    name: 'xls',
    magic: [0xd0, 0xcf, 0x11, 0xe0],
    read: async (file) => (await import('./workbook/read-workbook')).readXls(await bytesOf(file)),
  },
  {
    name: 'gzip',
    magic: [0x1f, 0x8b],
    read: (file, options) => readAnyText('gzip', (onProgress) => gunzippedChunks(file, onProgress), options),
  },
  {
    name: 'text',
    magic: [],
    read: (file, options) => readAnyText('text', (onProgress) => blobChunks(file, onProgress), options),
  },
];

export function readerFor(head: Uint8Array): Reader {
  return READERS.find(({ magic }) => magic.every((byte, at) => head[at] === byte)) as Reader;
}

async function read(file: FileBytes, options: SourceOptions, isUnzipped: boolean): Promise<Source> {
  if (file.size > MAX_FILE_BYTES) throw fileTooLarge(false);
  return readerFor(new Uint8Array(await file.slice(0, 8).arrayBuffer())).read(file, options, isUnzipped);
}

/** A file's cells. Its content decides the format, never its name. */
export function readSource(file: FileBytes, options: SourceOptions): Promise<Source> {
  return read(file, options, false);
}
