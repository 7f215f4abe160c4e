import { type ChangePage, type Field, isAttribute, valuesIn } from '../changes/change-set';
import type { SeqRange } from '../past/net-changes';

const [UNKNOWN, ABSENT, THERE] = [0, 1, 2];

/**
 * Some fields of the objects in a range, as they stood at one time. It is told of the later imports, oldest first, and
 * last of the present. The first to speak of a value has it as it was then.
 */
export class ObjectsThen {
  private readonly states: Uint8Array;
  private readonly columns: (string | undefined)[][];

  constructor(
    private readonly range: SeqRange,
    private readonly fields: readonly Field[],
  ) {
    this.states = new Uint8Array(range.last - range.first + 1);
    this.columns = fields.map(() => new Array(this.states.length).fill(undefined));
  }

  addLaterChanges(page: ChangePage): void {
    const places = this.meet(page.seqs, (at) => page.actions[at] !== 'c');
    this.fields.forEach((field, column) => {
      const { before, after } = valuesIn(page, field);
      // A page says nothing of an attribute that stays as it is.
      const isSilent = isAttribute(field) ? (at: number) => before[at] === after[at] : () => false;
      for (let at = 0; at < places.length; at++)
        if (places[at] >= 0 && !isSilent(at)) this.columns[column][places[at]] ??= before[at];
    });
  }

  addPresent(seqs: Int32Array, valuesOf: (field: Field) => string[]): void {
    const places = this.meet(seqs, () => true);
    this.fields.forEach((field, column) => {
      const values = valuesOf(field);
      for (let at = 0; at < places.length; at++)
        if (places[at] >= 0) this.columns[column][places[at]] ??= values[at];
    });
  }

  finish(): { seqs: Int32Array; valuesOf(field: Field): string[] } {
    const places: number[] = [];
    for (let place = 0; place < this.states.length; place++)
      if (this.states[place] === THERE) places.push(place);
    return {
      seqs: new Int32Array(places.map((place) => this.range.first + place)),
      valuesOf: (field) => {
        const column = this.columns[this.fields.indexOf(field)];
        return places.map((place) => column[place] ?? '');
      },
    };
  }

  /** Each object's place in the range, or -1 if it lies outside or did not exist then. */
  private meet(seqs: ArrayLike<number>, existed: (at: number) => boolean): Int32Array {
    const { states } = this;
    const places = new Int32Array(seqs.length);
    for (let at = 0; at < seqs.length; at++) {
      const place = seqs[at] - this.range.first;
      if (states[place] === UNKNOWN) states[place] = existed(at) ? THERE : ABSENT;
      places[at] = states[place] === THERE ? place : -1;
    }
    return places;
  }
}
