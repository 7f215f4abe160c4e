import { type CellObject, CFB, read, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { Refusal } from '../../base/refusal';
import { damagedZip } from '../archive/zip';
import { type Cell, leadingSpaces } from '../cell';
import { foreignFile } from '../foreign-files';
import type { Sheet } from '../source';
import { ROW_GROUP, Table } from '../table';
import { numberReader } from './number-cell';

const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
};

function tableOf(sheet: WorkSheet | undefined, date1904: boolean): Table {
  const readers = new Map<string, (value: number) => Cell>();
  const cellOf = (cell?: CellObject): Cell => {
    if (cell?.t === 'e') return ERRORS[cell.v as number] ?? cell.w ?? '#ERROR!';
    if (cell?.v === undefined) return cell?.f ? `=${cell.f}` : '';
    if (cell.t === 'b') return cell.v ? 'TRUE' : 'FALSE';
    if (cell.t !== 'n')
      return cell.v instanceof Date ? cell.v.toISOString().slice(0, 10) : String(cell.v).trim();
    const format = String(cell.z ?? 'General');
    const reader = readers.get(format) ?? numberReader(format, date1904);
    readers.set(format, reader);
    return reader(cell.v as number);
  };
  const table = new Table();
  const rows: CellObject[][] = sheet?.['!type'] === 'chart' ? [] : (sheet?.['!data'] ?? []);
  let next = 0;
  // By the cells that are there, whatever size the sheet declares.
  rows.forEach((row, at) => {
    const cells = Array.from(row ?? [], cellOf);
    table.hasNumbers ||= cells.some((cell) => typeof cell !== 'string');
    table.addBlanks(at - next);
    table.add(cells, cells.length, at + 1);
    table.setIndent(at + 1, ROW_GROUP, sheet?.['!rows']?.[at]?.level ?? 0);
    row?.forEach((cell, column) => {
      if (cell?.t === 's') table.setIndent(at + 1, column, leadingSpaces(String(cell.v)));
    });
    next = at + 1;
  });
  return table;
}

export function protectedWorkbook(): Refusal {
  return new Refusal('protectedFile', 'The workbook is protected by a password. Save a copy without one.');
}

/** An xlsx with a password is a file of the xls kind. SheetJS says so only of the ciphers that it knows. */
function holdsEncryptedPackage(bytes: Uint8Array): boolean {
  try {
    return Boolean(CFB.find(CFB.read(bytes, { type: 'array' }), 'EncryptedPackage'));
  } catch {
    return false;
  }
}

function parse(bytes: Uint8Array, format: string): WorkBook {
  try {
    return read(bytes, {
      type: 'array',
      dense: true,
      cellNF: true,
      cellStyles: true,
      cellText: false,
      cellHTML: false,
    });
  } catch (error) {
    if (/password|encrypt/i.test(String(error)) || (format === 'xls' && holdsEncryptedPackage(bytes)))
      throw protectedWorkbook();
    if (format === 'xls') throw foreignFile('an Office file other than a workbook, or a damaged one');
    throw damagedZip();
  }
}

/** The sheets of an xls, xlsb or ods workbook. */
export function readOtherWorkbook(bytes: Uint8Array, format: string): Sheet[] {
  const { SheetNames, Sheets, Workbook } = parse(bytes, format);
  return SheetNames.map((name, at) => {
    const table = tableOf(Sheets[name], Boolean(Workbook?.WBProps?.date1904));
    return { name, hidden: Boolean(Workbook?.Sheets?.[at]?.Hidden), table: () => table };
  });
}
