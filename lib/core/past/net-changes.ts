import type { KeyOf } from '../../base/ids';
import { type Change, type ChangePage, type Field, idsIn, valuesIn } from '../changes/change-set';

/** The `seq`s from `first` to `last`. */
export type SeqRange = { first: number; last: number };

/** What is kept of each object. Without its `id` and name, half as many texts are unpacked and held. */
export type Wanted = { before: readonly Field[]; after: readonly Field[]; ids: boolean; names: boolean };

const [TOUCHED, BEFORE, AFTER] = [1, 2, 4];

/** Folds the pages of many imports, oldest first, into one change an object: from its first state to its last. */
export class NetChanges {
  /** By an object's place in the range: whether it was touched, and on which sides it exists. */
  private readonly marks: Uint8Array;
  private readonly ids: string[];
  /** A column for each field. Records would outlive many collections, and double the time. */
  private readonly before: string[][];
  private readonly after: string[][];

  /** It takes only the objects in `range`, which bounds its memory. */
  constructor(
    private readonly range: SeqRange,
    private readonly wanted: Wanted,
  ) {
    const size = range.last - range.first + 1;
    const column = (): string[] => new Array<string>(size).fill('');
    this.marks = new Uint8Array(size);
    this.ids = column();
    this.before = wanted.before.map(column);
    this.after = wanted.after.map(column);
  }

  add(page: ChangePage): void {
    const { seqs, actions } = page;
    const { marks, wanted } = this;
    const { first } = this.range;
    const inRange: number[] = [];
    const untouched: number[] = [];
    for (let at = 0; at < seqs.length; at++) {
      const place = seqs[at] - first;
      if (place < 0 || place >= marks.length) continue;
      inRange.push(at);
      if (marks[place] === 0) untouched.push(at);
      const earlier =
        marks[place] === 0 ? TOUCHED | (actions[at] === 'c' ? 0 : BEFORE) : marks[place] & ~AFTER;
      marks[place] = earlier | (actions[at] === 'r' ? 0 : AFTER);
    }
    const copy = (values: string[], rows: number[], column: string[]): void => {
      for (const at of rows) column[seqs[at] - first] = values[at];
    };
    if (wanted.ids) copy(idsIn(page), untouched, this.ids);
    wanted.before.forEach((field, at) => {
      if (field === 'name' && !wanted.names) return;
      const sides = valuesIn(page, field);
      copy(sides.before, untouched, this.before[at]);
      const later = wanted.after[at];
      if (later) copy((later === field ? sides : valuesIn(page, later)).after, inRange, this.after[at]);
    });
  }

  /** An object that came and went in between has neither side. */
  *changes(): Generator<Change> {
    for (let place = 0; place < this.marks.length; place++) {
      const mark = this.marks[place];
      if (mark === 0) continue;
      yield {
        seq: this.range.first + place,
        id: this.ids[place],
        before: mark & BEFORE ? this.before.map((column) => column[place]) : null,
        after: mark & AFTER ? this.after.map((column) => column[place]) : null,
      };
    }
  }
}

/** Of objects that were made or removed: one that was removed and then made again under its id is one object. */
export function joinById(changes: readonly Change[], keyOf: KeyOf): Change[] {
  const removed = new Map(changes.filter(({ after }) => !after).map((change) => [keyOf(change.id), change]));
  const joined = new Set<Change>();
  return changes
    .map((change) => {
      const earlier = change.after && removed.get(keyOf(change.id));
      if (!earlier || joined.has(earlier)) return change;
      joined.add(earlier);
      return { ...change, before: earlier.before };
    })
    .filter((change) => !joined.has(change));
}
