import type { Measure } from '../model/records';
import { type Action, type ChangePage, changesIn, type Entity, NOUNS, slotOf } from './change-set';
import { fieldsOf, NAME } from './fields';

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

/** `measures` are those of `measuresAround`. */
export function viewChanges(entity: Entity, page: ChangePage, measures: readonly Measure[]): ChangeView[] {
  const fields = fieldsOf(entity, [page]);
  const names = fields.map((field) => measures.find(({ slot }) => slot === slotOf(field))?.name);
  return Array.from(changesIn([page], fields), ({ id, before, after }) => {
    const name = (after ?? before)?.[NAME] ?? '';
    const differing: FieldChange[] = [];
    fields.forEach((field, at) => {
      const values = { before: before?.[at] ?? '', after: after?.[at] ?? '' };
      if (values.before !== values.after)
        differing.push(
          names[at] === undefined ? { field, ...values } : { field: names[at], ...values, measure: true },
        );
    });
    return {
      entity: NOUNS[entity],
      action: before ? (after ? 'update' : 'remove') : 'create',
      // A measure has no id but its name.
      id: id || name,
      name: id && name,
      fields: differing,
    };
  });
}

/** A page with only what `viewChanges` shows of it. */
export function shownOf(page: ChangePage): ChangePage {
  return {
    ...page,
    seqs: page.seqs.map(() => 0),
    columns: page.columns.filter(({ field, after }) => field === 'name' || after !== undefined),
  };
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
