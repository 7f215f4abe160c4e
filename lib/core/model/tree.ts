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

function indexNodes(nodes: readonly TreeNode[], keyOf: KeyOf): IdIndex {
  const indexes = new IdIndex(nodes.length, keyOf);
  const twice = indexes.addDistinct(nodes.map(({ id }) => id));
  if (twice !== undefined) throw new Refusal('conflict', `Category ${quoted(twice)} is there twice.`);
  return indexes;
}

/**
 * Siblings keep the order of `nodes`. Anything but a forest is refused.
 * A caller that knows the ids to be distinct may give each parent's index, -1 if it is unknown. The ids are then
 * indexed only when one is first asked for.
 */
export function buildTree<N extends TreeNode>(
  nodes: readonly N[],
  keyOf: KeyOf,
  parentIndexOf?: (index: number) => number,
): Tree<N> {
  let indexes = parentIndexOf ? undefined : indexNodes(nodes, keyOf);
  const indexOf = (id: string): number => {
    indexes ??= indexNodes(nodes, keyOf);
    return indexes.get(id) ?? -1;
  };

  const parents = new Int32Array(nodes.length).fill(-1);
  for (let index = 0; index < nodes.length; index++) {
    const { id, parent } = nodes[index];
    if (parent === null) continue;
    parents[index] = parentIndexOf ? parentIndexOf(index) : indexOf(parent);
    if (parents[index] < 0)
      throw new Refusal('parentNotFound', `The parent ${quoted(parent)} of ${quoted(id)} is unknown.`);
  }
  // Shifted by one, so that the roots have a place too.
  const firstChild = new Int32Array(nodes.length + 1).fill(-1);
  const nextSibling = new Int32Array(nodes.length);
  for (let index = nodes.length - 1; index >= 0; index--) {
    nextSibling[index] = firstChild[parents[index] + 1];
    firstChild[parents[index] + 1] = index;
  }
  const children = new Map<number, number[]>();
  const childrenOf = (index: number): readonly number[] => {
    if (!(firstChild[index + 1] >= 0)) return NONE;
    const known = children.get(index);
    if (known) return known;
    const list: number[] = [];
    for (let child = firstChild[index + 1]; child >= 0; child = nextSibling[child]) list.push(child);
    children.set(index, list);
    return list;
  };

  const order = new Int32Array(nodes.length);
  const places = new Int32Array(nodes.length).fill(-1);
  const depths = new Int32Array(nodes.length);
  const waiting = [firstChild[0]];
  let reached = 0;
  for (let index = waiting.pop(); index !== undefined; index = waiting.pop()) {
    if (index < 0) continue;
    places[index] = reached;
    order[reached++] = index;
    if (parents[index] >= 0) depths[index] = depths[parents[index]] + 1;
    waiting.push(nextSibling[index], firstChild[index + 1]);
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
