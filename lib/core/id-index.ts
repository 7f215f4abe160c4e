import type { KeyOf } from './ids';

// Differs from run to run, so that no file can be made to collide.
const SEED = (Math.random() * 2 ** 32) | 0;

function hashOf(key: string): number {
  let hash = SEED;
  for (let at = 0; at < key.length; at++) {
    hash = Math.imul(hash ^ key.charCodeAt(at), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

/**
 * Gives each id the next place from 0, and finds it again by its key. At a million ids it is about twice
 * as quick as a `Map` of keys: it never grows, keeps no key, and has each hash beside its place.
 */
export class IdIndex {
  /** In their first spelling. */
  readonly ids: string[] = [];
  /** Pairs of a hash and its id's place plus one. */
  private readonly slots: Int32Array;

  /** `most` is how many ids it will hold at most. */
  constructor(
    most: number,
    private readonly keyOf: KeyOf,
  ) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(4 * most + 4)));
  }

  get size(): number {
    return this.ids.length;
  }

  get(id: string): number | undefined {
    const key = this.keyOf(id);
    const place = this.slots[this.slotOf(key, hashOf(key)) + 1];
    return place === 0 ? undefined : place - 1;
  }

  /** The place of each id, or -1. In separate passes, so that the processor waits for many reads at once. */
  getAll(ids: readonly string[]): Int32Array {
    const { slots, keyOf } = this;
    const mask = slots.length - 2;
    const places = new Int32Array(ids.length);
    for (let at = 0; at < ids.length; at++) places[at] = hashOf(keyOf(ids[at]));
    for (let at = 0; at < ids.length; at++) {
      let slot = places[at] & mask;
      while (slots[slot + 1] !== 0 && slots[slot] !== places[at]) slot = (slot + 2) & mask;
      places[at] = slots[slot + 1] - 1;
    }
    const lengths = new Int32Array(ids.length);
    for (let at = 0; at < ids.length; at++) if (places[at] >= 0) lengths[at] = this.ids[places[at]].length;
    for (let at = 0; at < ids.length; at++) {
      const isSure = places[at] < 0 || (lengths[at] === ids[at].length && this.ids[places[at]] === ids[at]);
      if (!isSure) places[at] = this.get(ids[at]) ?? -1;
    }
    return places;
  }

  has(id: string): boolean {
    return this.get(id) !== undefined;
  }

  /** The id's place: the one it had, or else a new one. */
  add(id: string): number {
    const key = this.keyOf(id);
    const hash = hashOf(key);
    const slot = this.slotOf(key, hash);
    if (this.slots[slot + 1] === 0) {
      this.slots[slot] = hash;
      this.slots[slot + 1] = this.ids.push(id);
    }
    return this.slots[slot + 1] - 1;
  }

  private slotOf(key: string, hash: number): number {
    const { slots, ids, keyOf } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    while (slots[slot + 1] !== 0 && (slots[slot] !== hash || keyOf(ids[slots[slot + 1] - 1]) !== key))
      slot = (slot + 2) & mask;
    return slot;
  }
}
