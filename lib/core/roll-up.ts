import { addTotals, noTotals, type Totals } from './totals';
import type { Tree, TreeNode } from './tree';

/** The totals in and below each node, by its index. One pass, children before their parents. */
export function rollUp<N extends TreeNode>(
  tree: Tree<N>,
  ownTotals: (node: N, index: number) => Totals | undefined,
): Totals[] {
  const rolled = tree.nodes.map((node, index) => addTotals(noTotals(), ownTotals(node, index) ?? noTotals()));
  for (let place = tree.order.length - 1; place >= 0; place--) {
    const index = tree.order[place];
    if (tree.parents[index] >= 0) addTotals(rolled[tree.parents[index]], rolled[index]);
  }
  return rolled;
}
