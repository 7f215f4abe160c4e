import { orderOf } from '../order-of';
import type { Change } from '../records';
import { Notices } from './notices';
import { Verdict } from './types';

/** `seq` is the object's place in the store, where it has one. */
export type Assignable = { id: string; category: string | null; seq?: number };

export type Assigner<O extends Assignable> = {
  /** `null` unassigns. `undefined` stands for a name or path that fits no single category. */
  assignObjectsToCategory(objectIds: readonly string[], categoryId: string | null | undefined): Verdict[];
  /** The moves that the calls so far come to. */
  changes(): Change<O>[];
  notices: Notices;
};

/**
 * Up to this many, moves stay grouped by category, which reads best. More are put in the store's order,
 * which is also their order in memory: every later pass over them then takes a third of the time.
 */
const MOST_GROUPED = 20_000;

/** The rules of an assignment, for imports and moves by hand alike: it moves what exists, and never creates. */
export function createAssigner<O extends Assignable>(
  findObject: (id: string) => O | undefined,
  findCategory: (id: string) => { id: string } | undefined,
): Assigner<O> {
  const moved: O[] = [];
  const targets: (string | null)[] = [];
  const places: number[] = [];
  const notices = new Notices();
  return {
    notices,
    assignObjectsToCategory(objectIds, categoryId) {
      const category = typeof categoryId === 'string' ? findCategory(categoryId)?.id : categoryId;
      if (categoryId && category) notices.matched(categoryId, category);
      return objectIds.map((id) => {
        const stored = findObject(id);
        if (!stored) return category === undefined ? Verdict.neitherFound : Verdict.objectNotFound;
        notices.matched(id, stored.id);
        if (category === undefined) return Verdict.categoryNotFound;
        if (stored.category === category) return Verdict.unchanged;
        moved.push(stored);
        targets.push(category);
        places.push(stored.seq ?? 0);
        return Verdict.update;
      });
    },
    changes() {
      const order = moved.length > MOST_GROUPED ? orderOf(places) : [...moved.keys()];
      return order.map((at) => ({ before: moved[at], after: { ...moved[at], category: targets[at] } }));
    },
  };
}
