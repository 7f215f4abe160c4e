import { pack } from '../model/packed';
import type { Definitions } from '../model/records';
import { type ChangeSet, ENTITIES, valuesIn } from './change-set';
import { definitionOf } from './fields';

/**
 * What a digest is the hash of: each record's id and action, and the old and new value of each field that changes.
 * So a change to anything else does not block. No stored text holds a NUL, so these texts read only one way.
 */
export function* digestTexts(changes: ChangeSet, definitions: Definitions): Generator<string> {
  for (const entity of ENTITIES) {
    for (const page of changes[entity]) {
      yield `\0\0${entity}\0${page.actions}\0${page.ids}`;
      for (const { field, ...packed } of page.columns) {
        if (packed.after === undefined) continue;
        // By name, since another import may take the slot that a new measure was to have.
        const named = definitionOf(field, definitions);
        yield `\0${named ? `#${field[0]}${named.name}` : field}`;
        const { before, after } = valuesIn(page, field);
        const allChange = before.every((value, at) => value !== after[at]);
        const changed = (values: string[]): string =>
          pack(values.map((value, at) => (before[at] === after[at] ? '' : value)));
        yield `\0=${allChange ? packed.before : changed(before)}`;
        yield `\0=${allChange ? packed.after : changed(after)}`;
      }
    }
  }
}
