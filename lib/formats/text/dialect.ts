import { isRefusal } from '../../base/refusal';
import type { SourceOptions } from '../source';
import { delimiterNamed, guessDelimiter, sampleRows } from './delimiter';
import { type Quote, RowSplitter } from './row-splitter';

/** How a text sets its cells apart. */
export type Dialect = {
  /** '' where each line is one cell. */
  delimiter: string;
  quote: Quote;
  /** A spreadsheet that expected this delimiter took each row for one cell, and saved it so. */
  resavedWith?: string;
};

type Pushed = { push(text: string): void; end(): void };

/** Undoes such a saving: each row's cells are joined again, and handed on as the line that they were. */
export function unwrapping(resavedWith: string, next: Pushed): Pushed & Pick<RowSplitter, 'looseQuotes'> {
  let lines = '';
  const outer = new RowSplitter(resavedWith, (cells, count) => {
    const filled = cells.slice(0, count).findLastIndex(Boolean) + 1;
    lines += `${cells.slice(0, filled).join(resavedWith)}\n`;
  });
  const handOn = (): void => {
    next.push(lines);
    lines = '';
  };
  return {
    looseQuotes: outer.looseQuotes,
    push(text) {
      outer.push(text);
      handOn();
    },
    end() {
      outer.end();
      handOn();
      next.end();
    },
  };
}

/** Left out where the text can't have been saved so. */
function unwrapped(head: string, resavedWith: string): string | undefined {
  let text = '';
  const reader = unwrapping(resavedWith, {
    push(lines) {
      text += lines;
    },
    end() {},
  });
  try {
    reader.push(head);
    reader.end();
  } catch (error) {
    if (!isRefusal(error)) throw error;
  }
  return reader.looseQuotes.count === 0 && text !== '' ? text : undefined;
}

const unevenRows = (rows: { cells: string[] }[]): number =>
  rows.filter(({ cells }) => cells.length !== rows[0].cells.length).length;

type Options = Pick<SourceOptions, 'delimiter' | 'isHeading' | 'quote' | 'resavedWith'>;

function asResaved(head: string, resavedWith: string, options: Options): Dialect | undefined {
  const saved = sampleRows(head, resavedWith);
  const [first] = saved;
  if (saved.length < 2 || first.cells.filter(Boolean).length !== 1 || !/[,;|\t]/.test(first.cells[0]))
    return undefined;
  const isPadded = first.cells.length > 1 && unevenRows(saved) === 0;
  const wrapped = saved.filter(({ cells, allQuoted }) => allQuoted && cells.length === 1);
  const text = isPadded || wrapped.length > 0 ? unwrapped(head, resavedWith) : undefined;
  if (text === undefined) return undefined;
  const delimiter = delimiterOf(text, options);
  const rows = sampleRows(text, delimiter);
  const header = rows[0]?.cells ?? [];
  const isWhole = ({ line }: { line: number }): boolean =>
    rows.find((row) => row.line === line)?.cells.length === header.length;
  const isHeader = header.filter(options.isHeading).length >= 2 || (header.length >= 3 && !first.allQuoted);
  const fits = isPadded ? unevenRows(rows) * 5 <= rows.length : wrapped.some(isWhole);
  return delimiter !== resavedWith && isHeader && fits ? { delimiter, quote: '"', resavedWith } : undefined;
}

/** Single quotes are taken for quotes where most texts stand in them, or where only that makes the rows even. */
function quoteOf(head: string, delimiter: string): Quote {
  if (!/(?:^|[,;|\t]) *'/m.test(head)) return '"';
  const [usual, single] = [sampleRows(head, delimiter), sampleRows(head, delimiter, "'")];
  if (single.length < usual.length - 1 || unevenRows(single) > unevenRows(usual)) return '"';
  const texts = usual.flatMap(({ cells }) => cells.filter((cell) => /\p{L}|'/u.test(cell)));
  const isMost = texts.filter((text) => /^'.*'$/s.test(text)).length * 2 > texts.length;
  return isMost || (unevenRows(usual) > 0 && unevenRows(single) === 0) ? "'" : '"';
}

function delimiterOf(text: string, { delimiter, isHeading }: Options): string {
  if (delimiter !== undefined) return delimiterNamed(delimiter);
  return guessDelimiter(text, (cell) => isHeading(cell.replace(/^'(.*)'$/, '$1')));
}

/** The dialect of the text that starts with `head`, with the delimiter that the user names, if any. */
export function guessDialect(head: string, options: Options): Dialect {
  const delimiter = delimiterOf(head, options);
  if (options.quote) return { delimiter, quote: options.quote, resavedWith: options.resavedWith };
  for (const outer of /"|[;,\t]\r?$/m.test(head) ? [';', ',', '\t'] : []) {
    const resaved = asResaved(head, outer, options);
    if (resaved) return resaved;
  }
  return { delimiter, quote: quoteOf(head, delimiter) };
}
