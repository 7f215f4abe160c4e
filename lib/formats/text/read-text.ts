import { HEAD_BYTES, headOf, type OpenChunks } from '../chunks';
import { Decoder, markedEncoding } from '../encoding/decode';
import { guessEncoding } from '../encoding/guess-encoding';
import { loadEncoding } from '../encoding/load-encoding';
import { refuseForeign } from '../foreign-files';
import type { Source, SourceOptions } from '../source';
import { Table } from '../table';
import { type Dialect, guessDialect, unwrapping } from './dialect';
import { type OnRow, RowSplitter } from './row-splitter';

/** The encoding that the user names or the first bytes mark, if any. Refuses what is not text. */
export async function certainEncoding(
  head: Uint8Array,
  name: string | undefined,
): Promise<string | undefined> {
  const named = name === undefined ? undefined : await loadEncoding(name);
  if (!named?.startsWith('utf-16')) refuseForeign(head);
  const marked = markedEncoding(head);
  // "UTF-16" leaves the byte order to the file.
  return named?.startsWith('utf-16') && marked?.startsWith('utf-16') ? marked : (named ?? marked);
}

/** The dialect that the first bytes show. */
export function chooseDialect(head: Uint8Array, encoding: string, options: SourceOptions): Dialect {
  const text = new Decoder(encoding).push(head.subarray(0, HEAD_BYTES)).replace(/^\ufeff/, '');
  const lastEnd = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
  const wholeLines = head.length >= HEAD_BYTES && lastEnd > 0 ? text.slice(0, lastEnd) : text;
  return guessDialect(wholeLines, options);
}

function lineOfFirst(table: Table, character: string): number | undefined {
  return table.lines.find((_, row) => table.texts(row).some((text) => text.includes(character)));
}

/** Reads delimited text. `open` gives its bytes from the start, as often as it is called. */
export async function readText(format: string, open: OpenChunks, options: SourceOptions): Promise<Source> {
  const head = await headOf(open());
  const certain = await certainEncoding(head, options.encoding);

  const parse = async (encoding: string, giveUpOnStrays: boolean): Promise<Source | undefined> => {
    const table = new Table();
    const dialect = chooseDialect(head, encoding, options);
    const decoder = new Decoder(encoding);
    const addRow: OnRow = (cells, count, line, quoted) => {
      const { indents } = splitter;
      table.add(cells, count, line, quoted);
      for (let at = 0; at < indents.length; at += 2) table.setIndent(line, indents[at], indents[at + 1]);
    };
    const splitter = new RowSplitter(dialect.delimiter, addRow, dialect.quote);
    const reader = dialect.resavedWith ? unwrapping(dialect.resavedWith, splitter) : splitter;
    let hasLostCharacters = false;
    const take = (text: string): boolean => {
      if (giveUpOnStrays && decoder.strayBytes > 0) return false;
      hasLostCharacters ||= text.includes('\ufffd');
      reader.push(text);
      if (text !== '') table.isUnended = !/[\r\n][\s\p{Cc}]*$/u.test(text.slice(-20));
      return true;
    };
    for await (const chunk of open(options.onProgress)) if (!take(decoder.push(chunk))) return undefined;
    if (!take(decoder.end())) return undefined;
    reader.end();

    const notices: string[] = [];
    const { strayBytes } = decoder;
    if (strayBytes > 0)
      notices.push(
        `The file is read as UTF-8, and its ${strayBytes === 1 ? 'one stray byte' : `${strayBytes} stray bytes`} in another encoding as windows-1252.`,
      );
    if (hasLostCharacters)
      notices.push(
        `Some characters can't be read in the encoding ${encoding} and stand as \ufffd, first on line ${lineOfFirst(table, '\ufffd')}.`,
      );
    if (splitter.looseQuotes.count > 0)
      notices.push(
        `Cells that go on after their closing quote are taken as written, quotes included, first on line ${splitter.looseQuotes.firstLine}.`,
      );
    const sheets = [{ name: '', hidden: false, table: () => table }];
    return { format, isWorkbook: false, sheets, encoding, ...dialect, notices };
  };

  // Nearly every file is UTF-8, so only the others pay for a guess.
  const source = await parse(certain ?? 'utf-8', certain === undefined);
  if (source) return source;
  const guess = await guessEncoding(open(), options.countKnown);
  return { ...((await parse(guess.encoding, false)) as Source), guess };
}
