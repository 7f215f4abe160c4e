import { IdIndex } from '../../base/id-index';
import type { KeyOf } from '../../base/ids';
import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';

export type TreeNode = { id: string; parent: string | null };

/** A forest whose nodes are known by their place in `nodes`. */
export type Tree<N extends TreeNode> = {
  nodes: readonly N[];
  /** -1 for a root. */
  parents: Int32Array;
  /** 0 for a root. */
  depths: Int32Array;
  /** Every node, depth-first, parents first. A subtree is one run of it. */
  order: Int32Array;
  /** -1 for an unknown id. */
  indexOf(id: string): number;
  get(id: string): N | undefined;
  /** The roots, for -1. */
  childrenOf(index: number): readonly number[];
  /** The node and all below it, in `order`. */
  subtreeOf(index: number): Int32Array;
  /** From the root down to the node. */
  pathOf(index: number): number[];
};

const NONE: readonly number[] = [];

/** Siblings keep the order of `nodes`. Anything but a forest is refused. */
export function buildTree<N extends TreeNode>(nodes: readonly N[], keyOf: KeyOf): Tree<N> {
  const indexes = new IdIndex(nodes.length, keyOf);
  const twice = indexes.addDistinct(nodes.map(({ id }) => id));
  if (twice !== undefined) throw new Refusal('conflict', `Category ${quoted(twice)} is there twice.`);
  const indexOf = (id: string): number => indexes.get(id) ?? -1;

  const parents = new Int32Array(nodes.length).fill(-1);
  // Shifted by one, so that the roots have a list too.
  const children: (number[] | undefined)[] = new Array(nodes.length + 1);
  nodes.forEach((node, index) => {
    if (node.parent !== null) {
      parents[index] = indexOf(node.parent);
      if (parents[index] < 0) {
        throw new Refusal(
          'parentNotFound',
          `The parent ${quoted(node.parent)} of ${quoted(node.id)} is unknown.`,
        );
      }
    }
    const siblings = children[parents[index] + 1];
    if (siblings) siblings.push(index);
    else children[parents[index] + 1] = [index];
  });
  const childrenOf = (index: number): readonly number[] => children[index + 1] ?? NONE;

  const order = new Int32Array(nodes.length);
  const places = new Int32Array(nodes.length).fill(-1);
  const depths = new Int32Array(nodes.length);
  const waiting = childrenOf(-1).toReversed();
  let reached = 0;
  for (let index = waiting.pop(); index !== undefined; index = waiting.pop()) {
    places[index] = reached;
    order[reached++] = index;
    const below = childrenOf(index);
    for (let child = below.length - 1; child >= 0; child--) {
      depths[below[child]] = depths[index] + 1;
      waiting.push(below[child]);
    }
  }
  if (reached < nodes.length) {
    throw new Refusal(
      'cycle',
      `Category ${quoted(nodes[places.indexOf(-1)].id)} is on a cycle, or below one.`,
    );
  }

  return {
    nodes,
    parents,
    depths,
    order,
    indexOf,
    childrenOf,
    get: (id) => nodes[indexOf(id)],
    subtreeOf(index) {
      let end = places[index] + 1;
      while (end < order.length && depths[order[end]] > depths[index]) end++;
      return order.subarray(places[index], end);
    },
    pathOf(index) {
      const path: number[] = [];
      for (let at = index; at >= 0; at = parents[at]) path.push(at);
      return path.reverse();
    },
  };
}

/** Whether one node stands anywhere below another. */
export function isBelow({ indexOf, parents }: Tree<TreeNode>, id: string, ancestor: string): boolean {
  const wanted = indexOf(ancestor);
  for (let at = parents[indexOf(id)] ?? -1; at >= 0; at = parents[at]) if (at === wanted) return true;
  return false;
}
