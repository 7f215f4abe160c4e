import type { CategoryIds } from '../model/object-page';
import { type Changes, noChanges, type PlannedChanges } from '../model/records';
import { type Chunk, packChanges, unpackChunk } from './change-log';
import { Moves } from './moves';

// A preview's changes travel in chunks, and the browser opens only those that it shows.

/** One of the history's chunks, or a page of moves with only what is shown of them. */
export type PreviewChunk = { entity: Chunk['entity'] | 'moves'; size: number; body: string };

/** Categories go by their numbers. */
type PackedMoves = [ids: string[], names: string[], from: number[], to: number[]];

export function* previewChunks(changes: PlannedChanges): Generator<PreviewChunk> {
  const { objects } = changes;
  if (!(objects instanceof Moves)) return yield* packChanges(changes);
  yield* packChanges({ ...changes, objects: [] });
  for (const { texts, categories, targets } of objects.pages) {
    const packed: PackedMoves = [texts('id'), texts('name'), Array.from(categories), Array.from(targets)];
    yield { entity: 'moves', size: targets.length, body: JSON.stringify(packed) };
  }
}

/** Only for showing: moved objects come without their `seq` and values. */
export function changesToShow({ entity, body }: PreviewChunk, categoryIds: CategoryIds): Changes {
  if (entity !== 'moves') return unpackChunk({ entity, body });
  const [ids, names, from, to] = JSON.parse(body) as PackedMoves;
  const objects = ids.map((id, at) => ({
    before: { seq: 0, id, name: names[at], category: categoryIds[from[at]], values: '' },
    after: { seq: 0, id, name: names[at], category: categoryIds[to[at]], values: '' },
  }));
  return { ...noChanges(), objects };
}
