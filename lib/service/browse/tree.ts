import type { IdMatching } from '../../base/ids';
import { CHILDREN_A_STEP } from '../../base/limits';
import type { Definition } from '../../core/model/records';
import { grandTotal } from '../../core/model/roll-up';
import { type Tile, tilesOf } from '../../core/model/tiles';
import { addTotals, figuresOf, noTotals } from '../../core/model/totals';
import { MOST_PARTS } from '../../core/questions/parts';
import { readCatalog } from '../../store/catalog';
import { latestImportId } from '../../store/history';
import { type Caller, read } from '../access';
import { readBrokenDown } from '../questions/broken-down';
import { readFiltered, readSelection, type Selection, totalsOf } from '../questions/filtered';
import { figureAt, ranked, type Sort } from './ranking';
import { type CategoryView, indexOfStored, pathTo, type Rolled, viewCategory } from './rolled';

export type Overview = {
  idMatching: IdMatching;
  measures: readonly Definition[];
  attributes: readonly Definition[];
  categories: number;
  imports: number;
  /** The figures of the objects that are in a category, and of those that are not. */
  assigned: string[];
  unassigned: string[];
  total: string[];
};

/** Its ids' matching, its attributes and its count of imports are those of now, whatever `at` says. */
export function overview(caller: Caller, selection: Selection = {}): Promise<Overview> {
  return read(caller, 'viewer', async (tx) => {
    const { idMatching, attributes } = await readCatalog(tx);
    const selected = await readSelection(tx, selection);
    // The page asks for its break-down next, and that gives these totals too.
    if (selected.filter.length > 0) await readBrokenDown(tx, selected, { most: MOST_PARTS.page });
    const { measures, tree, own, rolled } = await totalsOf(tx, selected);
    const assigned = grandTotal(tree, rolled);
    return {
      idMatching,
      measures,
      attributes,
      categories: tree.nodes.length,
      imports: await latestImportId(tx),
      assigned: figuresOf(assigned, measures),
      unassigned: figuresOf(own.get(null) ?? noTotals(), measures),
      total: figuresOf(addTotals(assigned, own.get(null) ?? noTotals()), measures),
    };
  });
}

export type CategoryPage = CategoryView & {
  parent: string | null;
  path: { id: string; name: string }[];
  measures: readonly Definition[];
};

export function category(
  caller: Caller,
  { id, ...selection }: Selection & { id: string },
): Promise<CategoryPage> {
  return read(caller, 'viewer', async (tx) => {
    const rolled = await readFiltered(tx, selection);
    const index = indexOfStored(rolled, id);
    const { measures } = rolled;
    return {
      ...viewCategory(rolled, index),
      parent: rolled.tree.nodes[index].parent,
      path: pathTo(rolled, id),
      measures,
    };
  });
}

/** A row of the tree table. One without a category stands for the `more` children that are not listed yet. */
export type TreeRow = { depth: number; parent: string | null } & (
  | { category: CategoryView; open: boolean; place: number; siblings: number }
  | { category?: undefined; more: number }
);

export type TreeRequest = Selection & {
  root: string | null;
  sort?: Sort;
  /** How many children to list of each category that the user opened (more than 0) or closed (0). '' is the top. */
  shown: [id: string, children: number][];
};

/** The first view opens whole levels for as long as they fit in this many rows. */
const FIRST_ROWS = 60;

function levelsThatFit({ tree }: Rolled, top: number): number {
  let level = tree.childrenOf(top);
  let levels = 0;
  for (let rows = level.length; level.length > 0 && rows <= FIRST_ROWS; levels++) {
    level = level.flatMap((index) => tree.childrenOf(index));
    rows += level.length;
    // A lone root is opened whatever it holds.
    if (rows > FIRST_ROWS && rows - level.length > 1) break;
  }
  return levels;
}

/** The rows that the tree table shows, sorted by the totals in `ranking`. Their number follows what the user opened. */
export function rowsShown(rolled: Rolled, { root, sort, shown }: TreeRequest, ranking = rolled): TreeRow[] {
  const top = root === null ? -1 : indexOfStored(rolled, root);
  const chosen = new Map(shown);
  const openLevels = levelsThatFit(rolled, top);
  const rows: TreeRow[] = [];
  const frame = (index: number, count: number) => {
    const parent = index === top ? null : rolled.tree.nodes[index].id;
    return { parent, children: ranked(ranking, index, sort), count, next: 0 };
  };
  const stack = [frame(top, chosen.get('') ?? CHILDREN_A_STEP)];
  for (let at = stack.at(-1); at; at = stack.at(-1)) {
    const { parent, children } = at;
    const depth = stack.length - 1;
    if (at.next >= Math.min(at.count, children.length)) {
      if (at.next < children.length) rows.push({ depth, parent, more: children.length - at.next });
      stack.pop();
      continue;
    }
    const index = children[at.next++];
    const view = viewCategory(rolled, index);
    const count = chosen.get(view.id) ?? (depth < openLevels ? CHILDREN_A_STEP : 0);
    const open = count > 0 && view.children > 0;
    rows.push({ depth, parent, category: view, open, place: at.next, siblings: children.length });
    if (open) stack.push(frame(index, count));
  }
  return rows;
}

export function treeRows(caller: Caller, request: TreeRequest): Promise<TreeRow[]> {
  return read(caller, 'viewer', async (tx) => rowsShown(await readFiltered(tx, request), request));
}

export function treemap(
  caller: Caller,
  { root, figure, ...selection }: Selection & { root: string | null; figure: number },
): Promise<{ path: CategoryPage['path']; tiles: Tile[] }> {
  return read(caller, 'viewer', async (tx) => {
    const rolled = await readFiltered(tx, selection);
    let top = root === null ? -1 : indexOfStored(rolled, root);
    // A lone root would be one tile over all the rest.
    const roots = rolled.tree.childrenOf(-1);
    if (top < 0 && roots.length === 1) top = roots[0];
    return {
      path: pathTo(rolled, rolled.tree.nodes[top]?.id ?? null),
      tiles: tilesOf(top, {
        largestBelow: (index) => ranked(rolled, index, { by: figure, descending: true }),
        sizeOf: (index) => Number(figureAt(rolled, rolled.rolled[index], figure)) / (figure === 0 ? 1 : 1e9),
        viewOf(index) {
          const { own, totals, ...view } = viewCategory(rolled, index);
          return { ...view, figure: totals[figure], own: own[figure] };
        },
      }),
    };
  });
}

export function isEmpty({ categories, unassigned }: Overview): boolean {
  return categories === 0 && unassigned[0] === '0';
}
