import { IdIndex } from '../../../base/id-index';
import { quoted } from '../../../base/wording';
import { type ChangePage, changesIn } from '../../changes/change-set';
import { ChangeWriter } from '../../changes/change-writer';
import { CATEGORY_SHAPE } from '../../changes/fields';
import type { Catalog } from '../../model/catalog';
import type { Category } from '../../model/records';
import { settleParents } from '../settle-parents';
import { Verdict } from '../types';
import { goBack } from './go-back';
import { changedFields, type LeftAlone, MERGED, type Restored } from './left-alone';

/** A category on its way back. `entry` is its place among those that ask for another parent. */
type Returning = { now?: Category; wanted: Category; causes: LeftAlone['causes']; entry?: number };

/** Brings back changed and removed categories. `undo` is the import's own pages, inverted. */
export function restoreCategories(undo: readonly ChangePage[], catalog: Catalog): Restored<Category> {
  const { tree, keyOf } = catalog;
  const { fields, valuesOf, recordOf } = CATEGORY_SHAPE;
  const changes = [...changesIn(undo, fields)];
  const made: Category[] = [];
  const left: LeftAlone[] = [];
  const returning: Returning[] = [];
  const requests: Category[] = [];
  const index = new IdIndex(changes.length, keyOf);
  for (const change of changes) {
    const { seq, id } = change;
    const now = tree.get(id);
    if (change.before ? now?.seq !== seq : now) {
      left.push(
        now && !change.before
          ? { seq: now.seq, id, causes: [{ action: 'c' }] }
          : { seq, id, causes: [{ action: 'r' }] },
      );
      continue;
    }
    const values = now ? valuesOf(now) : [];
    const { after, differing } = now ? goBack(change, values) : { after: change.after, differing: [] };
    const causes = changedFields(differing, fields, values);
    const wanted = after && recordOf(change, after);
    if (!wanted) made.push(now as Category);
    else if (wanted.parent === now?.parent) returning.push({ now, wanted, causes });
    else if (index.add(id) < requests.length) left.push({ seq, id, causes: [MERGED] });
    else returning.push({ now, wanted, causes, entry: requests.push(wanted) - 1 });
  }

  const { refused } = settleParents(requests, index, catalog);
  const writer = new ChangeWriter(fields);
  for (const { now, wanted, causes, entry = -1 } of returning) {
    const { seq, id } = wanted;
    const verdict = refused.get(entry);
    let { parent } = wanted;
    if (verdict !== undefined) {
      const fate = verdict === Verdict.cycle ? 'is below it now, which would make a cycle' : 'is gone';
      causes.push(`its old parent ${quoted(parent ?? '')} ${fate}`);
      parent = now?.parent ?? null;
    }
    // The old parent may have been removed and made again in another letter case.
    parent &&= (tree.get(parent) ?? requests[index.get(parent) as number]).id;
    const change = { seq, id, before: now ? valuesOf(now) : null, after: valuesOf({ ...wanted, parent }) };
    const isPartial = (now !== undefined || verdict === undefined) && writer.add(change);
    if (causes.length > 0) left.push({ seq, id, isPartial, causes });
  }
  return { pages: writer.finish(), made, left };
}
