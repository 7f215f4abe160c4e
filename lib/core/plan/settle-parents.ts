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
const [UNKNOWN, ROOTED] = [-1, -1];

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
  // A category's number is its request's place, or else follows those by its place in the tree.
  const numberOf = (id: string): number => {
    const entry = index.get(id);
    if (entry !== undefined) return entry;
    const stored = tree.indexOf(id);
    return stored < 0 ? UNKNOWN : requests.length + stored;
  };
  const stands = (number: number): boolean =>
    number !== UNKNOWN && number < requests.length && !refused.has(number);

  const path: { id: string; number: number }[] = [];
  /** By number: `ROOTED`, or its place in `path` plus one, or 0. */
  const states = new Int32Array(requests.length + tree.nodes.length);
  const enter = (id: string, number: number): void => {
    states[number] = path.push({ id, number });
  };
  const leave = (from: number, state = 0): void => {
    while (path.length > from) states[(path.pop() as (typeof path)[number]).number] = state;
  };

  for (let first = 0; first < requests.length; first++) {
    if (states[first] !== ROOTED && stands(first)) enter(requests[first].id, first);
    while (path.length > 0) {
      const { id, number } = path[path.length - 1];
      const parent = stands(number) ? requests[number].parent : tree.get(id)?.parent;
      const above = parent ? numberOf(parent) : UNKNOWN;
      if (parent === null || (above !== UNKNOWN && states[above] === ROOTED)) {
        leave(path.length - 1, ROOTED);
      } else if (parent === undefined || (!stands(above) && !tree.get(parent))) {
        const inFile = parent !== undefined && (index.has(parent) || setAside.has(keyOf(parent)));
        // A new category whose request is refused does not come to exist, which its child sees next.
        if (stands(number)) refused.set(number, inFile ? Verdict.parentSetAside : Verdict.categoryNotFound);
        else leave(path.length - 1);
      } else if (states[above] > 0) {
        const from = states[above] - 1;
        const loop = path.slice(from);
        const entries = loop.map((step) => step.number).filter(stands);
        for (const onLoop of entries) refused.set(onLoop, Verdict.cycle);
        cycles.push(
          cycleProblem(
            loop.map((step) => step.id),
            entries,
          ),
        );
        leave(from);
      } else {
        enter(parent, above);
      }
    }
  }
  return { refused, cycles };
}
