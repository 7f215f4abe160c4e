import { strToU8, zipSync } from 'fflate';
import { readSource } from './read-source';
import type { Sheet, Source, SourceOptions } from './source';

type Row = [line: number, ...cells: string[]];

export function sourceOf(
  content: string | Uint8Array,
  options: Partial<SourceOptions> = {},
): Promise<Source> {
  return readSource(new Blob([content as BlobPart]), {
    isHeading: () => false,
    countKnown: async () => 0,
    ...options,
  });
}

export function rowsIn(sheet: Sheet): Row[] {
  const table = sheet.table();
  return table.lines.map((line, row) => [line, ...table.texts(row)]);
}

/** The rows of a file's first sheet. */
export async function rowsOf(content: string | Uint8Array): Promise<Row[]> {
  return rowsIn((await sourceOf(content)).sheets[0]);
}

/** The rows of every sheet, by its name. */
export async function sheetsOf(content: string | Uint8Array): Promise<Record<string, Row[]>> {
  return Object.fromEntries((await sourceOf(content)).sheets.map((sheet) => [sheet.name, rowsIn(sheet)]));
}

/** With a fixed date, so that its bytes repeat. */
export function zipOf(files: Record<string, string | Uint8Array>, level: 0 | 6 = 6): Uint8Array {
  const parts = Object.entries(files).map(([name, content]) => [
    name,
    typeof content === 'string' ? strToU8(content) : content,
  ]);
  return zipSync(Object.fromEntries(parts), { level, mtime: new Date(2024, 0, 1) });
}

export function xlsxParts(sheet: string, strings = ''): Record<string, string> {
  return {
    'xl/workbook.xml': '<workbook><sheets><sheet name="One" r:id="a"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="a" Type="x/worksheet" Target="/xl/one.xml"/></Relationships>',
    'xl/sharedStrings.xml': `<sst>${strings}</sst>`,
    'xl/one.xml': `<worksheet><dimension ref="A1"/>${sheet}</worksheet>`,
  };
}
