import { isRefusal, Refusal } from '../../base/refusal';
import { nonDataKind } from '../non-data';
import { ENTITY } from './entities';
import { type Quote, RowSplitter } from './row-splitter';

/** The rarer a character is in ordinary text, the earlier it stands: a tie goes to the first. */
const CANDIDATES = ['\t', ';', '|', ','];
const NAMES = new Map(
  Object.entries({ tab: '\t', '\\t': '\t', comma: ',', semicolon: ';', pipe: '|', space: ' ', none: '' }),
);
const SAMPLE_ROWS = 500;

/** The character that a user means by `;`, `tab` or `none`. */
export function delimiterNamed(name: string): string {
  const delimiter = NAMES.get(name.toLowerCase()) ?? name;
  if (delimiter.length <= 1 && !/["\r\n]/.test(delimiter)) return delimiter;
  throw new Refusal(
    'unknownDelimiter',
    `${JSON.stringify(name)} can't be a delimiter. Give one character, or tab, comma, semicolon, pipe, space or none.`,
  );
}

type SampleRow = { cells: string[]; line: number; allQuoted: boolean };

export function sampleRows(head: string, delimiter: string, quote?: Quote): SampleRow[] {
  const rows: SampleRow[] = [];
  const splitter = new RowSplitter(
    delimiter,
    (cells, count, line, allQuoted) => {
      if (rows.length < SAMPLE_ROWS && (count > 1 || cells[0] !== ''))
        rows.push({ cells: cells.slice(0, count), line, allQuoted });
    },
    quote,
  );
  try {
    splitter.push(head);
    splitter.end();
  } catch (error) {
    // The head may end within a quote, and a wrong delimiter may misplace one. The rows so far still tell.
    if (!isRefusal(error)) throw error;
  }
  return rows;
}

function weigh(head: string, delimiter: string, isHeading: (text: string) => boolean) {
  const all = sampleRows(head, delimiter);
  const header = all
    .slice(0, 50)
    .find(({ cells }) => !/[\t;|,]/.test(cells[0]) && cells.filter(isHeading).length >= 2);
  // Comments, rules and footers are not split like the data, but totals are.
  const body = all
    .map(({ cells }) => cells)
    .filter((cells) => (nonDataKind(cells[0]) ?? 'total') === 'total');
  // Details such as `Created: Monday` may outnumber the rows below them.
  const rows = body.slice(
    Math.max(
      0,
      body.findIndex((cells) => cells.length > 1 || !/\S: /.test(cells[0])),
    ),
  );
  const split = rows.filter((cells) => cells.length > 1);
  const counts = new Map<number, number>();
  for (const { length } of split) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [width, even] = [...counts].reduce((best, next) => (next[1] > best[1] ? next : best), [1, 0]);
  const misquoted = split.filter((cells) => cells.some((cell) => /^"|[\t;|,] ?"/.test(cell))).length;
  return {
    delimiter,
    rows,
    width,
    headerLine: header?.line ?? Number.POSITIVE_INFINITY,
    splitsMost: split.length > 0 && split.length * 2 >= rows.length,
    isEven: even === rows.length,
    // Commas come and go in text and numbers, so rows that a delimiter splits at all count most.
    score: (2 * split.length + even - misquoted) / Math.max(rows.length, 1),
  };
}

/** Lines of paths hold commas in their names: `5 - Food, Drink > Tea`. */
function isListOfPaths(rows: string[][], isEven: boolean, isHeading: (text: string) => boolean): boolean {
  if (rows[0].length === 1 && isHeading(rows[0][0])) return true;
  if (!rows.some((cells) => cells.some((cell) => cell.includes(' > ')))) return false;
  const sharesRoots = new Set(rows.map(([first]) => first)).size * 3 <= rows.length;
  return (
    sharesRoots ||
    rows.every(([first]) => /^\S+ +[-:] /.test(first)) ||
    (!isEven && rows.some(([first]) => first.includes(' > ')))
  );
}

/** The delimiter of the text that starts with `head`, or '' where each line is one cell. */
export function guessDelimiter(text: string, isHeading: (text: string) => boolean): string {
  // The semicolon of `&amp;` separates nothing.
  const head = text.replace(ENTITY, '&');
  const declared = /^"?sep=([^"\r\n])/i.exec(head);
  if (declared) return declared[1];
  const weighed = CANDIDATES.filter((one) => head.includes(one)).map((one) => weigh(head, one, isHeading));
  const byHeader = weighed.toSorted((a, b) => a.headerLine - b.headerLine)[0];
  if (byHeader && Number.isFinite(byHeader.headerLine)) return byHeader.delimiter;

  const [best, ...others] = weighed.filter(({ splitsMost }) => splitsMost).sort((a, b) => b.score - a.score);
  if (!best) return '';
  if (best.delimiter === ',') return isListOfPaths(best.rows, best.isEven, isHeading) ? '' : ',';
  // `K1,,a;b` is split by commas, but `K1;1,5;2,5` and `K1;a, b, c` are not.
  const comma = others.find(({ delimiter, score }) => delimiter === ',' && score === best.score);
  const startsWithCommaCell = best.rows.every(([first]) => first.includes(','));
  return comma && comma.width > best.width && startsWithCommaCell ? ',' : best.delimiter;
}
