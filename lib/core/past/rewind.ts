import { cleanText, type KeyOf } from '../../base/ids';
import { isRefusal } from '../../base/refusal';
import { apply } from '../changes/apply';
import { type ChangeSet, invert } from '../changes/change-set';
import { CATEGORY_SHAPE, DEFINITION_SHAPE } from '../changes/fields';
import { Shifts } from '../changes/shifts';
import type { Catalog } from '../model/catalog';
import { damagedHistory } from '../model/packed';
import type { Category, Definition } from '../model/records';
import { addTotals, noTotals, type OwnTotals, type Totals } from '../model/totals';
import { buildTree, type Tree } from '../model/tree';

/** The categories and measures of one time. */
export type Outline = Pick<Catalog, 'tree' | 'measures'>;

/** All that a report is made from, at one time. */
export type State = Outline & Pick<Catalog, 'own'>;

/** What one import did to the outline. */
export type OutlineChanges = Pick<ChangeSet, 'measures' | 'categories'>;

function treeOf(categories: readonly Category[], keyOf: KeyOf): Tree<Category> {
  try {
    return buildTree(categories, keyOf);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    if (keyOf === cleanText) throw damagedHistory();
    // Letter case may have counted then, and have told two ids apart.
    return treeOf(categories, cleanText);
  }
}

/**
 * Takes imports back from the present, newest first, and tells how things then stood. The outline and the totals go
 * back apart, since the totals cost far more and are not always needed.
 */
export class Rewind {
  measures: readonly Definition[];
  private categories: readonly Category[];
  private built?: Tree<Category>;
  /** The own totals are these, less the shifts `since`. */
  private own: OwnTotals;
  private since = new Shifts();
  /** The last scope that was asked for. It holds until the categories change. */
  private scope?: { id: string | null; members: string[]; totals: Totals };

  constructor(private readonly present: Catalog) {
    this.measures = present.measures;
    this.categories = present.tree.nodes;
    this.built = present.tree;
    this.own = present.own;
  }

  backOutline({ measures, categories }: OutlineChanges): void {
    this.measures = apply(DEFINITION_SHAPE, this.measures, measures.map(invert)).sort(
      (a, b) => a.slot - b.slot,
    );
    if (categories.length > 0) {
      this.categories = apply(CATEGORY_SHAPE, this.categories, categories.map(invert));
      this.built = this.scope = undefined;
    }
  }

  /** The first import to bring objects needs no `shifts`: before it, every total was 0. */
  backTotals(shifts: Shifts | null): void {
    if (shifts) this.since.add(shifts);
    else [this.own, this.since, this.scope] = [new Map(), new Shifts(), undefined];
  }

  outline(): Outline {
    return { tree: this.tree(), measures: this.measures };
  }

  ownTotals(): OwnTotals {
    const own = new Map(this.own);
    for (const [id, shift] of this.since.entries())
      own.set(id, addTotals(addTotals(noTotals(), own.get(id) ?? noTotals()), shift, -1));
    return own;
  }

  /** The totals in and below a category, if it exists. '' stands for the unassigned objects, and `null` for all. */
  totalsIn(id: string | null): Totals | undefined {
    if (this.scope?.id !== id) {
      const members = this.membersOf(id);
      const totals = members.reduce(
        (sum, member) => addTotals(sum, this.own.get(member || null) ?? noTotals()),
        noTotals(),
      );
      this.scope = { id, members, totals };
    }
    const { members, totals } = this.scope;
    if (members.length === 0) return undefined;
    return addTotals(addTotals(noTotals(), totals), this.since.totalOf(members), -1);
  }

  private membersOf(id: string | null): string[] {
    if (id === null) return ['', ...this.categories.map((category) => category.id)];
    if (id === '') return [''];
    const tree = this.tree();
    const index = tree.indexOf(id);
    return index < 0 ? [] : Array.from(tree.subtreeOf(index), (below) => tree.nodes[below].id);
  }

  private tree(): Tree<Category> {
    // A category that comes back takes its old place among its siblings.
    this.built ??= treeOf(
      this.categories.toSorted((a, b) => a.seq - b.seq),
      this.present.keyOf,
    );
    return this.built;
  }
}
