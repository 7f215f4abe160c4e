import { Refusal } from '../../base/refusal';
import { REPORT_FORMATS, reportPieces } from '../../core/model/report';
import { MOST_PARTS } from '../../core/questions/parts';
import { partsReportPieces } from '../../core/questions/parts-report';
import { withMark } from '../../formats/text/write-csv';
import type { Tx } from '../../store/store';
import { type Caller, read, stream } from '../access';
import { readBrokenDown } from '../questions/broken-down';
import { readSelection, type Selection, totalsOf } from '../questions/filtered';
import { type Tell, tellOfOthers } from '../questions/notices';
import type { Pieces } from './export';
import { recordTable } from './record-table';
import { indexOfStored } from './rolled';
import type { AskedReport } from './workbooks';

export const REPORT_FORMS = [...REPORT_FORMATS, 'xlsx'] as const;

export type ReportRequest = Selection & {
  format: (typeof REPORT_FORMS)[number];
  root?: string;
  /** Whether a workbook gets a second sheet, of the objects. */
  withObjects?: boolean;
  bom: boolean;
};

async function readReport(tx: Tx, request: ReportRequest, tell?: Tell): Promise<AskedReport> {
  const selected = await readSelection(tx, request);
  const root = request.root === undefined ? undefined : indexOfStored(selected.time, request.root);
  const brokenDown = await readBrokenDown(tx, selected, { root, most: MOST_PARTS.file });
  if (brokenDown) tellOfOthers(brokenDown.parts, tell);
  return { ...(await totalsOf(tx, selected)), root, filter: selected.filter, brokenDown };
}

export async function* exportReport(caller: Caller, request: ReportRequest, tell?: Tell): Pieces {
  const { format, withObjects, root, where } = request;
  if (withObjects && format !== 'xlsx')
    throw new Refusal('usage', 'Only a workbook has a sheet for the objects. Choose the format xlsx.');
  if (withObjects && request.at !== undefined)
    throw new Refusal('usage', 'Only a report of the present can have a sheet of the objects.');
  if (format === 'xlsx') {
    const { reportWorkbook } = await import('./workbooks');
    yield* stream(caller, 'viewer', async function* (tx): Pieces {
      const report = await readReport(tx, request, tell);
      const objects = withObjects
        ? await recordTable(tx, { kind: 'objects', root, where, flat: true })
        : undefined;
      yield* reportWorkbook(tx, report, objects);
    });
    return;
  }
  const { brokenDown, ...report } = await read(caller, 'viewer', (tx) => readReport(tx, request, tell));
  const pieces = brokenDown
    ? partsReportPieces({ ...report, ...brokenDown }, format)
    : reportPieces(report, format);
  yield* withMark(pieces, request.bom && format === 'csv');
}
