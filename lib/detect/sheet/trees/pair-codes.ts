import { headerWords, namesSomeId } from '../../columns/headings';
import { shareOf } from '../../sample';
import { areKin, axesOf, NEUTRAL, nameOneThing, TELLING } from '../headers/grouping-hints';
import { namesAmount } from '../headers/hints';
import { bestOf, type Sketch } from '../sketch';
import type { Depends } from './determines';

/** A column to group by, perhaps with its codes beside it. */
export type Level = { names: Sketch; codes?: Sketch };

export const keyOf = ({ names, codes }: Level): Sketch => codes ?? names;

export const columnsOf = ({ names, codes }: Level): number[] =>
  codes ? [codes.column, names.column] : [names.column];

/** The header of the codes counts where that of the names, such as `Description`, does not say what they name. */
export function hintOf({ names, codes }: Level): number {
  return codes && axesOf(names.meaning).length === 0 ? Math.max(names.hint, codes.hint) : names.hint;
}

function holdsCodes({ shape, meaning, values }: Sketch): boolean {
  return (
    shape === 'code' ||
    shape === 'number' ||
    ((namesSomeId(meaning) || /code$/i.test(meaning)) &&
      shareOf(values, (value) => value.includes(' ')) < 0.3) ||
    values.every((value) => /^[A-Z][A-Z_-]{0,7}$/.test(value))
  );
}

/** Above 0 where the one column has the names of the other's codes. */
function fitAsNames(codes: Sketch, names: Sketch, depends: Depends): number {
  if (Math.min(names.filled, codes.filled) < Math.max(names.filled, codes.filled) * 0.9) return 0;
  const { strength, evidence } = depends(codes, names);
  if (nameOneThing(codes.meaning, names.meaning)) return evidence === 0 || strength >= 0.9 ? 3 : 0;
  // `Rate id` is not the code of a column that is called otherwise and stands elsewhere.
  const distance = Math.abs(codes.column - names.column);
  if (areKin(codes.meaning, names.meaning) === false || (namesSomeId(codes.meaning) && distance > 2))
    return 0;
  // A price is settled by its product too, but is not its code.
  if (
    codes.shape === 'number' &&
    namesAmount(headerWords(codes.meaning).at(-1) ?? '') &&
    codes.hint <= NEUTRAL
  )
    return 0;
  const share = names.values.length / codes.values.length;
  const isSure = strength >= 0.95 && evidence >= (distance === 1 ? 1 : 2);
  // Far fewer names than codes are rather their groups, unless the codes are numbers or many rows agree.
  const least = evidence >= 20 || codes.shape === 'number' ? 0.7 : 0.9;
  return isSure && share >= least && share <= 1.1 ? share + 0.1 / distance : 0;
}

/** Pairs each column of codes with the column of their names. Numbers without names need a header to be a level. */
export function levelsAmong(columns: Sketch[], amounts: ReadonlySet<Sketch>, depends: Depends): Level[] {
  const paired = new Set<Sketch>();
  const mayPair = (one: Sketch): boolean =>
    !amounts.has(one) ||
    (!namesAmount(one.meaning) &&
      one.values.every((value) => /^\d+$/.test(value) && value.length === one.values[0].length));
  const pairs = columns
    .filter(holdsCodes)
    .filter(mayPair)
    .flatMap((codes) => {
      const names = bestOf(columns, (one) =>
        holdsCodes(one) || paired.has(one) ? 0 : fitAsNames(codes, one, depends),
      );
      if (names) paired.add(names).add(codes);
      return names ? { names, codes } : [];
    });
  // Codes that start again below each parent group less well than their names do.
  const hasNames = (codes: Sketch): boolean =>
    holdsCodes(codes) &&
    columns.some(
      (names) =>
        !holdsCodes(names) &&
        names.filled >= codes.filled * 0.9 &&
        nameOneThing(codes.meaning, names.meaning),
    );
  const standsAlone = (one: Sketch): boolean =>
    !hasNames(one) &&
    !amounts.has(one) &&
    ((one.shape !== 'number' &&
      !namesSomeId(one.meaning) &&
      !one.values.every((value) => /^\d+$/.test(value))) ||
      one.hint >= TELLING);
  return [
    ...pairs,
    ...columns.filter((one) => !paired.has(one) && standsAlone(one)).map((names) => ({ names })),
  ];
}
