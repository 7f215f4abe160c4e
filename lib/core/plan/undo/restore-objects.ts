import { IdIndex } from '../../../base/id-index';
import { quoted } from '../../../base/wording';
import { apply, treeAfter } from '../../changes/apply';
import {
  type Change,
  type ChangePage,
  changesIn,
  type Field,
  idsIn,
  slotOf,
  slotsIn,
  valueField,
} from '../../changes/change-set';
import { ChangeWriter } from '../../changes/change-writer';
import { CATEGORY, FIRST_VALUE, MEASURE_SHAPE, objectFields, valuesReader } from '../../changes/fields';
import type { Measure } from '../../model/records';
import { findMeasure } from '../plan-objects';
import type { EarlierImport, Plan, StoreLookups } from '../types';
import { goBack } from './go-back';
import { type Later, type LeftAlone, leftAloneProblems, MERGED } from './left-alone';

/** A value goes back to its own measure, or else to the one that has that measure's name now: by slot, that one's. */
function successorsOf(then: readonly Measure[], standing: readonly Measure[]): Map<number, number> {
  const successors = new Map<number, number>();
  const taken = new Set(then.map(({ slot }) => slot));
  for (const { slot, name } of then) {
    const namesake = findMeasure(standing, name);
    if (!namesake || taken.has(namesake.slot) || standing.some((measure) => measure.slot === slot)) continue;
    successors.set(slot, namesake.slot);
    taken.add(namesake.slot);
  }
  return successors;
}

function inSlots(page: ChangePage, successors: ReadonlyMap<number, number>): ChangePage {
  const columns = page.columns.map((column) => {
    const slot = successors.get(slotOf(column.field) ?? -1);
    return slot === undefined ? column : { ...column, field: valueField(slot) };
  });
  return { ...page, columns };
}

/** Says of an object that is to come back why it can't have its id, if it can't. */
async function takenIds(
  undo: readonly ChangePage[],
  { catalog, findObjects }: StoreLookups,
): Promise<(change: Change) => LeftAlone | undefined> {
  const ids = undo.flatMap((page) =>
    page.actions.includes('c') ? idsIn(page).filter((_, at) => page.actions[at] === 'c') : [],
  );
  const index = new IdIndex(ids.length, catalog.keyOf);
  for (const id of ids) index.add(id);
  const holders = new Int32Array(index.size);
  for await (const { page, entries } of findObjects(index)) {
    entries.forEach((entry, at) => {
      if (entry >= 0) holders[entry] = page.seqs[at];
    });
  }
  return ({ seq, id }) => {
    const entry = index.get(id) as number;
    if (holders[entry] > 0) return { seq: holders[entry], id, causes: [{ action: 'c' }] };
    return index.ids[entry] === id ? undefined : { seq, id, causes: [MERGED] };
  };
}

/** Adds to a plan the way back of the objects, a page at a time. `undo` is the import's own pages, inverted. */
export async function restoreObjects(
  plan: Plan,
  undo: readonly ChangePage[],
  earlier: EarlierImport,
  lookups: StoreLookups,
): Promise<void> {
  const { catalog } = lookups;
  const tree = treeAfter(catalog, plan.changes);
  const standing = apply(MEASURE_SHAPE, catalog.measures, plan.changes.measures).sort(
    (a, b) => a.slot - b.slot,
  );
  const successors = successorsOf(earlier.measures, standing);
  const pages = undo.map((page) => inSlots(page, successors));
  // The measures that are gone come last, past the fields that are written.
  const slots = [...new Set([...standing.map(({ slot }) => slot), ...slotsIn(pages)])];
  const fields = objectFields(slots);
  const written = fields.slice(0, FIRST_VALUE + standing.length);
  const labels = fields.map((field) => {
    const measure = [...standing, ...earlier.measures].find(({ slot }) => slot === slotOf(field));
    return measure ? quoted(measure.name) : field;
  });
  const aliases = fields.map((field): Field[] => [
    field,
    ...[...successors].flatMap(([old, slot]) => (slot === slotOf(field) ? valueField(old) : [])),
  ]);
  const writer = new ChangeWriter(written);
  const takenBy = await takenIds(pages, lookups);

  const bringBack = (change: Change): LeftAlone | undefined => {
    const { seq, id } = change;
    const after = [...(change.after as string[])];
    const category = after[CATEGORY] && tree.get(after[CATEGORY])?.id;
    const left = takenBy(change);
    if (left || category === undefined) return left ?? { seq, id, causes: [categoryIsGone(after[CATEGORY])] };
    after[CATEGORY] = category;
    writer.add({ seq, id, before: null, after });
    return undefined;
  };
  const takeBack = (change: Change, now: string[]): LeftAlone | undefined => {
    const { seq, id } = change;
    const { after, differing } = goBack(change, now);
    const causes: LeftAlone['causes'] = differing.map(
      (at): Later => ({ fields: aliases[at], label: labels[at], value: now[at] }),
    );
    if (after?.[CATEGORY] && after[CATEGORY] !== now[CATEGORY]) {
      const category = tree.get(after[CATEGORY]);
      if (!category) causes.push(categoryIsGone(after[CATEGORY]));
      after[CATEGORY] = category?.id ?? now[CATEGORY];
    }
    for (let at = written.length; after && at < fields.length; at++)
      if (after[at] !== '') causes.push(`the measure ${labels[at]} is gone`);
    const isPartial = writer.add({ seq, id, before: now, after });
    return causes.length > 0 ? { seq, id, isPartial, causes } : undefined;
  };

  for (const page of pages) {
    const stored = await lookups.objectsAt(page.seqs.filter((_, at) => page.actions[at] !== 'c'));
    const valuesAt = valuesReader(stored, slots);
    const left: LeftAlone[] = [];
    // Both are in the order of `seq`.
    let next = 0;
    for (const change of changesIn([page], fields)) {
      const { seq, id } = change;
      let kept: LeftAlone | undefined;
      if (!change.before) kept = bringBack(change);
      else if (stored.seqs[next] === seq) kept = takeBack(change, valuesAt(next++));
      else kept = { seq, id, causes: [{ action: 'r' }] };
      if (kept) left.push(kept);
    }
    plan.problems.push(...(await leftAloneProblems('objects', left, earlier)));
  }
  plan.changes.objects = writer.finish();
}

function categoryIsGone(id: string): string {
  return `its old category ${quoted(id)} is gone`;
}
