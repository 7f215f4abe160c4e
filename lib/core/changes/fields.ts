import type { ObjectPage } from '../model/object-page';
import { unpackTexts } from '../model/packed';
import { type Category, DEFINED, type Definition, type Definitions } from '../model/records';
import { unpackValues } from '../model/values';
import {
  type Change,
  type ChangePage,
  type Entity,
  type Field,
  type FieldValues,
  isAttribute,
  slotOf,
  slotsIn,
  valueField,
} from './change-set';

// Which fields each entity has, and a record's values in them.

export function objectFields(measures: readonly number[], attributes: readonly number[] = []): Field[] {
  return [
    'name',
    'category',
    ...measures.map((slot) => valueField(slot)),
    ...attributes.map((slot) => valueField(slot, 'attributes')),
  ];
}

/** The fields of an object where there are these measures and attributes. */
export function fieldsUnder({ measures, attributes }: Definitions): Field[] {
  return objectFields(
    measures.map(({ slot }) => slot),
    attributes.map(({ slot }) => slot),
  );
}

/** The measure or attribute whose values a field holds. */
export function definitionOf(field: Field, definitions: Definitions): Definition | undefined {
  const of = isAttribute(field) ? 'attributes' : 'measures';
  return definitions[of].find(({ slot }) => slot === slotOf(field, of));
}

/** The places of the first two of `objectFields`, and of the first measure. */
export const [NAME, CATEGORY, FIRST_VALUE] = [0, 1, 2];

/** A page's values in `objectFields`, a column for each. */
export function valueColumns(page: ObjectPage, fields: readonly Field[]): string[][] {
  const { categories, categoryIds } = page;
  const places = new Array<string>(categories.length);
  for (let at = 0; at < places.length; at++) places[at] = categoryIds[categories[at]] ?? '';
  const [measures, attributes] = DEFINED.map((of) => fields.flatMap((field) => slotOf(field, of) ?? []));
  return [
    page.texts('name'),
    places,
    ...bySlots(page.texts('values'), measures, unpackValues),
    ...(attributes.length > 0 ? bySlots(page.texts('attributes'), attributes, unpackTexts) : []),
  ];
}

function bySlots(packed: string[], slots: readonly number[], unpack: (text: string) => string[]): string[][] {
  const columns = slots.map(() => new Array<string>(packed.length));
  for (let at = 0; slots.length > 0 && at < packed.length; at++) {
    const bySlot = unpack(packed[at]);
    for (let column = 0; column < slots.length; column++) columns[column][at] = bySlot[slots[column]] ?? '';
  }
  return columns;
}

/** Gives one object's values in those columns, by its place in the page. */
export function valuesReader(page: ObjectPage, fields: readonly Field[]): (at: number) => string[] {
  const columns = valueColumns(page, fields);
  return (at) => columns.map((column) => column[at]);
}

/** How a kind of record that is held whole in memory stands in a change set. */
export type Shape<T> = {
  fields: Field[];
  /** Tells it from the others, also before it has a `seq`. */
  keyOf(record: T): string | number;
  identityOf(record: T): Pick<Change, 'seq' | 'id'>;
  valuesOf(record: T): FieldValues;
  recordOf(identity: Pick<Change, 'seq' | 'id'>, values: FieldValues): T;
};

export const DEFINITION_SHAPE: Shape<Definition> = {
  fields: ['name', 'unit', 'decimals', 'picture'],
  keyOf: ({ slot }) => slot,
  identityOf: ({ slot }) => ({ seq: slot, id: '' }),
  valuesOf: ({ name, unit, decimals, isPicture }) => [
    name,
    unit ?? '',
    String(decimals ?? ''),
    isPicture ? 'yes' : '',
  ],
  recordOf: ({ seq }, [name, unit, decimals, picture]) => ({
    slot: seq,
    name,
    ...(unit && { unit }),
    ...(decimals && { decimals: Number(decimals) }),
    ...(picture && { isPicture: true }),
  }),
};

export const CATEGORY_SHAPE: Shape<Category> = {
  fields: ['name', 'parent'],
  keyOf: ({ id }) => id,
  identityOf: ({ seq, id }) => ({ seq, id }),
  valuesOf: ({ name, parent }) => [name, parent ?? ''],
  recordOf: ({ seq, id }, [name, parent]) => ({ seq, id, name, parent: parent || null }),
};

/** All the fields that these pages of an entity can have values in. */
export function fieldsOf(entity: Entity, pages: readonly ChangePage[]): Field[] {
  if (entity === 'objects') return objectFields(slotsIn(pages), slotsIn(pages, 'attributes'));
  return (entity === 'categories' ? CATEGORY_SHAPE : DEFINITION_SHAPE).fields;
}
