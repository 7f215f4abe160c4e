import { quoted } from '../../../base/wording';
import { idFault } from '../../model/text-rules';
import { type Depths, labelOf, type Recipe } from '../recipe';
import type { Rows } from '../rows';
import type { KnownCategories } from './category-finder';
import { parentsByDepth } from './depths';
import { treeFromPaths } from './tree-from-paths';

/** Gives each row the id of the one that it stands below. Without ids in the file, its path of names is its id. */
export async function placeByDepth(
  rows: Rows,
  depths: number[],
  recipe: Recipe,
  known: KnownCategories,
): Promise<void> {
  const { column, headsBelow } = recipe.place as Depths;
  const parents = parentsByDepth(depths, headsBelow);
  const labels = recipe.id ? rows.ids : (rows.names ?? []);
  const order = [...depths.keys()];
  const paths: string[][] = [];
  const lost = new Set<number>();
  for (const row of headsBelow ? order.reverse() : order) {
    const parent = parents[row];
    if (!recipe.id) paths[row] = [...(paths[parent] ?? []), labels[row]].filter(Boolean);
    const isUnknown = Number.isNaN(depths[row]);
    const isOrphan = parent >= 0 && (labels[parent] === '' || lost.has(parent));
    if (isUnknown || isOrphan) lost.add(row);
    if (rows.faults.has(row)) continue;
    if (isUnknown)
      rows.faults.set(row, {
        code: 'missingLevel',
        message: `The column ${quoted(labelOf(recipe, column))} gives the row no level.`,
        column,
      });
    else if (isOrphan)
      rows.faults.set(row, {
        code: 'missingLevel',
        message: `The row may stand below line ${rows.lines[parent]}, whose name or place is not known.`,
      });
    else if (!recipe.id && labels[row] === '')
      rows.faults.set(row, { code: 'missingPath', message: 'The row has no name.' });
  }
  if (!recipe.id && rows.kind === 'categories')
    return treeFromPaths(rows, paths, { hasIds: false, joiner: ' > ', column }, known);
  if (!recipe.id) rows.ids = paths.map((path) => path.join(' > '));
  for (const [row, id] of rows.ids.entries()) {
    const fault = rows.faults.get(row) ?? idFault(id);
    if (fault) rows.faults.set(row, fault);
  }
  rows.categories = parents.map((parent) => rows.ids[parent] ?? '');
}
