import { Refusal } from '../base/refusal';
import { markedEncoding } from './encoding/decode';

const EXPORT = 'Export the table from the program that made it as CSV or xlsx.';
export const UNPACK = 'Unpack it and import the file inside.';

/** By the first bytes, read as Latin-1. */
const FOREIGN: [start: RegExp, what: string, advice: string][] = [
  [/^%PDF-/, 'a PDF', EXPORT],
  [/^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP|II\*\0|MM\0\*)/s, 'an image', EXPORT],
  [/^(?:7z\xbc\xaf|Rar!\W|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|.{257}ustar[\0 ])/s, 'an archive', UNPACK],
  [/^(?:PK\W\W|\xd0\xcf.\xe0)/s, 'a gzip of an archive or workbook', UNPACK],
  [/^SQLite format 3/, 'an SQLite database', EXPORT],
  [/^PAR1[^ -~]/, 'a Parquet file', EXPORT],
  [/^\{\\rtf/, 'a rich text document', EXPORT],
  [/^(?:\xff\xfe\0\0|\0\0\xfe\xff)/, 'text in UTF-32', 'Save it as UTF-8.'],
];

export function foreignFile(what: string, advice = EXPORT): Refusal {
  return new Refusal('unknownFormat', `This is ${what}, which Tallytree does not read. ${advice}`);
}

/** Refuses, by name, a file that starts like something other than delimited text. */
export function refuseForeign(head: Uint8Array): void {
  const first = head.subarray(0, 1024);
  const start = String.fromCharCode(...first);
  const found = FOREIGN.find(([pattern]) => pattern.test(start));
  if (found) throw foreignFile(found[1], found[2]);
  if (markedEncoding(head)) return;
  const isControl = (byte: number) => byte < 9 || (byte > 13 && byte < 26) || (byte > 27 && byte < 32);
  const controls = first.filter(isControl);
  // Text may hold a few, or be padded with NULs, but it starts clean.
  const startsClean = /^[^\0-\b]{3,}?[\r\n]/.test(start) && /^[ -~\t]*[\r\n]/.test(start);
  if (!startsClean && controls.length > Math.max(2, first.length / 25)) throw foreignFile('a binary file');
}
