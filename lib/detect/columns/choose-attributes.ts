import { caselessKey } from '../../base/ids';
import { MAX_ATTRIBUTES } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import { labelOf } from '../../core/rows/recipe';
import type { Layout } from '../layout/layout';
import type { StoreHints } from '../types';
import { idField, type Mapping, type NamedColumn } from './mapping';
import { columnsNamed } from './match-headers';

/** The columns that are kept as text: the chosen ones, and those named like a stored attribute. */
export function attributeColumns(layout: Layout, mapping: Mapping, hints: StoreHints): NamedColumn[] {
  const { fields, measures, attributes, ignored } = mapping;
  // A level or a manager may be an attribute as well, which then stays up to date.
  const taken = [
    fields[idField(mapping.kind)],
    fields.name,
    fields.category,
    ...measures.map(({ column }) => column),
    ...ignored,
  ];
  const chosen = attributes.map(({ column }) => column).concat(fields.picture ?? []);
  // Of two columns with one header, the chosen one is the attribute.
  const headers = chosen.map((column) => caselessKey(layout.headers[column]));
  const stored = columnsNamed(layout, hints.attributes).filter(
    (column) => !taken.includes(column) && !headers.includes(caselessKey(layout.headers[column])),
  );
  const columns = [...new Set([...chosen, ...stored])].sort((a, b) => a - b);
  if (columns.length > MAX_ATTRIBUTES)
    throw new Refusal(
      'limit',
      `That would keep ${columns.length} columns as attributes, and the limit is ${MAX_ATTRIBUTES}.`,
    );
  return columns.map((column) => ({ name: labelOf(layout, column), column }));
}

/** The attributes, each under a name that no measure and no other attribute has. */
export function withOwnNames({ measures, attributes }: Mapping): NamedColumn[] {
  const names = new Set(measures.map(({ name }) => caselessKey(name)));
  return attributes.map(({ name: label, column }) => {
    let name = label;
    for (let count = 2; names.has(caselessKey(name)); count++) name = `${label} (${count})`;
    names.add(caselessKey(name));
    return { name, column };
  });
}
