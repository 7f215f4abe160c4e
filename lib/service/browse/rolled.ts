import { LRUCache } from 'lru-cache';
import { notStored } from '../../base/not-stored';
import { rollUp } from '../../core/model/roll-up';
import { figuresOf, noTotals, type Totals } from '../../core/model/totals';
import type { State } from '../../core/past/rewind';
import { CACHE_BOUNDS, readCatalog } from '../../store/catalog';
import type { Tx } from '../../store/store';
import { stateAfter } from '../past/states';
import { importAt, noCategoryThen } from '../past/when';

/** A state with its totals rolled up. One of the past has the import that it stands `after`. */
export type Rolled = State & { revision: string; after?: number; rolled: readonly Totals[] };

const cache = new LRUCache<string, Rolled>({
  ...CACHE_BOUNDS,
  sizeCalculation: ({ rolled }) => rolled.length + 1,
});

/** The present, or how things stood `at` some time: see `readWhen`. Each is worked out once for each revision. */
export async function readRolled(tx: Tx, at?: string): Promise<Rolled> {
  const catalog = await readCatalog(tx);
  const after = at === undefined ? undefined : await importAt(tx, at);
  const revision = `${catalog.revision} ${after ?? 'now'}`;
  let result = cache.get(revision);
  if (!result) {
    const { tree, own, measures } = after === undefined ? catalog : await stateAfter(tx, after);
    result = { tree, own, measures, revision, after, rolled: rollUp(tree, ({ id }) => own.get(id)) };
    cache.set(revision, result);
  }
  return result;
}

export function indexOfStored({ tree, after }: Pick<Rolled, 'tree' | 'after'>, id: string): number {
  const index = tree.indexOf(id);
  if (index < 0) throw after === undefined ? notStored('category', id) : noCategoryThen(id, after);
  return index;
}

/** A category with its figures: the count of objects, then the sum of each measure. */
export type CategoryView = { id: string; name: string; children: number; own: string[]; totals: string[] };

export function viewCategory({ tree, own, rolled, measures }: Rolled, index: number): CategoryView {
  const { id, name } = tree.nodes[index];
  return {
    id,
    name,
    children: tree.childrenOf(index).length,
    own: figuresOf(own.get(id) ?? noTotals(), measures),
    totals: figuresOf(rolled[index], measures),
  };
}

/** From the root down to the category itself. */
export function pathTo({ tree }: State, id: string | null): { id: string; name: string }[] {
  if (id === null) return [];
  return tree
    .pathOf(tree.indexOf(id))
    .map((index) => ({ id: tree.nodes[index].id, name: tree.nodes[index].name }));
}
