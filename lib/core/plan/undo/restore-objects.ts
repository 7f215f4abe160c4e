import { IdIndex } from '../../../base/id-index';
import { quoted } from '../../../base/wording';
import { definitionsAfter, treeAfter } from '../../changes/apply';
import {
  type Change,
  type ChangePage,
  changesIn,
  type Field,
  idsIn,
  isAttribute,
  valueField,
} from '../../changes/change-set';
import { ChangeWriter } from '../../changes/change-writer';
import { CATEGORY, definitionOf, fieldsOf, fieldsUnder, valuesReader } from '../../changes/fields';
import { DEFINED, type Definitions, findNamed } from '../../model/records';
import type { EarlierImport, Plan, StoreLookups } from '../types';
import { goBack } from './go-back';
import { type Later, type LeftAlone, leftAloneProblems, MERGED } from './left-alone';

/** A value goes back to its own measure or attribute, or else to the one that has its name now: by field, that one's. */
function successorsOf(then: Definitions, standing: Definitions): Map<Field, Field> {
  const successors = new Map<Field, Field>();
  for (const of of DEFINED) {
    const taken = new Set(then[of].map(({ slot }) => slot));
    for (const { slot, name } of then[of]) {
      const namesake = findNamed(standing[of], name);
      if (!namesake || taken.has(namesake.slot) || standing[of].some((one) => one.slot === slot)) continue;
      successors.set(valueField(slot, of), valueField(namesake.slot, of));
      taken.add(namesake.slot);
    }
  }
  return successors;
}

function inFields(page: ChangePage, successors: ReadonlyMap<Field, Field>): ChangePage {
  const columns = page.columns.map((column) => ({
    ...column,
    field: successors.get(column.field) ?? column.field,
  }));
  return { ...page, columns };
}

/** Says of an object that is to come back why it can't have its id, if it can't. */
async function takenIds(
  undo: readonly ChangePage[],
  { catalog, findBareObjects }: StoreLookups,
): Promise<(change: Change) => LeftAlone | undefined> {
  const ids = undo.flatMap((page) =>
    page.actions.includes('c') ? idsIn(page).filter((_, at) => page.actions[at] === 'c') : [],
  );
  const index = new IdIndex(ids.length, catalog.keyOf);
  for (const id of ids) index.add(id);
  const holders = new Int32Array(index.size);
  for await (const { page, entries } of findBareObjects(index)) {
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
  const standing = definitionsAfter(catalog, plan.changes);
  const successors = successorsOf(earlier.definitions, standing);
  const pages = undo.map((page) => inFields(page, successors));
  // The fields whose measure or attribute is gone come last, past those that are written.
  const written = fieldsUnder(standing);
  const fields = [...new Set([...written, ...fieldsOf('objects', pages)])];
  const labels = fields.map((field) => {
    const definition = definitionOf(field, standing) ?? definitionOf(field, earlier.definitions);
    return definition ? quoted(definition.name) : field;
  });
  const aliases = fields.map((field): Field[] => [
    field,
    ...[...successors].flatMap(([old, successor]) => (successor === field ? old : [])),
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
      if (after[at] !== '')
        causes.push(`the ${isAttribute(fields[at]) ? 'attribute' : 'measure'} ${labels[at]} is gone`);
    const isPartial = writer.add({ seq, id, before: now, after });
    return causes.length > 0 ? { seq, id, isPartial, causes } : undefined;
  };

  for (const page of pages) {
    const stored = await lookups.objectsAt(page.seqs.filter((_, at) => page.actions[at] !== 'c'));
    const valuesAt = valuesReader(stored, written);
    const gone = fields.slice(written.length).map(() => '');
    const left: LeftAlone[] = [];
    // Both are in the order of `seq`.
    let next = 0;
    for (const change of changesIn([page], fields)) {
      const { seq, id } = change;
      let kept: LeftAlone | undefined;
      if (!change.before) kept = bringBack(change);
      else if (stored.seqs[next] === seq)
        kept = takeBack(change, gone.length > 0 ? valuesAt(next++).concat(gone) : valuesAt(next++));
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
