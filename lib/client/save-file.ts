import { BOM, csvLine } from '../formats/text/write-csv';

export function saveFile(name: string, content: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** The first row is the header. Below it, the columns from `firstNumber` on hold numbers, and all else stays text. */
export function saveCsv(name: string, [header, ...rows]: string[][], firstNumber: number): void {
  const lines = rows.map((cells) => csvLine(cells, (column) => column >= firstNumber));
  saveFile(`${name}.csv`, new Blob([BOM, csvLine(header), ...lines], { type: 'text/csv' }));
}

/** `payroll.csv.gz` as `payroll`. */
export const withoutExtension = (name: string): string =>
  name.replace(/(\.(\w{1,4}|jsonl|ndjson|mhtml))+$/i, '');
