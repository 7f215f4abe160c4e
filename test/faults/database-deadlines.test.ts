import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, inject, test } from 'vitest';
import { api, commitOver, previewOver, signIn } from '../support/http';
import { Instance } from '../support/instance.mjs';
import { newDatabase, query, startPostgres } from '../support/postgres.mjs';
import { DATABASES } from '../support/stores';
import { holdLock, openWith, unavailable } from '../support/troubled-stores';

// The built server with its real deadlines. The tests wait side by side, five minutes in all.

const FILE = 'id,parent\nnew,';
/** Large enough for the thread of heavy jobs, which take turns. */
const LARGE = `id,parent\n${Array.from({ length: 25_000 }, (_, at) => `large${at},`).join('\n')}`;
const SILENT = {
  status: 503,
  body: { code: 'unavailable', detail: expect.stringContaining('does not answer') },
};

async function seeded({ onTestFinished }, url) {
  const instance = new Instance(url ? { DATABASE_URL: url } : {});
  onTestFinished(() => instance.close());
  return instance.seed();
}

async function onOwnPostgres(context) {
  const postgres = await startPostgres();
  context.onTestFinished(postgres.stop);
  return { postgres, instance: await seeded(context, postgres.url) };
}

/** Previews the file, and gives a function that commits it. */
async function previewed(url, file = FILE) {
  const { digest } = (await previewOver(url, 'categories', file)).body;
  return () => commitOver(url, 'categories', file, digest, `key ${file.length}`);
}

/** Makes each commit spend that long in its last insert. The result resolves once one is there. */
async function slowCommits(url, seconds) {
  await query(
    url,
    `create function dawdle() returns trigger language plpgsql as $$ begin perform pg_sleep(${seconds}); return new; end $$;
    create trigger dawdle before insert on import_chunks for each row execute function dawdle()`,
  );
  return async () => {
    while ((await query(url, "select from pg_stat_activity where wait_event = 'PgSleep'")).length === 0)
      await sleep(50);
  };
}

async function inAMinute(work) {
  return Promise.race([work, sleep(60_000, 'still waiting', { ref: false })]);
}

describe.runIf(process.env.SLOW_FAULTS === '1').concurrent('real deadlines', { timeout: 480_000 }, () => {
  test.for(DATABASES)(
    'on %s a commit waits five minutes for the lock, and can then be sent again',
    async (database, context) => {
      const instance = await seeded(
        context,
        database === 'postgres' && (await newDatabase(inject('postgres'))),
      );
      const { url } = await instance.serve();
      const { digest } = (await previewOver(url, 'categories', FILE)).body;
      const holder = openWith(instance, { hungWriterMs: 0 });
      context.onTestFinished(() => holder.close());
      const lock = await holdLock(holder);
      // By the command, since fetch itself gives up after five minutes.
      const waiting = instance.run(['import', 'categories', instance.file('new.csv', FILE), '--yes']);
      expect(await Promise.race([waiting, sleep(290_000, 'waiting')])).toBe('waiting');
      expect((await api(url, 'health')).status).toBe(200);
      expect(await inAMinute(waiting)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('kept the store locked'),
      });
      await lock.release();
      expect((await commitOver(url, 'categories', FILE, digest)).status).toBe(201);
    },
  );

  test('a writer that hangs loses the lock after four minutes, and the commit that waited goes through', async (context) => {
    const instance = await seeded(context, await newDatabase(inject('postgres')));
    const commit = await previewed((await instance.serve()).url);
    const holder = openWith(instance);
    context.onTestFinished(() => holder.close());
    const hung = await holdLock(holder);
    const waiting = commit();
    expect(await Promise.race([waiting, sleep(230_000, 'waiting')])).toBe('waiting');
    expect(await inAMinute(waiting)).toMatchObject({ status: 201 });
    expect(await hung.release()).toEqual(unavailable('idle-in-transaction timeout'));
  });

  test('a commit with a statement of 45 s goes through', async (context) => {
    const { postgres, instance } = await onOwnPostgres(context);
    await slowCommits(postgres.url, 45);
    const commit = await previewed((await instance.serve()).url);
    expect((await commit()).status).toBe(201);
  });

  test('frozen in a commit, PostgreSQL fails every request and command clearly, and all recovers with it', async (context) => {
    const { postgres, instance } = await onOwnPostgres(context);
    await instance.addUser('admin@example.com', 'admin');
    const [{ url }, team] = [await instance.serve(), await instance.serveTeam()];
    const { cookie } = await signIn(team.url, 'admin@example.com');
    const asAdmin = () => api(team.url, 'imports', { headers: { cookie } });
    const [commit, commitLarge] = [await previewed(url), await previewed(url, LARGE)];
    const underWay = await slowCommits(postgres.url, 5);
    const cut = commit();
    await underWay();
    await postgres.freeze();

    const command = instance.run(['report']);
    const page = fetch(`${url}/history`).then((response) => response.text());
    const requests = [
      cut,
      asAdmin(),
      api(url, 'export/objects'),
      ...Array.from({ length: 8 }, commitLarge),
      ...Array.from({ length: 25 }, () => api(url, 'imports')),
    ];
    expect(await inAMinute(Promise.all(requests))).toMatchObject(requests.map(() => SILENT));
    expect(await inAMinute(page)).toContain('does not answer');
    expect(await inAMinute(command)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('does not answer'),
    });

    postgres.thaw();
    await query(postgres.url, 'drop trigger dawdle on import_chunks');
    expect([(await api(url, 'health')).status, (await asAdmin()).status]).toEqual([200, 200]);
    expect([(await commit()).body.id, (await commitLarge()).body.id]).toEqual([3, 4]);
    expect(await instance.out('check')).toContain('are right');
  });

  test('SIGTERM ends a server within its minute while commits wait on a frozen PostgreSQL', async (context) => {
    const { postgres, instance } = await onOwnPostgres(context);
    const server = await instance.serve();
    const commits = [await previewed(server.url), await previewed(server.url, LARGE)];
    await postgres.freeze();
    const waiting = [...commits, ...commits, ...commits].map((commit) => commit());
    await sleep(3_000);
    expect(await inAMinute(server.stop('SIGTERM'))).toEqual([0, null]);
    expect(await Promise.all(waiting)).toMatchObject(waiting.map(() => SILENT));
  });
});
