import { type NumberStyle, readValue } from '../../core/rows/numbers/read-value';
import type { Place } from '../../core/rows/recipe';
import { codeParents } from '../../core/rows/trees/code-parents';
import { depthAt, parentsByDepth } from '../../core/rows/trees/depths';
import type { Detection } from '../columns/mapping';

/** Figures are often rounded one by one. */
const TOLERANCE = 0.001;

/** Where the rows are their own tree: for each, the place of the one that it stands below, or -1. */
function parentRows({ layout, mapping, hints }: Detection, place: Place): number[] | undefined {
  const { table, rows } = layout;
  const { id } = mapping.fields;
  if (place.by === 'depth')
    return parentsByDepth(
      rows.map((row) => depthAt(table, row, place)),
      place.headsBelow,
    );
  if ((place.by !== 'code' && place.by !== 'manager') || id === undefined) return undefined;
  const ids = rows.map((row) => table.text(row, id));
  const places = new Map(ids.map((own, at) => [hints.keyOf(own), at]));
  const above =
    place.by === 'code'
      ? codeParents(ids, place.cut, hints.keyOf)
      : rows.map((row) => table.text(row, place.column));
  return above.map((parent) => (parent === '' ? -1 : (places.get(hints.keyOf(parent)) ?? -1)));
}

/** The measures in which every row with others below it has just their sum, which must not count twice. */
export function rolledUpMeasures<T extends NumberStyle>(
  detection: Detection,
  place: Place | undefined,
  styles: T[],
): T[] {
  const { table, rows } = detection.layout;
  const parents = styles.length > 0 && place ? parentRows(detection, place) : undefined;
  if (!parents) return [];
  return styles.filter((style) => {
    const values = rows.map(
      (row) => Number(readValue(table.cell(row, style.column), style, undefined, table.cells(row))) || 0,
    );
    const below = new Map<number, { sum: number; parts: number }>();
    parents.forEach((parent, at) => {
      if (parent < 0 || parent === at || values[at] === 0 || values[parent] === 0) return;
      const { sum, parts } = below.get(parent) ?? { sum: 0, parts: 0 };
      below.set(parent, { sum: sum + values[at], parts: parts + 1 });
    });
    return (
      [...below.values()].some(({ parts }) => parts > 1) &&
      [...below].every(([at, { sum }]) => Math.abs(values[at] - sum) <= TOLERANCE * Math.abs(sum))
    );
  });
}
