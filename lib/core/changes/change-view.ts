import type { Definitions } from '../model/records';
import {
  type Action,
  type ChangePage,
  changesIn,
  type Entity,
  type Field,
  isAttribute,
  NOUNS,
} from './change-set';
import { definitionOf, fieldsOf, NAME } from './fields';

/** `field` is `name`, `category`, `parent`, `unit`, or the name of a `measure` or an `attribute`. '' is no value. */
export type FieldChange = {
  field: string;
  before: string;
  after: string;
  measure?: true;
  attribute?: true;
  unit?: string;
  decimals?: number;
};

/** A change as people read it: only the fields that differ. */
export type ChangeView = {
  entity: (typeof NOUNS)[Entity];
  action: Action;
  id: string;
  name: string;
  fields: FieldChange[];
};

function labelOf(field: Field, definitions: Definitions): Omit<FieldChange, 'before' | 'after'> {
  const definition = definitionOf(field, definitions);
  if (!definition) return { field };
  const { name, unit, decimals } = definition;
  return isAttribute(field)
    ? { field: name, attribute: true }
    : { field: name, measure: true, unit, decimals };
}

/** `definitions` are those that exist before the changes or after them. */
export function viewChanges(entity: Entity, page: ChangePage, definitions: Definitions): ChangeView[] {
  const fields = fieldsOf(entity, [page]);
  const labels = fields.map((field) => labelOf(field, definitions));
  return Array.from(changesIn([page], fields), ({ id, before, after }) => {
    const name = (after ?? before)?.[NAME] ?? '';
    const differing: FieldChange[] = [];
    // A measure that comes or goes is told by its name alone.
    for (let at = 0; at < (id || (before && after) ? fields.length : 1); at++) {
      const values = { before: before?.[at] ?? '', after: after?.[at] ?? '' };
      if (values.before !== values.after) differing.push({ ...labels[at], ...values });
    }
    return {
      entity: NOUNS[entity],
      action: before ? (after ? 'update' : 'remove') : 'create',
      // A definition has no id but its name.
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
    if (change.measure || change.attribute || !['category', 'parent'].includes(change.field)) return change;
    return { ...change, beforeName: nameOf(change.before), afterName: nameOf(change.after) };
  });
  return { ...view, fields };
}

/** All that a search of changes looks in. */
export function textOfChange(
  { id, name, fields }: ChangeView,
  nameOf: (category: string) => string | undefined,
): string {
  const valueText = (value: string): string => `${value} ${nameOf(value) ?? ''}`;
  return fields.reduce(
    (text, { before, after }) => `${text} ${valueText(before)} ${valueText(after)}`,
    `${id} ${name}`,
  );
}
