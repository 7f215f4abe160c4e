import Papa from 'papaparse';
import { openFile } from '@/lib/detect/open-file';
import { NO_STORE } from '@/lib/detect/store-hints';

/** A sheet from a function for each column. */
export const sheet = (columns, rows = 60) =>
  Papa.unparse([
    Object.keys(columns),
    ...Array.from({ length: rows }, (_, row) => Object.values(columns).map((cell) => cell(row))),
  ]);
export const inTurn = (texts) => (row) => texts.split(' ')[row % texts.split(' ').length];
export const money = (row) => `${((row * 7919) % 900) + 20}.${((row * 31) % 90) + 10}`;
export const [THREE, FIVE] = [inTurn('Alder Birch Cedar'), inTurn('Kite Lark Merlin Owl Rook')];

/** A name of its own for each number, with no digit in it. */
export const named = (stem) => (number) =>
  `${stem} ${String(number).replace(/\d/g, (digit) => 'abcdefghij'[digit])}`;

export async function settingsOf(columns, rows = undefined) {
  const text = sheet(columns, rows);
  const file = await openFile(new Blob([text])).read({ settings: { auto: true }, hints: NO_STORE });
  return file.reading.pinned;
}
