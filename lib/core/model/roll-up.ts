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
  const rolled = tree.nodes.map((node, index) => {
    const own = ownTotals(node, index) ?? none;
    return tree.childrenOf(index).length > 0 ? addTotals(noTotals(), own) : own;
  });
  for (let place = tree.order.length - 1; place >= 0; place--) {
    const index = tree.order[place];
    if (tree.parents[index] >= 0) addTotals(rolled[tree.parents[index]], rolled[index]);
  }
  return rolled;
}
