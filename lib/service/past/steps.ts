import { LRUCache } from 'lru-cache';
import type { ChangePage, Entity } from '../../core/changes/change-set';
import { Shifts } from '../../core/changes/shifts';
import type { Step } from '../../core/past/rewind';
import { importsBetween, type MarkedImport } from '../../store/history';
import { firstImportOfObjects, pagesBetween, type Span } from '../../store/past';
import type { Tx } from '../../store/store';

const recordsIn = (pages: ChangePage[]): number => pages.reduce((sum, { seqs }) => sum + seqs.length, 0);

/** An import never changes, so its step outlasts later commits. This bound is some 100 MB. */
const steps = new LRUCache<string, Step>({
  maxSize: 2_000_000,
  sizeCalculation: ({ categories, shifts }) => 20 + recordsIn(categories) + (shifts?.size ?? 0),
});

/** An import's pages of one entity. Its counts save asking for those that it has none of. */
export async function* pagesOfImport(
  tx: Tx,
  { id, changes }: MarkedImport,
  entity: Entity,
): AsyncGenerator<ChangePage> {
  if (Object.values(changes[entity]).some(Boolean)) yield* pagesBetween(tx, entity, { from: id - 1, to: id });
}

async function readStep(tx: Tx, one: MarkedImport, bringsFirstObjects: boolean): Promise<Step> {
  const step: Step = { measures: [], categories: [] };
  for (const entity of ['measures', 'categories'] as const)
    for await (const page of pagesOfImport(tx, one, entity)) step[entity].push(page);
  if (bringsFirstObjects) return step;
  const shifts = new Shifts();
  for await (const page of pagesOfImport(tx, one, 'objects')) shifts.addPage(page);
  return { ...step, shifts };
}

/** The imports of a span, newest first, each with a way to get what it did to the tree and the totals. */
export async function stepsBack(
  tx: Tx,
  span: Span,
): Promise<{ receipt: MarkedImport; step(): Promise<Step> }[]> {
  const first = await firstImportOfObjects(tx);
  return (await importsBetween(tx, span)).map((receipt) => ({
    receipt,
    async step() {
      const step = steps.get(receipt.mark) ?? (await readStep(tx, receipt, receipt.id === first));
      steps.set(receipt.mark, step);
      return step;
    },
  }));
}
