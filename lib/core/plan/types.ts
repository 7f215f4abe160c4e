import { type ChangePage, type ChangeSet, type Entity, noChanges } from '../changes/change-set';
import type { Catalog } from '../model/catalog';
import type { FindObjects } from '../model/found';
import type { ObjectPage } from '../model/object-page';
import type { Definitions } from '../model/records';

/** What the store says to one entry of a batch. One digit each, so that a million travel as one text. */
export const Verdict = {
  unchanged: 0,
  update: 1,
  create: 2,
  /** The entry's own record, be it a category. */
  objectNotFound: 3,
  /** An object's category, or a category's parent. */
  categoryNotFound: 4,
  neitherFound: 5,
  /** The parent is in the file, but its own row was set aside and it is not stored. */
  parentSetAside: 6,
  cycle: 7,
  /** Of an assignment: the object is in place, and only its attributes change. */
  attributesOnly: 8,
} as const;
export type Verdict = (typeof Verdict)[keyof typeof Verdict];

export const isSkipped = (verdict: number): boolean =>
  verdict > Verdict.create && verdict !== Verdict.attributesOnly;

/** A problem that only the plan can word. Those that a verdict tells in full are worded in `review`. */
export type PlanProblem = { code: string; id: string; message: string; entries: number[] };

export type Plan = {
  changes: ChangeSet;
  verdicts: Uint8Array;
  problems: PlanProblem[];
  notices: string[];
  /** How many stored objects an objects file lacks. */
  missing?: number;
  /** How many stored records a file could remove, if it had no rows. */
  removable?: number;
};

export function emptyPlan(): Plan {
  return { changes: noChanges(), verdicts: new Uint8Array(), problems: [], notices: [] };
}

/** What an earlier import changed, the definitions at that time, and its latest undo. */
export type EarlierImport = {
  changes: ChangeSet;
  definitions: Definitions;
  undoneBy?: number;
  /** The pages of later imports that may hold any of these records, newest first. */
  laterPages(entity: Entity, seqs: readonly number[]): AsyncIterable<{ import: number; page: ChangePage }>;
};

/** All that planning may ask of the store. Objects come in the order of their `seq`. */
export type StoreLookups = {
  catalog: Catalog;
  findObjects: FindObjects;
  /** The same without their attributes, which a move has no use for. */
  findBareObjects: FindObjects;
  allObjects(): AsyncIterable<ObjectPage>;
  /** Those of these objects that still exist. */
  objectsAt(seqs: readonly number[]): Promise<ObjectPage>;
  earlierImport(id: number): Promise<EarlierImport>;
  amendmentsOf(id: number): Promise<number[]>;
};
