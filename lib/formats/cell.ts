/** What a workbook shows of a number besides its value: its least decimals, and a text such as `€` or `Cr`. */
export type CellFormat = { decimals: number; affix: string };

/** Text, trimmed; or a number, where a workbook says that the cell is one. */
export type Cell = string | number | { value: number; format: CellFormat };

export function numberIn(cell: Cell): number | undefined {
  if (typeof cell === 'string') return undefined;
  return typeof cell === 'number' ? cell : cell.value;
}

export const affixOf = (cell: Cell): string => (typeof cell === 'object' ? cell.format.affix : '');

/** A workbook's number as plain digits: whole numbers in full, the rest to 15 digits. */
export function cellText(cell: Cell): string {
  if (typeof cell === 'string') return cell;
  const value = typeof cell === 'number' ? cell : cell.value;
  if (Number.isSafeInteger(value)) return String(value);
  // Past 2^53 the last digits are lost, and the exponent keeps that in sight.
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER)
    return Number(value.toPrecision(15)).toExponential().toUpperCase();
  return String(Number(value.toPrecision(15)));
}

/** The same with the zeros that its format shows at its end, as in `1.10`. Nothing is rounded. */
export function paddedText(cell: Cell): string {
  const text = cellText(cell);
  if (typeof cell !== 'object' || cell.format.decimals === 0 || /e/i.test(text)) return text;
  const [whole, fraction = ''] = text.split('.');
  return `${whole}.${fraction.padEnd(cell.format.decimals, '0')}`;
}

/** A step of a cell's indent, in spaces. */
export const INDENT_STEP = 2;

/** How far a text is set in. A tab or a wide space counts as two spaces. */
export function leadingSpaces(text: string): number {
  const spaces = text.slice(0, text.length - text.trimStart().length);
  return spaces === text ? 0 : spaces.replace(/[\r\n\ufeff]/g, '').replace(/[\t\u3000]/g, '  ').length;
}
