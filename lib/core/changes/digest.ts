import { pack } from '../model/packed';
import type { Definitions } from '../model/records';
import {
  type ChangePage,
  type ChangeSet,
  ENTITIES,
  type FieldColumn,
  isAttribute,
  valuesIn,
} from './change-set';
import { definitionOf } from './fields';

/** A column's two sides, blank for each record that keeps its value. */
function changedSides(page: ChangePage, column: FieldColumn): [before: string, after?: string] {
  // Only an updated record can keep a value, and an attribute that it keeps is blank already.
  if (!page.actions.includes('u') || isAttribute(column.field)) return [column.before, column.after];
  const { before, after } = valuesIn(page, column.field);
  if (before.every((value, at) => value !== after[at])) return [column.before, column.after];
  const changed = (values: string[]): string =>
    pack(values.map((value, at) => (before[at] === after[at] ? '' : value)));
  return [changed(before), changed(after)];
}

/**
 * What a digest is the hash of: each record's id and action, and the old and new value of each field that changes.
 * So a change to anything else does not block. No stored text holds a NUL, so these texts read only one way.
 */
export function* digestTexts(changes: ChangeSet, definitions: Definitions): Generator<string> {
  for (const entity of ENTITIES) {
    for (const page of changes[entity]) {
      yield `\0\0${entity}\0${page.actions}\0${page.ids}`;
      for (const column of page.columns) {
        const { field, after } = column;
        if (after === undefined) continue;
        // By name, since another import may take the slot that a new measure was to have.
        const named = definitionOf(field, definitions);
        yield `\0${named ? `#${field[0]}${named.name}` : field}`;
        for (const side of changedSides(page, column)) yield `\0=${side}`;
      }
    }
  }
}
