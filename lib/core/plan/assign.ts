import type { Change } from '../records';
import { Notices } from './notices';
import { Verdict } from './types';

type Assignable = { id: string; category: string | null };

export type Assigner<O extends Assignable> = {
  /** `null` unassigns. `undefined` stands for a name or path that fits no single category. */
  assignObjectsToCategory(objectIds: readonly string[], categoryId: string | null | undefined): Verdict[];
  /** The moves that the calls so far come to. */
  changes: Change<O>[];
  notices: Notices;
};

/** The rules of an assignment, for imports and moves by hand alike: it moves what exists, and never creates. */
export function createAssigner<O extends Assignable>(
  findObject: (id: string) => O | undefined,
  findCategory: (id: string) => { id: string } | undefined,
): Assigner<O> {
  const changes: Change<O>[] = [];
  const notices = new Notices();
  return {
    changes,
    notices,
    assignObjectsToCategory(objectIds, categoryId) {
      const category = typeof categoryId === 'string' ? findCategory(categoryId)?.id : categoryId;
      if (categoryId && category) notices.matched(categoryId, category);
      return objectIds.map((id) => {
        const before = findObject(id);
        if (!before) return category === undefined ? Verdict.neitherFound : Verdict.objectNotFound;
        notices.matched(id, before.id);
        if (category === undefined) return Verdict.categoryNotFound;
        if (before.category === category) return Verdict.unchanged;
        changes.push({ before, after: { ...before, category } });
        return Verdict.update;
      });
    },
  };
}
