/** By a count of bytes, the mask that keeps so many of a word. */
const FIRST_BYTES = Int32Array.of(0, 0xff, 0xffff, 0xffffff, -1);

/**
 * Remembers a number for each run of bytes, so that a category's cell is decoded and looked up only once.
 * A slot has four numbers, which hold the first eight bytes, the length with the value, and where the other bytes are kept:
 * for most ids a look-up touches one cache line.
 */
export class ByteCache {
  private readonly slots: Int32Array;
  private readonly most: number;
  private readonly tails: Uint8Array;
  private tailsUsed = 0;
  private count = 0;

  /** There is room for more than `expected`, but not for all the ways in which a file can spell an id. */
  constructor(
    expected: number,
    private readonly compute: (bytes: Uint8Array) => number,
  ) {
    const size = 2 ** Math.ceil(Math.log2(2.5 * expected + 1024));
    this.slots = new Int32Array(size * 4);
    this.most = Math.floor(0.8 * size);
    // Memory that is never written costs nothing.
    this.tails = new Uint8Array(size * 64);
  }

  /**
   * What `compute` gives for the bytes, a number below 2^21 or a negative one for none. `known` spares the call.
   * `words` views the same bytes, and eight more.
   */
  get(bytes: Uint8Array, words: DataView, from: number, to: number, known = -1): number {
    const length = to - from;
    const inlineEnd = Math.min(to, from + 8);
    const low = words.getInt32(from, true) & FIRST_BYTES[Math.min(length, 4)];
    const high = length > 4 ? words.getInt32(from + 4, true) & FIRST_BYTES[inlineEnd - from - 4] : 0;
    let at = inlineEnd;
    let hash = low ^ Math.imul(high, 0x85ebca6b);
    for (; at < to; at++) hash = Math.imul(hash ^ (hash >>> 15), 0x01000193) ^ bytes[at];

    const { slots, tails } = this;
    const mask = slots.length - 4;
    // Only the top bits of a product depend on all the bytes.
    let slot = (Math.imul(hash, 0x9e3779b1) >>> Math.clz32(mask)) & mask;
    for (; slots[slot + 2] !== 0; slot = (slot + 4) & mask) {
      if (slots[slot] !== low || slots[slot + 1] !== high || (slots[slot + 2] & 1023) !== length) continue;
      let tail = slots[slot + 3];
      for (at = inlineEnd; at < to && tails[tail] === bytes[at]; at++) tail++;
      if (at === to) return (slots[slot + 2] >>> 10) - 1;
    }
    const value = known >= 0 ? known : this.compute(bytes.subarray(from, to));
    // Misses are not kept, so that they can't crowd out the rest.
    if (value < 0 || length >= 1024 || this.count >= this.most || this.tailsUsed + length > tails.length)
      return value;
    slots[slot] = low;
    slots[slot + 1] = high;
    slots[slot + 2] = ((value + 1) << 10) | length;
    slots[slot + 3] = this.tailsUsed;
    for (at = inlineEnd; at < to; at++) tails[this.tailsUsed++] = bytes[at];
    this.count++;
    return value;
  }
}
