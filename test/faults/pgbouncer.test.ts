import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, inject, onTestFinished, test } from 'vitest';
import { api, commitOver, previewOver, signIn } from '../support/http';
import { Instance } from '../support/instance.mjs';
import { startPgBouncer } from '../support/pgbouncer.mjs';
import { newDatabase, startPostgres } from '../support/postgres.mjs';
import { failureIn, holdLock, openWith, running, unavailable } from '../support/troubled-stores';

const quick = running('select 1 as done');
const DONE = [{ done: 1 }];

async function behindPgBouncer(settings, server = inject('postgres')) {
  const bouncer = await startPgBouncer(await newDatabase(server), settings);
  onTestFinished(bouncer.stop);
  const instance = new Instance({ DATABASE_URL: bouncer.url });
  onTestFinished(() => instance.close());
  return instance;
}

function open(instance) {
  const store = openWith(instance, { silenceMs: 4_000 });
  onTestFinished(() => store.close());
  return store;
}

describe.runIf(process.env.SLOW_FAULTS === '1')('behind PgBouncer', () => {
  test.each(['session', 'transaction'])(
    'in %s mode, two instances take turns, and people sign in',
    async (mode) => {
      // Fewer server connections than clients, where the mode allows it.
      const instance = await behindPgBouncer({
        pool_mode: mode,
        default_pool_size: mode === 'session' ? 66 : 4,
      });
      await instance.seed();
      const servers = [await instance.serve(), await instance.serve()];
      const ids = await Promise.all(
        Array.from({ length: 20 }, async (_, at) => {
          const file = `id,parent\nnew${at},`;
          const { digest } = (await previewOver(servers[at % 2].url, 'categories', file)).body;
          return (await commitOver(servers[1 - (at % 2)].url, 'categories', file, digest)).body.id;
        }),
      );
      expect(ids.sort((a, b) => a - b)).toEqual(Array.from({ length: 20 }, (_, at) => at + 3));
      expect(await instance.out('check')).toContain('are right');
      expect(await instance.out('export', 'categories')).toContain('new19');

      await instance.addUser('admin@example.com', 'admin');
      const { url } = await instance.serveTeam();
      const { cookie } = await signIn(url, 'admin@example.com');
      expect((await api(url, 'imports', { headers: { cookie } })).status).toBe(200);
    },
  );

  test('statement mode is refused, with what to set', async () => {
    const instance = await behindPgBouncer({ pool_mode: 'statement' });
    expect(await instance.run(['check'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('pool_mode'),
    });
  });

  test('a busy database is told from a frozen one', async () => {
    const postgres = await startPostgres();
    onTestFinished(postgres.stop);
    const store = open(await behindPgBouncer({ pool_mode: 'transaction' }, postgres.url));
    expect(await store.read(running('select 1 as done from pg_sleep(10)'))).toEqual(DONE);
    await postgres.freeze();
    expect(await failureIn(store.read(quick))).toEqual(unavailable('The database does not answer'));
    postgres.thaw();
    await expect.poll(() => store.write(quick), { timeout: 30_000 }).toEqual(DONE);
  });

  test('a writer waits for the lock although the pool has no room for a probe', async () => {
    const instance = await behindPgBouncer({ pool_mode: 'transaction', default_pool_size: 2 });
    const lock = await holdLock(open(instance));
    const waiting = open(instance).write(quick);
    expect(await Promise.race([waiting, sleep(10_000, 'waiting')])).toBe('waiting');
    expect([await lock.release(), await waiting]).toEqual([undefined, DONE]);
  });
});
