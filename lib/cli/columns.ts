import { printable } from '../base/text/printable';
import { textTable } from '../base/text/text-table';

const LABEL_LENGTH = 40;

/** Labels on the left, cut where they are long, and columns of figures aligned right. */
export function inColumns(labels: string[], columns: string[][]): string[] {
  const rows = labels.map((label, row) => [
    printable(label).slice(0, LABEL_LENGTH).toWellFormed(),
    ...columns.map((texts) => texts[row]),
  ]);
  return Array.from(textTable(rows), (line) => line.replace(/\n$/, ''));
}
