import type { IdIndex } from '../../base/id-index';
import { grouped, quoted } from '../../base/wording';
import type { Catalog } from '../model/catalog';
import { type PlanProblem, Verdict } from './types';

/** A category and the parent it asks for. `undefined` is a parent that is known not to exist. */
export type ParentRequest = { id: string; parent: string | null | undefined };

export type Settled = {
  /** The requests that can't be granted, and why. */
  refused: Map<number, Verdict>;
  cycles: PlanProblem[];
};

const LOOP_SHOWN = 20;

function cycleProblem(ids: string[], entries: number[]): PlanProblem {
  const shown =
    ids.length > LOOP_SHOWN ? [...ids.slice(0, LOOP_SHOWN), `${grouped(ids.length - LOOP_SHOWN)} more`] : ids;
  const loop = [...shown, ids[0]].join(' → ');
  const message = `Category ${quoted(ids[0])} would be its own ancestor, which is a cycle: ${loop}.`;
  return { code: 'cycle', id: ids[0], message, entries };
}

/**
 * Decides which requests can be granted so that the tree stays a forest.
 *
 * It walks up from each request. A refused request leaves its category under the stored parent, which can
 * close another cycle, so the walk goes on from there. The order of the requests doesn't change the result.
 *
 * `index` has each request's place, and `setAside` the keys of the rows that never became requests.
 */
export function settleParents(
  requests: readonly ParentRequest[],
  index: IdIndex,
  { tree, keyOf }: Pick<Catalog, 'tree' | 'keyOf'>,
  setAside: ReadonlySet<string> = new Set(),
): Settled {
  const refused = new Map<number, Verdict>();
  const cycles: PlanProblem[] = [];
  const standing = (id: string): number | undefined => {
    const entry = index.get(id);
    return entry === undefined || refused.has(entry) ? undefined : entry;
  };

  const rooted = new Set<string>();
  const path: { id: string; key: string }[] = [];
  const places = new Map<string, number>();
  const enter = (id: string, key: string): void => {
    places.set(key, path.push({ id, key }) - 1);
  };
  const leave = (from: number): void => {
    for (const { key } of path.splice(from)) places.delete(key);
  };

  for (const [first, { id: start }] of requests.entries()) {
    if (!rooted.has(keyOf(start)) && !refused.has(first)) enter(start, keyOf(start));
    while (path.length > 0) {
      const { id, key } = path[path.length - 1];
      const entry = standing(id);
      const parent = entry === undefined ? tree.get(id)?.parent : requests[entry].parent;
      const parentKey = parent ? keyOf(parent) : '';
      if (parent === null || rooted.has(parentKey)) {
        rooted.add(key);
        leave(path.length - 1);
      } else if (parent === undefined || (standing(parent) === undefined && !tree.get(parent))) {
        const inFile = parent !== undefined && (index.has(parent) || setAside.has(parentKey));
        // A new category whose request is refused does not come to exist, which its child sees next.
        if (entry === undefined) leave(path.length - 1);
        else refused.set(entry, inFile ? Verdict.parentSetAside : Verdict.categoryNotFound);
      } else if (places.has(parentKey)) {
        const from = places.get(parentKey) as number;
        const loop = path.slice(from);
        const entries = loop.flatMap((step) => standing(step.id) ?? []);
        for (const onLoop of entries) refused.set(onLoop, Verdict.cycle);
        cycles.push(
          cycleProblem(
            loop.map((step) => step.id),
            entries,
          ),
        );
        leave(from);
      } else {
        enter(parent, parentKey);
      }
    }
  }
  return { refused, cycles };
}
