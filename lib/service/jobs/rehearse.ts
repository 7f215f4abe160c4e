import type { AssignmentsBatch } from '../../core/batch';
import { readCatalog } from '../../store/catalog';
import { allObjects } from '../../store/objects';
import type { Store, Tx } from '../../store/store';
import { localActor } from '../access';
import { JOBS } from './jobs';

const MOST = { times: 4, milliseconds: 600 };

/** Moves the first page of objects all over the tree. */
async function madeUpBatch(tx: Tx): Promise<AssignmentsBatch> {
  const catalog = await readCatalog(tx);
  const { nodes } = catalog.tree;
  const { value: objects = [] } = await allObjects(tx, catalog).next();
  const forward = objects.map(({ id }, at) => ({
    category: nodes[(at * 7) % nodes.length]?.id ?? id,
    objects: [id],
  }));
  return { kind: 'assignments', forward };
}

/** Previews ahead of a thread's first job, which then finds the tree read and the code compiled. Writes nothing. */
export async function rehearse(store: Store): Promise<void> {
  const until = performance.now() + MOST.milliseconds;
  const body = new TextEncoder().encode(JSON.stringify(await store.read(madeUpBatch)));
  for (let time = 0; time < MOST.times && (time === 0 || performance.now() < until); time++) {
    Array.from(await JOBS.preview({ store, actor: localActor() }, { body }));
  }
}
