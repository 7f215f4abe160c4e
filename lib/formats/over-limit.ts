import { Refusal } from '../base/refusal';
import { grouped } from '../base/wording';
import {
  MAX_CELLS,
  MAX_COLUMNS,
  MAX_FILE_BYTES,
  MAX_NESTING,
  MAX_ROW_BYTES,
  MAX_ROWS,
  MAX_TABLES,
  MAX_TOKEN_LENGTH,
  MAX_WORKBOOK_BYTES,
} from './limits';

const megabytes = (bytes: number): string => `${bytes / 1_000_000} MB`;

export function tooManyRows(): Refusal {
  return new Refusal(
    'tooManyRows',
    `The file has more than the limit of ${grouped(MAX_ROWS)} rows. Split it and import the parts one by one.`,
  );
}

export function tooManyColumns(line: number): Refusal {
  return new Refusal(
    'tooManyColumns',
    `Line ${line} has more than the limit of ${grouped(MAX_COLUMNS)} columns. Remove those that you don't need.`,
  );
}

export function rowTooLong(line: number): Refusal {
  return new Refusal(
    'rowTooLong',
    `The row on line ${line} is longer than the limit of ${megabytes(MAX_ROW_BYTES)} a row.`,
  );
}

export function fileTooLarge(unzipped: boolean): Refusal {
  return new Refusal(
    'fileTooLarge',
    `${unzipped ? 'Unzipped, the' : 'The'} file is larger than the limit of ${megabytes(MAX_FILE_BYTES)}. Split it and import the parts one by one.`,
  );
}

export function workbookTooLarge(): Refusal {
  return new Refusal(
    'workbookTooLarge',
    `Unzipped, the workbook is larger than the limit of ${megabytes(MAX_WORKBOOK_BYTES)}. Save the sheet that you need as CSV.`,
  );
}

export function tooManyCells(): Refusal {
  return new Refusal(
    'fileTooLarge',
    `The file has more than the limit of ${grouped(MAX_CELLS)} cells. Blank ones count too, and a long text or a nested value counts as several. Split it and import the parts one by one.`,
  );
}

export function tooManyTables(): Refusal {
  return new Refusal(
    'fileTooLarge',
    `The file has more than the limit of ${grouped(MAX_TABLES)} sheets or tables. Save the one that you need as CSV.`,
  );
}

export function tokenTooLong(line: number): Refusal {
  return new Refusal(
    'rowTooLong',
    `A tag, comment or value on line ${line} is longer than the limit of ${megabytes(MAX_TOKEN_LENGTH)}.`,
  );
}

export function nestedTooDeep(line: number): Refusal {
  return new Refusal(
    'fileTooLarge',
    `On line ${line}, the file is nested deeper than the limit of ${grouped(MAX_NESTING)} levels.`,
  );
}
