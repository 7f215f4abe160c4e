import { cleanText } from '../../base/ids';
import type { Field } from '../changes/change-set';
import { objectFields } from '../changes/fields';
import { damagedHistory } from '../model/packed';
import type { Category } from '../model/records';
import { buildTree, type Tree } from '../model/tree';
import { type PairedMeasure, pairMeasures } from './pair-measures';
import type { Outline } from './rewind';

/** The parent of a node that does not exist on one side. */
export const ABSENT = -2;

export type Side = {
  outline: Outline;
  /** Each of the outline's categories as a node. */
  nodes: Int32Array;
  /** By node. The total has -1. */
  parents: Int32Array;
  /** Its name, its category and each paired measure: what a `Change` holds of an object on this side. */
  fields: Field[];
  /** The node of an object's category, which is '' for none. */
  nodeOf(category: string): number;
};

/**
 * Two times with their categories and measures matched. A node is an index in `tree`, or one of the two numbers that
 * follow those: `unassigned`, and `total`, which stands above the roots and the unassigned.
 */
export type Pair = {
  /** The later tree, and in it the removed categories where they stood. */
  tree: Tree<Category>;
  unassigned: number;
  total: number;
  measures: PairedMeasure[];
  before: Side;
  after: Side;
};

function matchTrees(
  before: Tree<Category>,
  after: Tree<Category>,
): { tree: Tree<Category>; nodes: Int32Array } {
  if (before === after) return { tree: after, nodes: Int32Array.from(after.nodes.keys()) };
  const taken = new Uint8Array(after.nodes.length);
  const removed: Category[] = [];
  const nodes = Int32Array.from(before.nodes, (category) => {
    const index = after.indexOf(category.id);
    // Of two ids that differ only in letter case, the one that is spelt alike is the match.
    const rival = index < 0 ? undefined : before.get(after.nodes[index].id);
    const isMatch = index >= 0 && !taken[index] && (rival === category || rival === undefined);
    if (!isMatch) return after.nodes.length + removed.push(category) - 1;
    taken[index] = 1;
    return index;
  });
  if (removed.length === 0) return { tree: after, nodes };
  const all = [...after.nodes, ...removed];
  const placed = removed.map((category) => ({
    ...category,
    parent: category.parent && all[nodes[before.indexOf(category.parent)]].id,
  }));
  return { tree: buildTree([...after.nodes, ...placed], cleanText), nodes };
}

export function pairOutlines(before: Outline, after: Outline): Pair {
  const { tree, nodes: matched } = matchTrees(before.tree, after.tree);
  const [unassigned, total] = [tree.nodes.length, tree.nodes.length + 1];
  const measures = pairMeasures(before.measures, after.measures);
  const sideOf = (outline: Outline, nodes: Int32Array, slots: number[]): Side => {
    const parents = new Int32Array(total + 1).fill(ABSENT);
    outline.tree.parents.forEach((parent, index) => {
      parents[nodes[index]] = parent < 0 ? total : nodes[parent];
    });
    parents[unassigned] = total;
    parents[total] = -1;
    const nodeOf = (category: string): number => {
      const node = category === '' ? unassigned : nodes[outline.tree.indexOf(category)];
      if (node === undefined) throw damagedHistory();
      return node;
    };
    return { outline, nodes, parents, fields: objectFields(slots), nodeOf };
  };
  return {
    tree,
    unassigned,
    total,
    measures,
    before: sideOf(
      before,
      matched,
      measures.map((measure) => measure.before),
    ),
    after: sideOf(
      after,
      Int32Array.from(after.tree.nodes.keys()),
      measures.map((measure) => measure.after),
    ),
  };
}

/** The node of a scope: a category's id, '' for the unassigned objects, or `null` for all. */
export function findNode(
  { before, after, unassigned, total }: Pair,
  scope: string | null,
): number | undefined {
  if (!scope) return scope === null ? total : unassigned;
  return after.nodes[after.outline.tree.indexOf(scope)] ?? before.nodes[before.outline.tree.indexOf(scope)];
}
