import { type Cell, paddedText } from '../../formats/cell';
import { SPOILT } from '../../formats/spoilt-text';
import { withoutEntities } from '../../formats/text/entities';

/** `decimals` takes a workbook's number as it is shown, so that `1.10` is not `1.1`. */
export type TidyStep = keyof typeof SPOILT | 'decimals';

export type Tidied = { column: number; steps: TidyStep[] };

const MARKS = new RegExp(SPOILT.marks, 'g');

/** In the order in which they are taken. */
export const UNDO: Record<keyof typeof SPOILT, (text: string) => string> = {
  marks: (text) => text.replace(MARKS, (mark) => (/\p{Zs}/u.test(mark) ? ' ' : '')).trim(),
  entities: withoutEntities,
  apostrophe: (text) => text.replace(SPOILT.apostrophe, ''),
  // Among such numbers, `nan` is the blank that made them so.
  zeros: (text) => text.replace(SPOILT.zeros, '').replace(/^nan$/i, ''),
  null: (text) => text.replace(SPOILT.null, ''),
};

/** For each column, what makes its cells tidy. */
export function tidiers(tidied: readonly Tidied[] = []): Map<number, (cell: Cell) => Cell> {
  return new Map(
    tidied.map(({ column, steps }) => {
      const undos = Object.entries(UNDO).flatMap(([step, undo]) =>
        steps.includes(step as TidyStep) ? undo : [],
      );
      const tidy = (cell: Cell): Cell => {
        if (typeof cell === 'string') return undos.reduce((text, undo) => undo(text), cell);
        return steps.includes('decimals') ? paddedText(cell) : cell;
      };
      return [column, tidy];
    }),
  );
}
