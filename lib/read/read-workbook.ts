import { type CellObject, read, SSF, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { checkZip, damagedWorkbook } from './check-zip';
import { foreignFile } from './foreign-files';
import { Refusal } from './refusal';
import type { Source } from './source';
import { type Cell, Table } from './table';

const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
};

/** Formats that spell out a code, such as `00000` or `000-00-0000`, as opposed to those that round or group. */
const CODE_FORMAT = /^(?:"[A-Za-z-]+"|\\[A-Za-z])*0(?:\\?[- ]?0)+(?:;@)?$/;

function numberCell(value: number, format: string, date1904: boolean): Cell {
  if (!Number.isFinite(value)) return '#NUM!';
  if (format === 'General') return value;
  if (CODE_FORMAT.test(format) && Number.isSafeInteger(value) && value >= 0) return SSF.format(format, value);
  if (!SSF.is_date(format)) return value;
  // As text, so that no date is added up as its serial number.
  const isTime = !/[yd]/i.test(format);
  const shown = isTime ? '[h]:mm:ss' : Number.isInteger(value) ? 'yyyy-mm-dd' : 'yyyy-mm-dd hh:mm:ss';
  return SSF.format(shown, value, { date1904 }) || '#NUM!';
}

function cellOf(cell: CellObject | undefined, date1904: boolean): Cell {
  if (!cell) return '';
  // A formula that no spreadsheet has worked out has no value, which must not pass for a blank or a 0.
  if (cell.f && (cell.t === 'z' || cell.v === undefined)) return `=${cell.f}`;
  if (cell.t === 'e') return ERRORS[cell.v as number] ?? cell.w ?? '#ERROR!';
  if (cell.t === 'z' || cell.v === undefined) return '';
  if (cell.t === 'b') return cell.v ? 'TRUE' : 'FALSE';
  if (cell.t === 'n') return numberCell(cell.v as number, String(cell.z ?? 'General'), date1904);
  return cell.v instanceof Date ? cell.v.toISOString().slice(0, 10) : String(cell.v).trim();
}

function tableOf(sheet: WorkSheet | undefined, date1904: boolean): Table {
  const table = new Table();
  const rows: CellObject[][] = sheet?.['!type'] === 'chart' ? [] : (sheet?.['!data'] ?? []);
  let next = 0;
  // By the cells that are there, whatever size the sheet declares.
  rows.forEach((row, at) => {
    const cells = Array.from(row ?? [], (cell) => cellOf(cell, date1904));
    table.hasNumbers ||= cells.some((cell) => typeof cell === 'number');
    table.addBlanks(at - next);
    table.add(cells, cells.length, at + 1);
    next = at + 1;
  });
  return table;
}

function parse(bytes: Uint8Array, format: string): WorkBook {
  try {
    return read(bytes, { type: 'array', dense: true, cellNF: true, cellText: false, cellHTML: false });
  } catch (error) {
    if (/password|encrypt/i.test(String(error)))
      throw new Refusal('protectedFile', 'The workbook is protected by a password. Save a copy without one.');
    if (format === 'xls') throw foreignFile('an Office file other than a workbook, or a damaged one');
    throw damagedWorkbook();
  }
}

export async function readWorkbook(file: Blob, isZip: boolean): Promise<Source> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const format = isZip ? checkZip(bytes) : 'xls';
  const { SheetNames, Sheets, Workbook } = parse(bytes, format);
  if (SheetNames.length === 0) throw foreignFile('a document without sheets');
  const date1904 = Boolean(Workbook?.WBProps?.date1904);
  const sheets = SheetNames.map((name, at) => {
    let table: Table | undefined;
    return {
      name,
      hidden: Boolean(Workbook?.Sheets?.[at]?.Hidden),
      table: () => {
        table ??= tableOf(Sheets[name], date1904);
        // The library's cell objects are many times the size of the table.
        delete Sheets[name];
        return table;
      },
    };
  });
  return { format, isWorkbook: true, sheets, notices: [] };
}
