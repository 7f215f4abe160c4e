import { fromUnits, toUnits } from '../../base/decimal';
import { type Tile, tilesOf } from '../../core/model/tiles';
import type { ImpactRow } from '../../core/review/impact';

/** The treemap of the tree that an import makes, from the rows of its impact. */
export function comingMap(rows: readonly ImpactRow[], figure: number): Tile[] {
  const below = new Map<number, number[]>();
  const path: number[] = [];
  rows.forEach(({ depth }, index) => {
    path[depth] = index;
    const parent = path[depth - 1] ?? -1;
    if (!below.get(parent)?.push(index)) below.set(parent, [index]);
  });
  const figureOf = (index: number): string => rows[index].after?.[figure] ?? '0';
  const sizeOf = (index: number): number => Number(figureOf(index));
  const roots = below.get(-1) ?? [];
  // A lone root would be one tile over all the rest.
  return tilesOf(roots.length === 1 && below.has(roots[0]) ? roots[0] : -1, {
    sizeOf,
    largestBelow: (index) => (below.get(index) ?? []).toSorted((a, b) => sizeOf(b) - sizeOf(a)),
    viewOf(index) {
      const children = below.get(index) ?? [];
      const own = children.reduce((rest, child) => rest - toUnits(figureOf(child)), toUnits(figureOf(index)));
      return {
        id: rows[index].id,
        name: rows[index].name,
        children: children.length,
        figure: figureOf(index),
        own: fromUnits(own),
      };
    },
  });
}
