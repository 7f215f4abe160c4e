import { addTotals, noTotals, type Totals } from './totals';
import type { Tree, TreeNode } from './tree';

/**
 * The totals in and below each node, by its index. One pass, children before their parents.
 * Most nodes are leaves, whose totals are their own and are not copied: treat the results as read-only.
 */
export function rollUp<N extends TreeNode>(
  tree: Tree<N>,
  ownTotals: (node: N, index: number) => Totals | undefined,
): Totals[] {
  const none = noTotals();
  const rolled = tree.nodes.map((node, index) => ownTotals(node, index) ?? none);
  const isCopy = new Uint8Array(rolled.length);
  for (let place = tree.order.length - 1; place >= 0; place--) {
    const index = tree.order[place];
    const parent = tree.parents[index];
    if (parent < 0) continue;
    if (!isCopy[parent]) rolled[parent] = addTotals(noTotals(), rolled[parent]);
    isCopy[parent] = 1;
    addTotals(rolled[parent], rolled[index]);
  }
  return rolled;
}

/** The totals of the whole tree, and of the `unassigned` objects if those are given. */
export function grandTotal(tree: Tree<TreeNode>, rolled: readonly Totals[], unassigned = noTotals()): Totals {
  return tree
    .childrenOf(-1)
    .reduce((sum, root) => addTotals(sum, rolled[root]), addTotals(noTotals(), unassigned));
}
