import { LRUCache } from 'lru-cache';
import { fold } from '../../base/words';
import type { Totals } from '../../core/model/totals';
import type { Rolled } from './rolled';

/** `by` is `name`, or a figure: 0 for the count of objects, then the measures from 1. A `part` is one of a break-down. */
export type Sort = { by: 'name' | number; descending: boolean; own?: boolean; part?: number };

const cache = new LRUCache<string, readonly number[]>({
  maxSize: 2_000_000,
  sizeCalculation: (list) => list.length + 50,
});

export function figureAt({ measures }: Rolled, totals: Totals | undefined, figure: number): number | bigint {
  return (figure === 0 ? totals?.objects : totals?.sums[measures[figure - 1]?.slot]) ?? 0;
}

/** The children of a category (-1: the roots; `all`: every category) in order. Ties keep the order of import. */
export function ranked(rolled: Rolled, parent: number | 'all', sort: Sort | undefined): readonly number[] {
  const { tree } = rolled;
  const indexes = (): readonly number[] =>
    parent === 'all' ? [...tree.nodes.keys()] : tree.childrenOf(parent);
  if (!sort) return indexes();
  const key = JSON.stringify([rolled.revision, parent, sort.by, sort.descending, sort.own]);
  let list = cache.get(key);
  if (!list) {
    const rankOf = (index: number): string | number | bigint => {
      const { id, name } = tree.nodes[index];
      if (sort.by === 'name') return fold(name || id);
      return figureAt(rolled, sort.own ? rolled.own.get(id) : rolled.rolled[index], sort.by);
    };
    const sign = sort.descending ? -1 : 1;
    list = indexes()
      .map((index) => ({ index, rank: rankOf(index) }))
      .sort((a, b) => sign * (Number(a.rank > b.rank) - Number(a.rank < b.rank)))
      .map(({ index }) => index);
    cache.set(key, list);
  }
  return list;
}
