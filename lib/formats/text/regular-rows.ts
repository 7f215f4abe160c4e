import Papa from 'papaparse';
import { MAX_ROW_BYTES } from '../limits';

/** `breaks` counts the line ends within the row's quoted cells. */
export type OnRegularRow = (cells: string[], breaks: number, allQuoted: boolean) => void;

const QUOTED = '"[^"]*(?:""[^"]*)*"';
export const LINE_ENDS = /\r\n?|\n/g;

/**
 * Reads rows with papaparse for as long as they are RFC 4180 with one kind of line end, and returns
 * where it stopped. Papaparse misreads other rows without a word, so each is checked against its own text.
 */
export function readRegularRows(text: string, delimiter: string, onRow: OnRegularRow): number {
  const newline = /\r\n?|\n/.exec(text)?.[0] as '\r\n' | '\r' | '\n' | undefined;
  // Papaparse would drop a byte-order mark, and count places without it.
  if (!newline || !/^[,;|\t]$/.test(delimiter) || text.startsWith('\ufeff')) return 0;
  const cell = `(?:${QUOTED}|[^"\\r\\n${delimiter}]*)`;
  const regular = new RegExp(`(?!# )${cell}(?:[${delimiter}]${cell})*${newline}`, 'y');
  const allQuoted = new RegExp(`${QUOTED}(?:[${delimiter}]${QUOTED})*${newline}`, 'y');
  const hasQuotes = text.includes('"');
  const isPlain =
    !hasQuotes && !(newline === '\r\n' ? /\r(?!\n)|(?<!\r)\n/ : newline === '\n' ? /\r/ : /\n/).test(text);
  const fits = (pattern: RegExp, start: number, end: number): boolean => {
    pattern.lastIndex = start;
    return pattern.test(text) && pattern.lastIndex === end;
  };

  let start = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline,
    // Its fast mode splits the whole text first, which is slower.
    fastMode: false,
    step({ data, meta: { cursor: end } }, parser) {
      const isWhole = end > start && end - start < MAX_ROW_BYTES / 3 && text.endsWith(newline, end);
      const isHalfOfLineEnd = newline === '\r' && text[end] === '\n';
      if (!isWhole || isHalfOfLineEnd || !(isPlain || fits(regular, start, end))) return parser.abort();
      const breaks = hasQuotes ? (text.slice(start, end).match(LINE_ENDS)?.length ?? 1) - 1 : 0;
      onRow(data, breaks, hasQuotes && fits(allQuoted, start, end));
      start = end;
    },
  });
  return start;
}
