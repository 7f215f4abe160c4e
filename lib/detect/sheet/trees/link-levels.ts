import { stemOf } from '../../../core/rows/trees/code-parents';
import { shareOf, spread } from '../../sample';
import { areKin, NEUTRAL, namesLevelAbove, STRONG, TELLING } from '../headers/grouping-hints';
import { coverageOf, type Sketch } from '../sketch';
import type { Dependence, Depends } from './determines';
import { balanceOf, FEW_ROWS } from './group-quality';
import { columnsOf, hintOf, keyOf, type Level } from './pair-codes';

/** That of a link which leaves no doubt. */
const SURE = 1.2;

const holds = ({ strength, evidence }: Dependence, least = 0.7): boolean =>
  strength === 1 ? evidence >= 0.4 : strength >= least && evidence >= 3;

/** Whether the lower values start with the codes of the upper ones, as `50100 Lending` does below `50 Libraries`. */
export function extendsCodes(above: Sketch, below: Sketch): boolean {
  const rows = spread([...below.places.keys()], 60).filter((row) => above.places[row] >= 0);
  const codeAt = (row: number): string => {
    const [code] = above.values[above.places[row]].split(' ', 1);
    // Where all the codes have one width, zeros fill up the upper ones.
    return code.length === below.values[0].length ? stemOf(code, 'zeros') : code;
  };
  const isExtended = (row: number): boolean =>
    /^[\dA-Z.-]+$/.test(codeAt(row)) && Boolean(below.values[below.places[row]]?.startsWith(codeAt(row)));
  return new Set(rows.map(codeAt)).size > 1 && shareOf(rows, isExtended) >= 0.9;
}

/**
 * How much evidence it takes to half believe a link. Among a sheet's many pairs of columns some fit by chance, but
 * exports write a level just after its parent, and under a header of the same sort.
 */
function doubtOf(parent: Level, child: Level): number {
  const isNext = Math.min(...columnsOf(child)) === Math.max(...columnsOf(parent)) + 1;
  const kin = areKin(parent.names.meaning, child.names.meaning);
  if (kin === undefined) return isNext ? 1 : parent.names.column < child.names.column ? 5 : 20;
  return kin ? (isNext ? 0.3 : 1.5) : isNext ? 10 : 30;
}

/** How much a level gains by standing below another: 0 where it can't. */
export function linkOf(parent: Level, child: Level, depends: Depends): number {
  const [above, below] = [keyOf(parent), keyOf(child)];
  if (below.values.length === 1 && above.values.length > 1) return 0;
  const isNamed = namesLevelAbove(parent.names.meaning, child.names.meaning);
  // A row without the top level would be unassigned.
  const orphans = below.places.filter((place, row) => place >= 0 && above.places[row] < 0).length;
  if (orphans > below.filled * (isNamed ? 0.5 : 0.1)) return 0;
  const found = depends(below, above);
  const reverse = depends(above, below);
  if (isNamed) return holds(reverse) && (!holds(found) || reverse.strength > found.strength) ? 0 : SURE;
  const doubt = doubtOf(parent, child);
  if (
    !holds(found, doubt < 1 ? 0.5 : 0.7) ||
    (holds(reverse) && above.values.length >= below.values.length * 0.9)
  )
    return 0;
  const [upper, lower] = [hintOf(parent), hintOf(child)];
  // Where the levels have names, a bare code below them is a thing's.
  if (parent.codes && !child.codes && below.shape === 'code' && lower < TELLING) return 0;
  if (extendsCodes(above, below)) return SURE;
  const isApart = areKin(parent.names.meaning, child.names.meaning) === false;
  // Those whom the rows are with or about say less than the headers that name a grouping.
  if (lower < NEUTRAL && upper >= TELLING) return 0;
  // A maker may fit above a category, but is not what the categories are divided by.
  if (upper < NEUTRAL && lower >= STRONG) return 0;
  // Nor does a vaguer header go above a telling one on a loose fit, or on any where they are about different things.
  if (upper < TELLING && lower >= TELLING && (isApart || found.strength < 0.95)) return 0;
  if (isApart && (found.strength < 0.95 || found.evidence < doubt)) return 0;
  const repeats = below.filled <= FEW_ROWS ? 1 : (below.filled / below.values.length - 1) / 1.5;
  return (
    SURE *
    found.strength *
    (found.evidence / (found.evidence + doubt)) *
    (lower >= STRONG ? 1 : coverageOf(below) ** 2) *
    Math.min(1, Math.max(repeats, doubt < 1 ? 0.6 : 0)) *
    Math.min(1, 1.7 * balanceOf(above))
  );
}
