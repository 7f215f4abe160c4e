import { ExactSums } from '../model/exact-sums';
import type { Totals } from '../model/totals';
import { type ChangePage, slotsIn, valueField, valuesIn } from './change-set';

/** What changes of objects add to each category's own totals. A category is known by its id, and '' is none. */
export class Shifts {
  private readonly numbers = new Map<string, number>();
  private readonly counts = new ExactSums(0, 0);
  private readonly bySlot = new Map<number, ExactSums>();

  /** How many figures it holds. */
  get size(): number {
    return this.numbers.size * (1 + this.bySlot.size);
  }

  addPage(page: ChangePage): void {
    const [from, to] = this.count(page);
    for (const slot of slotsIn([page])) {
      const sums = this.sumsOf(slot);
      const { before, after } = valuesIn(page, valueField(slot));
      for (let at = 0; at < before.length; at++) {
        if (before[at] !== '') sums.addValue(from[at], 0, before[at], -1);
        if (after[at] !== '') sums.addValue(to[at], 0, after[at]);
      }
    }
  }

  add(other: Shifts): void {
    const places = Array.from(other.numbers.keys(), (id) => this.numberOf(id));
    const addAll = (sums: ExactSums, more: ExactSums): void => {
      sums.makeRoomFor(this.numbers.size);
      more.makeRoomFor(places.length);
      for (let from = 0; from < places.length; from++) sums.addFrom(places[from], more, from);
    };
    addAll(this.counts, other.counts);
    for (const [slot, more] of other.bySlot) addAll(this.sumsOf(slot), more);
  }

  /** Each category that was touched, with `null` for the unassigned objects. */
  *entries(): Generator<[string | null, Totals]> {
    const slots = this.slots();
    for (const [id, number] of this.numbers) {
      const sums = slots.map((of) => of?.totalsOf(number).sums[0] ?? 0n);
      yield [id || null, { objects: this.counts.totalsOf(number).objects, sums }];
    }
  }

  /** The sum over these categories. */
  totalOf(ids: readonly string[]): Totals {
    const numbers = ids.map((id) => this.numbers.get(id)).filter((number) => number !== undefined);
    const sumOf = (of: ExactSums, measures: number): Totals => {
      const sum = new ExactSums(1, measures);
      for (const number of numbers) sum.addFrom(0, of, number);
      return sum.totalsOf(0);
    };
    const sums = this.slots().map((of) => (of ? sumOf(of, 1).sums[0] : 0n));
    return { objects: sumOf(this.counts, 0).objects, sums };
  }

  /** The sums of every slot up to the highest, each with room for every category. */
  private slots(): (ExactSums | undefined)[] {
    const length = Math.max(-1, ...this.bySlot.keys()) + 1;
    return Array.from({ length }, (_, slot) => (this.bySlot.has(slot) ? this.sumsOf(slot) : undefined));
  }

  private numberOf(id: string): number {
    return this.numbers.get(id) ?? this.numbers.set(id, this.numbers.size).size - 1;
  }

  private sumsOf(slot: number): ExactSums {
    const sums = this.bySlot.get(slot) ?? new ExactSums(0, 1);
    this.bySlot.set(slot, sums);
    sums.makeRoomFor(this.numbers.size);
    return sums;
  }

  /** Counts each object out of one category and into another, and gives their numbers: -1 where it does not exist. */
  private count(page: ChangePage): [from: Int32Array, to: Int32Array] {
    const { before, after } = valuesIn(page, 'category');
    const [from, to] = [new Int32Array(before.length).fill(-1), new Int32Array(before.length).fill(-1)];
    for (let at = 0; at < before.length; at++) {
      if (page.actions[at] !== 'c') from[at] = this.numberOf(before[at]);
      if (page.actions[at] === 'r') continue;
      to[at] = from[at] >= 0 && before[at] === after[at] ? from[at] : this.numberOf(after[at]);
    }
    this.counts.makeRoomFor(this.numbers.size);
    for (let at = 0; at < before.length; at++) {
      if (from[at] >= 0) this.counts.count(from[at], -1);
      if (to[at] >= 0) this.counts.count(to[at], 1);
    }
    return [from, to];
  }
}
