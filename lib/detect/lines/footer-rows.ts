import { nonDataKind } from '../../formats/non-data';
import type { Table } from '../../formats/table';
import { type FigureColumn, isFigure } from './figures';
import { filledCount, likenessOf } from './likeness';

const MOST = { rows: 40, compared: 30 };
const NOTE = /^(?:(?:source|notes?|generated|exported|printed|confidential|copyright)\b|[©*])/i;

/** Three words, a label with its colon, or a long run of a script that has no spaces. */
export function isSentence(text: string): boolean {
  const isNote = NOTE.test(text) && /[ :]/.test(text);
  return isNote || / .* |\p{L}[:：](?:\s|$)|[\u3000-\u9fff]{8}/u.test(text) || nonDataKind(text) === 'footer';
}

/**
 * The block of notes that closes a table: rows that are set apart from it, and that have neither its shape nor ids
 * like its own. `isSure` where that holds in a file of categories too, whose roots may well stand alone in their rows.
 */
export function findFooter(
  table: Table,
  rows: readonly number[],
  amounts: FigureColumn[],
): { rows: number[]; isSure: boolean } {
  for (let start = Math.max(1, rows.length - MOST.rows); start < rows.length; start++) {
    const block = rows.slice(start);
    const isApart = table.followsBlank(block[0]);
    if (!isApart && block.some((row) => table.width(row) > 1)) continue;
    const data = rows.slice(Math.max(0, start - MOST.compared), start);
    const usual = data.map((row) => filledCount(table, row)).sort((a, b) => a - b)[data.length >> 1];
    const likenesses = block.map((row) => likenessOf(table, row, data, amounts));
    const isNote = (row: number, at: number): boolean => {
      const hasFigure = amounts.some(({ column }) => isFigure(table.cell(row, column)));
      const isLabelled = /[:：]$/.test(table.text(row, 0));
      if (likenesses[at].hasTheirKey && likenesses[at].key === 0) return false;
      if (likenesses[at].hasTheirKey && filledCount(table, row) * 2 > usual) return false;
      return (
        isLabelled ||
        (!hasFigure && (filledCount(table, row) * 2 <= usual || likenesses[at].hasTheirKey === false))
      );
    };
    if (usual < 2 || !block.every(isNote)) continue;
    const firsts = block.map((row) => table.texts(row).find(Boolean) ?? '');
    const hasOtherIds = likenesses.every(({ key }) => key === 0);
    const isAlone = (row: number): boolean => filledCount(table, row) === 1;
    // Without a gap, a single row takes a word that marks notes, unless the others start with codes.
    const isText =
      firsts.some(isSentence) && (isApart || block.length > 1 || hasOtherIds || NOTE.test(firsts[0]));
    const hasNoteShape = block.some(isAlone) || firsts.some((text) => /[:：]$/.test(text));
    if (isText && hasNoteShape && (isApart || hasOtherIds || isSentence(firsts[0])))
      return { rows: block, isSure: (hasOtherIds && isApart) || firsts.some((text) => NOTE.test(text)) };
    if (isApart && hasOtherIds && usual > 2 && block.every((row) => filledCount(table, row) <= 2))
      return { rows: block, isSure: false };
  }
  return { rows: [], isSure: false };
}
