import type { KeyOf } from '../../base/ids';
import { type Change, type ChangePage, type Field, idsIn, valuesIn } from '../changes/change-set';

/** The `seq`s from `first` to `last`. */
export type SeqRange = { first: number; last: number };

function valuesAt(columns: string[][], at: number): string[] {
  const values = new Array<string>(columns.length);
  for (let column = 0; column < columns.length; column++) values[column] = columns[column][at];
  return values;
}

/** Folds the pages of many imports, oldest first, into one change an object: from its first state to its last. */
export class NetChanges {
  private readonly bySeq: (Change | undefined)[];

  /** It takes only the objects in `range`, which bounds its memory. */
  constructor(
    private readonly range: SeqRange,
    private readonly fields: { before: readonly Field[]; after: readonly Field[] },
  ) {
    this.bySeq = new Array(range.last - range.first + 1);
  }

  add(page: ChangePage): void {
    const { seqs, actions } = page;
    const { bySeq, fields } = this;
    const ids = idsIn(page);
    const earlier = fields.before.map((field) => valuesIn(page, field));
    const before = earlier.map((sides) => sides.before);
    const after = fields.after.map(
      (field, at) => (field === fields.before[at] ? earlier[at] : valuesIn(page, field)).after,
    );
    for (let at = 0; at < seqs.length; at++) {
      const place = seqs[at] - this.range.first;
      if (place < 0 || place >= bySeq.length) continue;
      const last = actions[at] === 'r' ? null : valuesAt(after, at);
      const known = bySeq[place];
      if (known) known.after = last;
      else {
        const first = actions[at] === 'c' ? null : valuesAt(before, at);
        bySeq[place] = { seq: seqs[at], id: ids[at], before: first, after: last };
      }
    }
  }

  /** An object that came and went in between has neither side. */
  changes(): Change[] {
    return this.bySeq.filter((change) => change !== undefined);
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
