import { BOM, csvLine } from '../../formats/text/write-csv';
import { type Caller, stream } from '../access';
import { recordTable, type TableRequest } from './record-table';

export type Pieces = AsyncGenerator<string | Uint8Array>;

/** One kind of record, from one snapshot, in a form that imports without a change. */
export function exportRecords(
  caller: Caller,
  request: TableRequest & { format: 'csv' | 'xlsx'; bom: boolean },
): Pieces {
  return stream(caller, 'viewer', async function* (tx): Pieces {
    const table = await recordTable(tx, request);
    if (request.format === 'xlsx') {
      const { recordsWorkbook } = await import('./workbooks');
      yield* recordsWorkbook(table, request);
      return;
    }
    const isNumber = (column: number): boolean => table.formats[column] !== undefined;
    yield (request.bom ? BOM : '') + csvLine(table.header);
    for await (const page of table.pages) yield page.map((cells) => csvLine(cells, isNumber)).join('');
  });
}
