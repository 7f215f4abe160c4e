import type { Catalog } from '../model/catalog';
import type { FindObjects } from '../model/found';
import type { Changes, Measure, StoredObject } from '../model/records';

/** What the store says to one entry of a batch. One digit each, so that a million travel as one text. */
export const Verdict = {
  unchanged: 0,
  update: 1,
  create: 2,
  objectNotFound: 3,
  /** An object's category, or a category's parent. */
  categoryNotFound: 4,
  neitherFound: 5,
  /** The parent is in the file, but its own row was set aside and it is not stored. */
  parentSetAside: 6,
  cycle: 7,
} as const;
export type Verdict = (typeof Verdict)[keyof typeof Verdict];

/** A problem that only the plan can word. Those that a verdict tells in full are worded in `review`. */
export type PlanProblem = { code: string; id: string; message: string; entries: number[] };

export type Plan<C = Changes> = {
  changes: C;
  verdicts: Uint8Array;
  problems: PlanProblem[];
  notices: string[];
};

/** All that planning may ask of the store. */
export type Lookups = {
  catalog: Catalog;
  findObjects: FindObjects;
  /** Every object, a page at a time. */
  allObjects(): AsyncIterable<StoredObject[]>;
  /** What an earlier import changed, the measures at that time, and its latest undo. */
  earlierImport(id: number): Promise<{ changes: Changes; measures: Measure[]; undoneBy?: number }>;
};
