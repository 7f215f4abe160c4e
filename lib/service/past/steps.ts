import { LRUCache } from 'lru-cache';
import type { ChangePage, Entity } from '../../core/changes/change-set';
import { Shifts } from '../../core/changes/shifts';
import type { Receipt } from '../../core/model/receipt';
import type { OutlineChanges } from '../../core/past/rewind';
import { importsBetween, type MarkedImport } from '../../store/history';
import { pagesBetween, type Span } from '../../store/past';
import type { Tx } from '../../store/store';

const recordsIn = (pages: ChangePage[]): number => pages.reduce((sum, { seqs }) => sum + seqs.length, 0);

// An import never changes, so what is read of it outlasts later commits. Each bound is some 100 MB.
const outlines = new LRUCache<string, OutlineChanges>({
  maxSize: 1_000_000,
  sizeCalculation: ({ categories }) => 20 + recordsIn(categories),
});
const shifts = new LRUCache<string, Shifts>({ maxSize: 2_000_000, sizeCalculation: ({ size }) => 20 + size });

/** An import's pages of one entity. Its counts save asking for those that it has none of. */
export async function* pagesOfImport(
  tx: Tx,
  { id, changes }: MarkedImport,
  entity: Entity,
): AsyncGenerator<ChangePage> {
  if (Object.values(changes[entity]).some(Boolean)) yield* pagesBetween(tx, entity, { from: id - 1, to: id });
}

async function outlineChangesOf(tx: Tx, one: MarkedImport): Promise<OutlineChanges> {
  const cached = outlines.get(one.mark);
  if (cached) return cached;
  const changes: OutlineChanges = { measures: [], categories: [] };
  for (const entity of ['measures', 'categories'] as const)
    for await (const page of pagesOfImport(tx, one, entity)) changes[entity].push(page);
  outlines.set(one.mark, changes);
  return changes;
}

async function shiftsOf(tx: Tx, one: MarkedImport): Promise<Shifts> {
  const cached = shifts.get(one.mark);
  if (cached) return cached;
  const found = new Shifts();
  for await (const page of pagesOfImport(tx, one, 'objects')) found.addPage(page);
  shifts.set(one.mark, found);
  return found;
}

/** Over many imports. Those that no trend has read go straight into the sum, since keeping each apart costs as much again. */
export async function shiftsOver(tx: Tx, imports: readonly MarkedImport[]): Promise<Shifts> {
  const sum = new Shifts();
  for (const one of imports) {
    const cached = shifts.get(one.mark);
    if (cached) sum.add(cached);
    else for await (const page of pagesOfImport(tx, one, 'objects')) sum.addPage(page);
  }
  return sum;
}

/** An import, and what it takes to go back over it. */
export type Step = { receipt: Receipt; outline(): Promise<OutlineChanges>; shifts(): Promise<Shifts> };

/** The imports of a span, newest first. */
export async function stepsBack(tx: Tx, span: Span): Promise<Step[]> {
  return (await importsBetween(tx, span)).map((receipt) => ({
    receipt,
    outline: () => outlineChangesOf(tx, receipt),
    shifts: () => shiftsOf(tx, receipt),
  }));
}
