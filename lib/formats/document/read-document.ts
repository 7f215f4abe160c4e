import { HEAD_BYTES, type OpenChunks } from '../chunks';
import { Decoder, joinBytes } from '../encoding/decode';
import type { Source, SourceOptions } from '../source';
import type { Content, DocumentReader } from './document';
import { documentEncoding } from './document-encoding';
import type { DocumentFormat } from './sniff';

type Decoded = Content & Pick<Source, 'encoding' | 'guess'>;

const READERS: Record<Exclude<DocumentFormat, 'mhtml'>, () => Promise<DocumentReader>> = {
  html: async () => new (await import('../html/html-reader')).HtmlReader(),
  xml: async () => new (await import('../markup/xml-spreadsheet')).XmlSpreadsheetReader(),
  json: async () => new (await import('../json/json-reader')).JsonReader(),
};

/** Returns a notice for characters that are lost, if any are. */
async function feed(
  reader: DocumentReader,
  chunks: AsyncIterable<Uint8Array> | Uint8Array[],
  encoding: string,
): Promise<string[]> {
  const decoder = new Decoder(encoding);
  let isFaulty = false;
  const push = (text: string): void => {
    isFaulty ||= decoder.strayBytes > 0 || text.includes('\ufffd');
    reader.push(text);
  };
  for await (const chunk of chunks) push(decoder.push(chunk));
  push(decoder.end());
  return isFaulty ? [`Some characters are not in the encoding ${encoding}, and may be read wrongly.`] : [];
}

async function readMhtml(open: OpenChunks, options: SourceOptions): Promise<Decoded> {
  const [{ HtmlReader }, { pagesOf }] = await Promise.all([
    import('../html/html-reader'),
    import('../html/mhtml-pages'),
  ]);
  const chunks: Uint8Array[] = [];
  for await (const chunk of open(options.onProgress)) chunks.push(chunk);
  const pages = pagesOf(joinBytes(chunks));
  const head = pages[0].bytes.subarray(0, HEAD_BYTES);
  const found = await documentEncoding(
    head,
    () => pages.map(({ bytes }) => bytes),
    options,
    pages[0].charset,
  );
  const reader = new HtmlReader();
  const lost = new Set<string>();
  for (const { fileName, bytes } of pages) {
    reader.startPage(fileName);
    for (const notice of await feed(reader, [bytes], found.encoding)) lost.add(notice);
  }
  const { sheets, notices } = reader.end();
  return { ...found, sheets, notices: [...lost, ...notices] };
}

/** Reads a web page, an XML Spreadsheet or JSON. Like a workbook, each may hold several tables, whose cells can't slip. */
export async function readDocument(
  format: DocumentFormat,
  head: Uint8Array,
  open: OpenChunks,
  options: SourceOptions,
): Promise<Source> {
  if (format === 'mhtml') return { format, isWorkbook: true, ...(await readMhtml(open, options)) };
  const found = await documentEncoding(head, open, options);
  const reader = await READERS[format]();
  const lost = await feed(reader, open(options.onProgress), found.encoding);
  const { sheets, notices } = reader.end();
  return { format, isWorkbook: true, ...found, sheets, notices: [...lost, ...notices] };
}
