import { counted } from '../../../base/wording';
import type { Tx } from '../../../store/store';
import type { TableRow } from '../../../store/upkeep/table-rows';

/** Something that is wrong. It has a `repair` where the right value can be derived. */
export type Finding = { message: string; repair?(): Promise<void>; isOfHistory?: true; isOfProfile?: true };

/** What every part of the check needs. All of it is read past the caches and the writer's own code. */
export type Audited = {
  tx: Tx;
  meta: TableRow<'meta'>;
  measures: TableRow<'measures'>[];
  attributes: TableRow<'attributes'>[];
  categories: TableRow<'categories'>[];
  /** A category's id by its `seq`: '' for none, and `#7` for one that is gone. */
  idOf(category: number | null): string;
};

/** One part of the check. It is shown the objects a page at a time, so that they are read only once. */
export type Audit = { take(objects: TableRow<'objects'>[]): void; finish(): Promise<Finding[]> };

/** `3 objects, first "A1"`. */
export function some(count: number, noun: string, first: string): string {
  return count === 1 ? `${noun} ${first}` : `${counted(count, noun)}, first ${first}`;
}

/** Tells texts apart but for one pair in four billion, and can be added up in any order. */
export function hashOf(text: string, seed = 0): number {
  let hash = seed ^ 0x811c9dc5;
  for (let at = 0; at < text.length; at++) {
    hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}
