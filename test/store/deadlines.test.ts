import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, inject, test } from 'vitest';
import { Instance } from '../support/instance.mjs';
import { newDatabase, query, startPostgres } from '../support/postgres.mjs';
import { DATABASES } from '../support/stores';
import { failureIn, holdLock, openWith, running, unavailable } from '../support/troubled-stores';

// The deadlines are cut short here, and the tests wait side by side. test/faults waits out the real ones.

const silenceMs = 4_000;
const outlasting = running(`select 1 as done from pg_sleep(${(silenceMs * 1.5) / 1000})`);
const quick = running('select 1 as done');
const DONE = [{ done: 1 }];
const SILENT = unavailable('The database does not answer');

const at = (url) => ({ env: { DATABASE_URL: url } });
const nameIn = (url) => url.split('/').at(-1);
const newUrl = () => newDatabase(inject('postgres'));

function open({ onTestFinished }, place, deadlines = {}) {
  const store = openWith(place, { silenceMs, ...deadlines });
  onTestFinished(() => store.close());
  return store;
}

async function ownPostgres({ onTestFinished }) {
  const postgres = await startPostgres();
  onTestFinished(postgres.stop);
  return postgres;
}

describe.concurrent('deadlines', () => {
  test('a frozen PostgreSQL fails every kind of wait, lets a store close, and is used again once it thaws', async (context) => {
    const postgres = await ownPostgres(context);
    const [store, fresh, closing] = [1, 2, 3].map(() => open(context, at(postgres.url)));
    const download = store.stream(async function* (tx) {
      for (;;) yield await quick(tx);
    });
    await Promise.all([download.next(), store.read(quick), closing.read(quick)]);
    await postgres.freeze();

    const cutShort = failureIn(closing.read(quick));
    const waits = [download.next(), fresh.read(quick), ...[1, 2, 3].map(() => store.write(quick))].map(
      failureIn,
    );
    // More than the pool holds.
    const crowd = Array.from({ length: 12 }, () => failureIn(store.read(quick)));
    await sleep(100);
    await closing.close();
    expect(await cutShort).toEqual(unavailable('connection to the database failed'));
    expect(await Promise.all(waits.slice(0, 2))).toEqual([SILENT, SILENT]);
    for (const failure of await Promise.all([...waits, ...crowd]))
      expect(failure).toEqual(unavailable('does not answer'));
    expect(await failureIn(store.read(quick))).toEqual(SILENT);

    postgres.thaw();
    for (const one of [store, fresh])
      await context.expect.poll(() => one.write(quick), { timeout: 30_000 }).toEqual(DONE);
  });

  test('one dead connection to a live server fails, and the next is sound', async (context) => {
    const postgres = await ownPostgres(context);
    const store = open(context, at(postgres.url));
    const [{ pid }] = await store.read(running('select pg_backend_pid() as pid'));
    postgres.freezeOne(pid);
    expect(await failureIn(store.read(quick))).toEqual(SILENT);
    await context.expect.poll(() => store.read(quick), { timeout: 30_000 }).toEqual(DONE);
  });

  test('a statement that the database is working on may outlast the deadline for silence', async (context) => {
    expect(await open(context, at(await newUrl())).write(outlasting)).toEqual(DONE);
  });

  test.for(['allow_connections false', 'set track_activities = off'])(
    'so may one of which the database can say nothing: %s',
    async (change, context) => {
      const url = await newUrl();
      const rows = await open(context, at(url)).read(async (tx) => {
        await query(inject('postgres'), `alter database ${nameIn(url)} ${change}`);
        await running('set local track_activities = off')(tx);
        return outlasting(tx);
      });
      expect(rows).toEqual(DONE);
    },
  );

  test('a statement that never ends is given up', async (context) => {
    const store = open(context, at(await newUrl()), { statementMs: 2_000 });
    expect(await failureIn(store.read(outlasting))).toEqual(unavailable('did not finish a statement'));
    expect(await store.read(quick)).toEqual(DONE);
  });

  test("the wait for the lock outlasts both silence and the database's statement_timeout", async (context) => {
    const url = await newUrl();
    await query(url, `alter database ${nameIn(url)} set statement_timeout = '3s'`);
    const lock = await holdLock(open(context, at(url)));
    const waiting = open(context, at(url)).write(quick);
    expect(await Promise.race([waiting, sleep(silenceMs * 1.5, 'waiting')])).toBe('waiting');
    expect([await lock.release(), await waiting]).toEqual([undefined, DONE]);
  });

  test.for(DATABASES)(
    'on %s a write gives up on the lock, and those queued behind it with it',
    async (database, context) => {
      const instance = new Instance(database === 'postgres' ? { DATABASE_URL: await newUrl() } : {});
      context.onTestFinished(() => instance.close());
      const lock = await holdLock(open(context, instance));
      const store = open(context, instance, { lockMs: 1_000 });
      const [first, second] = await Promise.allSettled([store.write(quick), store.write(quick)]);
      expect(await failureIn(Promise.reject(first.reason))).toEqual(unavailable('kept the store locked'));
      expect(second.reason).toBe(first.reason);
      expect([await lock.release(), await store.write(quick)]).toEqual([undefined, DONE]);
    },
  );

  test('a writer that hangs loses the lock and its changes, and is told why', async (context) => {
    const url = await newUrl();
    const hung = await holdLock(
      open(context, at(url), { hungWriterMs: 2_000 }),
      'create table half (way integer)',
    );
    expect(await open(context, at(url)).write(running("select to_regclass('half') as half"))).toEqual([
      { half: null },
    ]);
    expect(await hung.release()).toEqual(unavailable('idle-in-transaction timeout'));
  });
});

test('a thread that was too busy to listen does not blame the database', async (context) => {
  const rows = await open(context, at(await newUrl()), { silenceMs: 2_000 }).read(async (tx) => {
    const answer = running('select 1 as done from pg_sleep(0.3)')(tx);
    await sleep(50);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2_500);
    return answer;
  });
  expect(rows).toEqual(DONE);
});
