import { encodePreview } from '../../core/review/preview';
import type { Assignment, AssignmentsBatch } from '../../core/rows/batch';
import { readCatalog } from '../../store/catalog';
import { allObjects } from '../../store/objects';
import type { Tx } from '../../store/store';
import { type Caller, read } from '../access';
import { preview } from './preview';

const MOST = { times: 4, milliseconds: 600 };

/** Moves the first objects all over the tree. */
async function madeUpBatch(tx: Tx, size: number): Promise<AssignmentsBatch> {
  const catalog = await readCatalog(tx);
  const forward = catalog.tree.nodes
    .slice(0, size)
    .map(({ id }): Assignment => ({ category: id, objects: [] }));
  let moved = 0;
  for await (const page of forward.length > 0 ? allObjects(tx, catalog) : []) {
    for (const { id } of page) forward[moved++ % forward.length].objects.push(id);
    if (moved >= size) break;
  }
  return { kind: 'assignments', forward };
}

/**
 * Previews about `size` moves ahead of a thread's first job, which then finds the tree read and much of the code
 * compiled. Writes nothing, and returns how many texts the last preview had.
 */
export async function rehearsePreview(caller: Caller, { size }: { size: number }): Promise<number> {
  const until = performance.now() + MOST.milliseconds;
  const batch = await read(caller, 'importer', (tx) => madeUpBatch(tx, size));
  for (let time = 1; ; time++) {
    const { length } = [...encodePreview(await preview(caller, batch))];
    if (time === MOST.times || performance.now() > until) return length;
  }
}
