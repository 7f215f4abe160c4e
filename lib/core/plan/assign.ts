import { Notices } from './notices';
import { Verdict } from './types';

export type Assignable = { id: string; category: string | null };

export type Assigner = {
  /** `null` unassigns. `undefined` stands for a name or path that fits no single category. */
  assignObjectsToCategory(objectIds: readonly string[], categoryId: string | null | undefined): Verdict[];
  notices: Notices;
};

/** The rules of an assignment, for imports and moves by hand alike: it moves what exists, and never creates. */
export function createAssigner<O extends Assignable>(host: {
  findObject(id: string): O | undefined;
  findCategory(id: string): { id: string } | undefined;
  move(object: O, category: string | null): void;
}): Assigner {
  const notices = new Notices();
  return {
    notices,
    assignObjectsToCategory(objectIds, categoryId) {
      const category = typeof categoryId === 'string' ? host.findCategory(categoryId)?.id : categoryId;
      if (categoryId && category) notices.matched(categoryId, category);
      return objectIds.map((id) => {
        const stored = host.findObject(id);
        if (!stored) return category === undefined ? Verdict.neitherFound : Verdict.objectNotFound;
        notices.matched(id, stored.id);
        if (category === undefined) return Verdict.categoryNotFound;
        if (stored.category === category) return Verdict.unchanged;
        host.move(stored, category);
        return Verdict.update;
      });
    },
  };
}
