import { type CategoryIds, type ObjectPage, objectsIn } from '../model/object-page';
import type { Change, StoredObject } from '../model/records';

/** Objects that all move. `targets` has the number of each one's new category. */
export type MovePage = ObjectPage & { targets: Int32Array };

/**
 * Changes of nothing but the category, in the order of their `seq`. They can be walked as records like any others,
 * but making three million records takes longer than all else in a plan, so each pass over them reads the pages.
 */
export class Moves {
  readonly length: number;

  constructor(
    readonly pages: readonly MovePage[],
    readonly categoryIds: CategoryIds,
  ) {
    this.length = pages.reduce((sum, { seqs }) => sum + seqs.length, 0);
  }

  *[Symbol.iterator](): Generator<Change<StoredObject>> {
    for (const page of this.pages) {
      yield* objectsIn(page).map((before, at) => ({
        before,
        after: { ...before, category: this.categoryIds[page.targets[at]] },
      }));
    }
  }
}
