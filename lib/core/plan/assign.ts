import { Notices } from './notices';
import { Verdict } from './types';

type Assignable = { id: string; category: string | null };

export type Assigner = {
  /** `null` unassigns. `undefined` stands for a name or path that fits no single category. */
  assignObjectsToCategory(objectIds: readonly string[], categoryId: string | null | undefined): Verdict[];
  notices: Notices;
};

/** The rules of an assignment, for imports and moves by hand alike: it moves what exists, and never creates. */
export function createAssigner<O extends Assignable, C extends { id: string }>(
  host: {
    findObject(id: string): O | undefined;
    findCategory(id: string): C | undefined;
    /** Whether an object is close enough to a category to stay where it is. */
    stays?(object: O, category: C): boolean;
    move(object: O, category: C | null): void;
  },
  notices = new Notices(),
): Assigner {
  return {
    notices,
    assignObjectsToCategory(objectIds, categoryId) {
      const category = typeof categoryId === 'string' ? host.findCategory(categoryId) : categoryId;
      if (categoryId && category) notices.matched(categoryId, category.id);
      return objectIds.map((id) => {
        const stored = host.findObject(id);
        if (!stored) return category === undefined ? Verdict.neitherFound : Verdict.objectNotFound;
        notices.matched(id, stored.id);
        if (category === undefined) return Verdict.categoryNotFound;
        if (stored.category === (category?.id ?? null)) return Verdict.unchanged;
        if (category && host.stays?.(stored, category)) return Verdict.unchanged;
        host.move(stored, category);
        return Verdict.update;
      });
    },
  };
}
