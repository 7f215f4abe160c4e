import { titleOf } from '../../core/model/receipt';
import { describeFilter, type Filter } from '../../core/questions/filter';
import { fitColumns, reportSheet, type SheetReport } from '../../core/questions/report-sheet';
import {
  type Sheet,
  type SheetRow,
  tooManyRows,
  writeXlsx,
  XLSX_ROWS,
} from '../../formats/workbook/write-xlsx';
import { latestImportId } from '../../store/history';
import type { Tx } from '../../store/store';
import { receiptOf } from '../past/when';
import type { Pieces } from './export';
import type { RecordTable, TableRequest } from './record-table';

const PLAIN_WIDTH = 22;
/** A sheet's columns are fitted to its first rows, since they are written before the others are read. */
const FITTED_ROWS = 2_000;

/** A sheet `forReading` has fitted columns, and a header that stands out and stays in sight. */
async function recordSheet(name: string, table: RecordTable, forReading: boolean): Promise<Sheet> {
  if ((table.rows ?? 0) >= XLSX_ROWS) throw tooManyRows();
  async function* rowPages(): AsyncGenerator<SheetRow[]> {
    for await (const page of table.pages) yield page.map((cells) => ({ cells }));
  }
  const rest = rowPages();
  const first: SheetRow[] = [{ cells: table.header, look: forReading ? 'header' : 'plain' }];
  while (forReading && first.length <= FITTED_ROWS) {
    const step = await rest.next();
    if (step.done) break;
    first.push(...step.value);
  }
  async function* pages(): AsyncGenerator<SheetRow[]> {
    yield first;
    yield* rest;
  }
  if (forReading) return { name, columns: fitColumns(first, table.formats), headerRow: 1, pages: pages() };
  const columns = table.header.map((_, at) => ({ width: PLAIN_WIDTH, format: table.formats[at] }));
  return { name, columns, pages: pages() };
}

export async function* recordsWorkbook(table: RecordTable, { kind, flat = false }: TableRequest): Pieces {
  yield* writeXlsx([await recordSheet(kind, table, flat)]);
}

async function importNote(tx: Tx, after: number | undefined): Promise<string> {
  const receipt = await receiptOf(tx, after ?? (await latestImportId(tx)));
  if (!receipt) return 'Before the first import.';
  const { id, at } = receipt;
  return `After import ${id} (${titleOf(receipt)}), of ${at.slice(0, 10)} ${at.slice(11, 16)} UTC.`;
}

/** A report of the past has the import that it stands `after`. */
export type AskedReport = SheetReport & { after?: number; filter: Filter };

/** A report that can be sent on: it says which import it reflects, and which filter was on. */
export async function* reportWorkbook(tx: Tx, report: AskedReport, objects?: RecordTable): Pieces {
  const { tree, root, filter, brokenDown } = report;
  const scope = root === undefined ? 'the whole tree' : tree.nodes[root].name || tree.nodes[root].id;
  const title = `Totals of ${scope}${brokenDown ? `, by ${brokenDown.attribute.name}` : ''}`;
  const notes = [
    await importNote(tx, report.after),
    filter.length > 0 ? `Filter: ${describeFilter(filter)}.` : 'No filter: every object counts.',
  ];
  yield* writeXlsx([
    reportSheet(report, title, notes),
    ...(objects ? [await recordSheet('Objects', objects, true)] : []),
  ]);
}
