import { caselessKey, cleanText, type KeyOf } from './ids';

// Differs from run to run, so that no file can be made to collide.
const SEED = (Math.random() * 2 ** 32) | 0;

const [SPACE, CAPITAL_A, CAPITAL_Z, SMALL_A, TILDE] = [32, 65, 90, 97, 126];

/** Ids are hashed in runs of this many, whose slots all fit the processor's cache. */
const RUN = 2_000;

function mix(hash: number, code: number): number {
  const mixed = Math.imul(hash ^ code, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

function hashOfKey(key: string): number {
  let hash = SEED;
  for (let at = 0; at < key.length; at++) hash = mix(hash, key.charCodeAt(at));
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
  /** Takes what `hashRun` reads ahead, or the compiler would drop the reads. */
  private readonly fetched = new Int32Array(1);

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
    const place = this.slots[this.slotOf(id, this.hashOf(id)) + 1];
    return place === 0 ? undefined : place - 1;
  }

  /** The place of each id, or -1. In separate passes, so that the processor waits for many reads at once. */
  getAll(ids: readonly string[]): Int32Array {
    const { slots } = this;
    const mask = slots.length - 2;
    const places = new Int32Array(ids.length);
    this.hashRun(ids, places, 0, ids.length);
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
    return this.addHashed(id, this.hashOf(id));
  }

  /** The place of each id, as `add` gives it. */
  addAll(ids: readonly string[]): Int32Array {
    const places = new Int32Array(ids.length);
    for (let from = 0; from < ids.length; from += RUN) {
      const to = Math.min(from + RUN, ids.length);
      this.hashRun(ids, places, from, to);
      for (let at = from; at < to; at++) places[at] = this.addHashed(ids[at], places[at]);
    }
    return places;
  }

  /** Fills an empty index, and gives the first id that stands twice, if one does. */
  addDistinct(ids: readonly string[]): string | undefined {
    const places = this.addAll(ids);
    return this.size < ids.length ? ids[places.findIndex((place, at) => place < at)] : undefined;
  }

  /** Also reads each one's slot, in a pass without branches, so that the processor waits for many reads at once. */
  private hashRun(ids: readonly string[], hashes: Int32Array, from: number, to: number): void {
    const { slots, fetched } = this;
    const mask = slots.length - 2;
    for (let at = from; at < to; at++) hashes[at] = this.hashOf(ids[at]);
    for (let at = from; at < to; at++) fetched[0] = slots[hashes[at] & mask];
  }

  private addHashed(id: string, hash: number): number {
    const slot = this.slotOf(id, hash);
    if (this.slots[slot + 1] === 0) {
      this.slots[slot] = hash;
      this.slots[slot + 1] = this.ids.push(id);
    }
    return this.slots[slot + 1] - 1;
  }

  /** The hash of the id's key. Most ids are plain enough to have it without the key, unless that is a host's own. */
  private hashOf(id: string): number {
    const { keyOf } = this;
    if (keyOf !== caselessKey && keyOf !== cleanText) return hashOfKey(keyOf(id));
    const toSmall = keyOf === caselessKey ? SMALL_A - CAPITAL_A : 0;
    let hash = SEED;
    for (let at = 0; at < id.length; at++) {
      const code = id.charCodeAt(at);
      const isPlain = code > SPACE ? code <= TILDE : code === SPACE && at > 0 && at < id.length - 1;
      if (!isPlain) return hashOfKey(keyOf(id));
      hash = mix(hash, code >= CAPITAL_A && code <= CAPITAL_Z ? code + toSmall : code);
    }
    return hash;
  }

  private slotOf(id: string, hash: number): number {
    const { slots, ids, keyOf } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const held = ids[slots[slot + 1] - 1];
      if (held === id || keyOf(held) === keyOf(id)) break;
    }
    return slot;
  }
}
