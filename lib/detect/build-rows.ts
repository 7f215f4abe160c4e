import { MAX_DECIMALS } from '../base/limits';
import { counted, quoted } from '../base/wording';
import { type NumberStyle, readValue } from '../core/rows/read-value';
import type { Rows } from '../core/rows/rows';
import { idField } from './columns/mapping';
import { cellsOf, tooManyCells } from './layout/layout';
import { faultOtherCurrencies } from './numbers/currency-column';
import { columnTexts, type Job, readPlaces } from './trees/read-places';

function readMeasure({ layout, notes }: Job, style: NumberStyle, faults: Rows['faults']): string[] {
  const { table } = layout;
  const rounded: number[] = [];
  let row = 0;
  const onRounded = () => rounded.push(row);
  const values = layout.rows.map((next, at) => {
    row = next;
    const value = readValue(table.cell(row, style.column), style, onRounded);
    if (typeof value === 'string') return value;
    if (!faults.has(at)) faults.set(at, value);
    return '';
  });
  if (rounded.length > 0)
    notes.tell(
      `Rounded to ${MAX_DECIMALS} decimals: ${counted(rounded.length, 'value')} in the column ${quoted(style.name)}, first on line ${table.lines[rounded[0]]}.`,
    );
  return values;
}

/** Two stray quotes make one well-formed cell of the rows between them, and only a person can tell. */
function noticeSwallowedRows({ layout, notes }: Job, rows: Rows): void {
  const { delimiter, headers } = layout;
  if (!delimiter || headers.length < 2) return;
  const holdsRow = (text = '') =>
    text.split(/[\r\n]/).some((line, at) => at > 0 && line.split(delimiter).length >= headers.length);
  const { lines, ids, names, categories } = rows;
  const at = lines.findIndex(
    (line, row) => lines[row + 1] !== line + 1 && [ids[row], names?.[row], categories?.[row]].some(holdsRow),
  );
  if (at >= 0)
    notes.tell(
      `A quoted cell on line ${lines[at]} runs over lines that look like rows. If they are, its quote is a stray one.`,
    );
}

/** Reads every data row by the mapping. With `idPrefix`, each row's id is made from that and its line. */
export async function buildRows(job: Job, styles: NumberStyle[], idPrefix?: string): Promise<Rows> {
  const { layout, mapping } = job;
  const { table } = layout;
  const { kind, fields } = mapping;
  const width = layout.headers.length;
  const faults: Rows['faults'] = new Map();
  const lines = layout.rows.map((row, at) => {
    const fault = table.width(row) > width && tooManyCells(cellsOf(layout, row), width);
    if (fault) faults.set(at, fault);
    return table.lines[row];
  });
  const id = fields[idField(kind)];
  const rows: Rows = {
    kind,
    lines,
    ids:
      id === undefined
        ? lines.map((line) => (idPrefix ? `${idPrefix}-${line}` : ''))
        : columnTexts(layout, id),
    measures: styles.map((style) => ({ name: style.name, values: readMeasure(job, style, faults) })),
    faults,
    unresolved: new Map(),
    implied: 0,
  };
  if (fields.name !== undefined) rows.names = columnTexts(layout, fields.name);
  faultOtherCurrencies(layout, mapping.measures, rows);
  await readPlaces(job, rows);
  noticeSwallowedRows(job, rows);
  return rows;
}
