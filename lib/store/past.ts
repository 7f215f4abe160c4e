import { setImmediate } from 'node:timers/promises';
import type { ChangePage, Entity } from '../core/changes/change-set';
import type { SeqRange } from '../core/past/net-changes';
import { readPage } from './history';
import type { Tx } from './store';

/** The imports after `from`, up to and with `to`. */
export type Span = { from: number; to: number };

/** The last import that was committed by a moment, which is ISO 8601 in UTC. */
export async function lastImportBy({ db }: Tx, moment: string): Promise<number | undefined> {
  const imports = db.selectFrom('imports').select('id').where('at', '<=', moment);
  return (await imports.orderBy('id', 'desc').limit(1).executeTakeFirst())?.id;
}

export async function firstImportOfObjects({ db }: Tx): Promise<number | undefined> {
  const chunks = db.selectFrom('import_chunks').select('import_id').where('entity', '=', 'objects');
  return (await chunks.orderBy('import_id').limit(1).executeTakeFirst())?.import_id;
}

/** Every object that there has ever been has a `seq` below this. */
export async function nextObjectSeq({ db }: Tx): Promise<number> {
  return (await db.selectFrom('meta').select('next_object').executeTakeFirstOrThrow()).next_object;
}

/** The pages of one entity, oldest first and one at a time. With a `range`, those that may hold a record in it. */
export async function* pagesBetween(
  { db }: Tx,
  entity: Entity,
  { from, to }: Span,
  range: SeqRange = { first: 0, last: 2 ** 31 - 1 },
): AsyncGenerator<ChangePage> {
  const chunks = await db
    .selectFrom('import_chunks')
    .select(['import_id', 'start'])
    .where('entity', '=', entity)
    .where('import_id', '>', from)
    .where('import_id', '<=', to)
    .where('first_seq', '<=', range.last)
    .where('last_seq', '>=', range.first)
    .orderBy('import_id')
    .orderBy('start')
    .execute();
  const ask = (at: number): Promise<ChangePage> | undefined => {
    const page = chunks[at] && readPage(db, chunks[at].import_id, chunks[at].start);
    // A reader that stops early never awaits this one.
    page?.catch(() => {});
    return page;
  };
  let next = ask(0);
  for (let at = 1; next; at++) {
    const page = await next;
    // PostgreSQL gets the next page ready while this one is worked on.
    next = ask(at);
    // SQLite answers at once, so without this the thread's other jobs would wait for the whole history.
    await setImmediate();
    yield page;
  }
}
