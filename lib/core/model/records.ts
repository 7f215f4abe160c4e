import type { Values } from './values';

// `seq` is a record's place in the order of first import. It is 0 until the record is written,
// and never given out twice, so an undo can put a record back where it was.
// One record refers to another by the stored spelling of its id, so references compare with `===`.

export type Category = { seq: number; id: string; name: string; parent: string | null };

export type StoredObject = { seq: number; id: string; name: string; category: string | null; values: Values };

/** `slot` is the measure's place in every object's values. Like `seq`, it is never given out twice. */
export type Measure = { slot: number; name: string };
