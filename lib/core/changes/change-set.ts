import { type Packed, pack, unpack } from '../model/packed';
import type { Defined } from '../model/records';

// Every import, edit and undo is a change set, whatever its kind and size. The history stores its pages as they are,
// so these types are a stored format.

/** In the order in which they are listed. */
export const ENTITIES = ['measures', 'attributes', 'categories', 'objects'] as const;
export type Entity = (typeof ENTITIES)[number];

export const NOUNS = {
  measures: 'measure',
  attributes: 'attribute',
  categories: 'category',
  objects: 'object',
} as const;

/** `m3` is the value of the measure in slot 3, and `a3` that of the attribute. A value is text, and '' is none. */
export type Field =
  'name' | 'parent' | 'category' | 'unit' | 'decimals' | 'picture' | `${'m' | 'a'}${number}`;

export const valueField = (slot: number, of: Defined = 'measures'): Field =>
  `${of === 'measures' ? 'm' : 'a'}${slot}`;

export function slotOf(field: Field, of: Defined = 'measures'): number | undefined {
  return field[0] === of[0] ? Number(field.slice(1)) : undefined;
}

export const isAttribute = (field: Field): boolean => field[0] === 'a';

export const ACTIONS = ['create', 'update', 'remove'] as const;
export type Action = (typeof ACTIONS)[number];

/** One field of a page's records. `after` is left out where none of them changes it. */
export type FieldColumn = { field: Field; before: Packed; after?: Packed };

/**
 * Some changed records of one entity, whole, as a column for each field that any of them has a value in.
 * A record that is created has no values before, and one that is removed none after. Only an attribute that stays as
 * it is does not stand here: it is blank on both sides, or each move would copy all of its object's texts.
 */
export type ChangePage = {
  /** 0 for a record that is yet to be written. A definition's is its slot. */
  seqs: number[];
  ids: Packed;
  /** The first letter of each record's action. */
  actions: string;
  columns: FieldColumn[];
};

export type ChangeSet = Record<Entity, ChangePage[]>;

export function noChanges(): ChangeSet {
  return { measures: [], attributes: [], categories: [], objects: [] };
}

export function idsIn({ ids, seqs }: ChangePage): string[] {
  return unpack(ids, seqs.length);
}

export type BeforeAndAfter = { before: string[]; after: string[] };

/**
 * The lists that a column of categories was packed from. A million moves name few categories, so these cost little
 * to keep, and their texts are looked up several times quicker than those that unpacking makes anew.
 */
const KEPT = new WeakMap<FieldColumn, BeforeAndAfter>();

/** A field's column, unless it is blank throughout. It takes the lists over. */
export function packColumn(field: Field, { before, after }: BeforeAndAfter): FieldColumn | undefined {
  for (let at = 0; isAttribute(field) && at < before.length; at++)
    if (before[at] === after[at]) before[at] = after[at] = '';
  const changes = before !== after && before.some((value, at) => value !== after[at]);
  const column = { field, before: pack(before), ...(changes && { after: pack(after) }) };
  if (field === 'category') KEPT.set(column, { before, after: changes ? after : before });
  return changes || before.some(Boolean) ? column : undefined;
}

/** A field's values in a page, to be read only. Where none of them changes, both are the same list. */
export function valuesIn({ columns, seqs }: ChangePage, field: Field): BeforeAndAfter {
  const column = columns.find((one) => one.field === field);
  const kept = column && KEPT.get(column);
  if (kept) return kept;
  const before = column ? unpack(column.before, seqs.length) : new Array<string>(seqs.length).fill('');
  return { before, after: column?.after === undefined ? before : unpack(column.after, seqs.length) };
}

export function changesField({ columns }: ChangePage, field: Field): boolean {
  return columns.some((column) => column.field === field && column.after !== undefined);
}

/** The slots of the measures or attributes that have a column, from the lowest. */
export function slotsIn(pages: readonly ChangePage[], of: Defined = 'measures'): number[] {
  const slots = pages.flatMap(({ columns }) => columns.flatMap(({ field }) => slotOf(field, of) ?? []));
  return [...new Set(slots)].sort((a, b) => a - b);
}

/** A record's values, in the order of some list of fields. */
export type FieldValues = readonly string[];

/** One record of a page. No `before` is a new record, and no `after` a removed one. */
export type Change = { seq: number; id: string; before: FieldValues | null; after: FieldValues | null };

export function* changesIn(pages: readonly ChangePage[], fields: readonly Field[]): Generator<Change> {
  for (const page of pages) {
    const { seqs, actions } = page;
    const ids = idsIn(page);
    const columns = fields.map((field) => valuesIn(page, field));
    for (let at = 0; at < seqs.length; at++) {
      yield {
        seq: seqs[at],
        id: ids[at],
        before: actions[at] === 'c' ? null : columns.map(({ before }) => before[at]),
        after: actions[at] === 'r' ? null : columns.map(({ after }) => after[at]),
      };
    }
  }
}

/** A page of one of this page's records. */
export function onlyRecord({ seqs, ids, actions, columns }: ChangePage, at: number): ChangePage {
  const cell = (packed: Packed): Packed => pack([unpack(packed, seqs.length)[at]]);
  return {
    seqs: [seqs[at]],
    ids: cell(ids),
    actions: actions[at],
    columns: columns.map(({ field, before, after }) => ({
      field,
      before: cell(before),
      after: after === undefined ? after : cell(after),
    })),
  };
}

/** The page that takes this one back. */
export function invert({ seqs, ids, actions, columns }: ChangePage): ChangePage {
  return {
    seqs,
    ids,
    actions: actions.replace(/[cr]/g, (action) => (action === 'c' ? 'r' : 'c')),
    columns: columns.map((column) =>
      column.after === undefined
        ? column
        : { field: column.field, before: column.after, after: column.before },
    ),
  };
}

export type ChangeCounts = Record<Entity, Record<Action, number>>;

export function countActions(changes: ChangeSet): ChangeCounts {
  const count = (pages: ChangePage[]): Record<Action, number> => {
    const counts = { create: 0, update: 0, remove: 0 };
    for (const { actions } of pages) {
      for (const run of actions.match(/c+|u+|r+/g) ?? [])
        counts[ACTIONS['cur'.indexOf(run[0])]] += run.length;
    }
    return counts;
  };
  return {
    measures: count(changes.measures),
    attributes: count(changes.attributes),
    categories: count(changes.categories),
    objects: count(changes.objects),
  };
}

export function totalChanges(counts: ChangeCounts): number {
  return Object.values(counts).reduce((sum, { create, update, remove }) => sum + create + update + remove, 0);
}
