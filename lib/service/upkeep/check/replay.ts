import {
  type ChangePage,
  changesIn,
  type Entity,
  type Field,
  type FieldValues,
  isAttribute,
} from '../../../core/changes/change-set';
import { fieldsOf } from '../../../core/changes/fields';
import { hashOf } from './audit';

/** Of a record's attributes, or else of all its other fields. Hashes of fields add up, so a change can be added too. */
function hashOfFields(fields: readonly Field[], values: FieldValues | null, ofAttributes: boolean): number {
  let hash = 0;
  for (let at = 0; values && at < fields.length; at++)
    if (values[at] && isAttribute(fields[at]) === ofAttributes)
      hash = (hash + hashOf(values[at], hashOf(fields[at]))) | 0;
  return hash;
}

function hashOfRecord(id: string, fields: readonly Field[], values: FieldValues): number {
  return (hashOf(id) + hashOfFields(fields, values, false)) | 0;
}

/** Plays one entity's history from the start. It keeps only a hash of each record, by its `seq`. */
export class Replay {
  /** The highest `seq` that the history or the store has. */
  highest = -1;
  private readonly states: (number | undefined)[] = [];
  /** Apart, since a page has only the attributes that it changes. */
  private readonly attributes: number[] = [];

  constructor(private readonly entity: Entity) {}

  /** Gives the id of the first record that the page does not find as the history has left it, if there is one. */
  play(page: ChangePage): string | undefined {
    const fields = fieldsOf(this.entity, [page]);
    let stray: string | undefined;
    for (const { seq, id, before, after } of changesIn([page], fields)) {
      if (this.states[seq] !== (before ? hashOfRecord(id, fields, before) : undefined))
        stray ??= id || (before ?? after)?.[0];
      this.states[seq] = after ? hashOfRecord(id, fields, after) : undefined;
      const change = hashOfFields(fields, after, true) - hashOfFields(fields, before, true);
      this.attributes[seq] = ((this.attributes[seq] ?? 0) + change) | 0;
      this.highest = Math.max(this.highest, seq);
    }
    return stray;
  }

  /** Whether a stored record is as the history has left it. Ask once for each, after the last page. */
  endsIn(seq: number, id: string, fields: readonly Field[], values: FieldValues): boolean {
    const state = this.states[seq];
    this.states[seq] = undefined;
    this.highest = Math.max(this.highest, seq);
    return (
      state === hashOfRecord(id, fields, values) &&
      this.attributes[seq] === hashOfFields(fields, values, true)
    );
  }

  /** How many records the history has left that nobody asked about. */
  get unseen(): number {
    return Object.values(this.states).filter((state) => state !== undefined).length;
  }
}
