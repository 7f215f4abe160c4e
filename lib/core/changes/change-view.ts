import {
  type Category,
  type Change,
  type ChangeList,
  type Changes,
  type Measure,
  type PlannedChanges,
  type StoredObject,
  subject,
} from '../model/records';
import { unpackValues } from '../model/values';

export const ACTIONS = ['create', 'update', 'remove'] as const;
export type Action = (typeof ACTIONS)[number];

/** `field` is `name`, `category`, `parent`, or with `measure` a measure's name. '' is no value. */
export type FieldChange = { field: string; before: string; after: string; measure?: true };

/** A change as people read it: only the fields that differ. */
export type ChangeView = {
  entity: 'measure' | 'category' | 'object';
  action: Action;
  id: string;
  name: string;
  fields: FieldChange[];
};

function actionOf(change: Change<unknown>): Action {
  if (!change.before) return 'create';
  return change.after ? 'update' : 'remove';
}

function compare(fields: FieldChange[], field: string, before?: string | null, after?: string | null): void {
  if ((before ?? '') !== (after ?? '')) fields.push({ field, before: before ?? '', after: after ?? '' });
}

function viewMeasure(change: Change<Measure>): ChangeView {
  const fields: FieldChange[] = [];
  compare(fields, 'name', change.before?.name, change.after?.name);
  return { entity: 'measure', action: actionOf(change), id: subject(change).name, name: '', fields };
}

function viewCategory(change: Change<Category>): ChangeView {
  const { id, name } = subject(change);
  const fields: FieldChange[] = [];
  compare(fields, 'name', change.before?.name, change.after?.name);
  compare(fields, 'parent', change.before?.parent, change.after?.parent);
  return { entity: 'category', action: actionOf(change), id, name, fields };
}

export function viewObject(change: Change<StoredObject>, measures: readonly Measure[]): ChangeView {
  const { before, after } = change;
  const { id, name } = subject(change);
  const fields: FieldChange[] = [];
  compare(fields, 'name', before?.name, after?.name);
  compare(fields, 'category', before?.category, after?.category);
  if (before?.values !== after?.values) {
    const old = unpackValues(before?.values ?? '');
    const next = unpackValues(after?.values ?? '');
    for (const { slot, name: field } of measures) {
      const values = { before: old[slot] ?? '', after: next[slot] ?? '' };
      if (values.before !== values.after) fields.push({ field, ...values, measure: true });
    }
  }
  return { entity: 'object', action: actionOf(change), id, name, fields };
}

/** `measures` are those of `measuresAround`. */
export function* viewChanges(changes: PlannedChanges, measures: readonly Measure[]): Generator<ChangeView> {
  for (const change of changes.measures) yield viewMeasure(change);
  for (const change of changes.categories) yield viewCategory(change);
  for (const change of changes.objects) yield viewObject(change, measures);
}

/** The measures that exist before the changes or after them, under their latest names. */
export function measuresAround(stored: readonly Measure[], changes: PlannedChanges): Measure[] {
  const bySlot = new Map([...stored, ...changes.measures.map(subject)].map((m) => [m.slot, m]));
  return [...bySlot.values()].sort((a, b) => a.slot - b.slot);
}

/** A change with the names of the categories that its fields hold, since names stand beside ids. */
export type NamedChange = Omit<ChangeView, 'fields'> & {
  fields: (FieldChange & { beforeName?: string; afterName?: string })[];
};

export function withNames(view: ChangeView, nameOf: (category: string) => string | undefined): NamedChange {
  const fields = view.fields.map((change) => {
    if (change.measure || change.field === 'name') return change;
    return { ...change, beforeName: nameOf(change.before), afterName: nameOf(change.after) };
  });
  return { ...view, fields };
}

export type ChangeCounts = Record<keyof Changes, Record<Action, number>>;

export function countActions(changes: PlannedChanges): ChangeCounts {
  const count = (list: ChangeList<unknown>): Record<Action, number> => {
    const counts = { create: 0, update: 0, remove: 0 };
    if (!Array.isArray(list)) return { ...counts, update: list.length };
    for (const change of list) counts[actionOf(change)]++;
    return counts;
  };
  return {
    measures: count(changes.measures),
    categories: count(changes.categories),
    objects: count(changes.objects),
  };
}
