import { execFileSync, spawnSync } from 'node:child_process';
import { chownSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, inject, onTestFinished, test } from 'vitest';
import { history } from '@/lib/service/browse/history';
import { check } from '@/lib/service/upkeep/check/check';
import { api, commitOver, previewOver } from '../support/http';
import { Instance } from '../support/instance.mjs';
import { newDatabase, POSTGRES_USER, query } from '../support/postgres.mjs';
import { DATABASES, newInstance, openService } from '../support/stores';

// `npm run test:faults` sets these for the long run.
const KILLS = Number(process.env.FAULT_KILLS ?? 3);
const CROWD_SECONDS = Number(process.env.FAULT_SECONDS ?? 4);
const IDLE_SECONDS = Number(process.env.FAULT_IDLE_SECONDS ?? 0);

const OBJECTS = 12_000;
const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');
const allInto = (category) => `object,category\n${lines(OBJECTS, (at) => `o${at},${category}`)}`;
const reportWithAllIn = (home) =>
  ['a', 'b', 'c'].map((id) => (id === home ? `- ${id}, ${OBJECTS}, 1200\n` : `- ${id}, 0, 0\n`)).join('');

async function filled(instance) {
  const service = await openService(instance);
  await service.import('categories', 'id,parent\na,\nb,\nc,');
  await service.import(
    'objects',
    `id,name,category,cost\n${lines(OBJECTS, (at) => `o${at},Thing ${at},a,0.1`)}`,
  );
  return service;
}

const latestImport = async ({ caller }) => (await history(caller, { size: 1 }))[0].id;

/** A small disk of its own, where the system allows one. */
function smallDisk(skip) {
  const folder = mkdtempSync(join(tmpdir(), 'tallytree-disk-'));
  const mounted =
    spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=64m,mode=0777', 'tallytree-test', folder]).status === 0;
  onTestFinished(() => {
    if (mounted) execFileSync('umount', ['--lazy', folder]);
    rmSync(folder, { recursive: true });
  });
  if (!mounted) skip('A full disk needs the right to mount a tmpfs.');
  return folder;
}

describe.each(DATABASES)('on %s', (database) => {
  test('a server killed during a commit leaves the import whole or absent, and a retry applies it once', {
    timeout: 60_000 + KILLS * 20_000,
  }, async () => {
    const service = await filled(await newInstance(database));
    let server = await service.instance.serve();
    let [home, span] = ['a', undefined];
    const found = { whole: 0, absent: 0 };
    // The first round is not killed: it shows how long a commit lasts.
    for (const share of [undefined, ...fc.sample(fc.noBias(fc.nat(1100)), KILLS)]) {
      const target = home === 'a' ? 'b' : 'a';
      const before = await latestImport(service);
      const file = allInto(target);
      const { digest } = (await previewOver(server.url, 'assignments', file)).body;
      const commit = () => commitOver(server.url, 'assignments', file, digest, `after ${before}`);
      const started = performance.now();
      const pending = commit().catch(() => undefined);
      if (share === undefined) {
        await pending;
        span = performance.now() - started;
      } else {
        await sleep((span * share) / 1000);
        await server.stop('SIGKILL');
        const acknowledged = (await pending)?.status === 201;
        server = await service.instance.serve();
        const whole = (await latestImport(service)) > before;
        found[whole ? 'whole' : 'absent']++;
        expect(await service.report()).toBe(reportWithAllIn(whole || acknowledged ? target : home));
        expect((await check(service.caller)).faults).toEqual([]);
      }
      expect(await commit()).toMatchObject({ status: 201, body: { id: before + 1 } });
      expect([await latestImport(service), await service.report()]).toEqual([
        before + 1,
        reportWithAllIn(target),
      ]);
      home = target;
    }
    console.log(`${database}: ${KILLS} kills left ${found.whole} imports whole and ${found.absent} absent`);
  });

  test('a full disk gives a clear error, loses nothing, and is got over without a restart', async ({
    skip,
  }) => {
    const disk = smallDisk(skip);
    const place = join(disk, 'data');
    const env = { TALLYTREE_DATA_DIR: place };
    if (database === 'postgres') {
      const tablespace = `disk_${process.pid}`;
      mkdirSync(place, 0o700);
      if (POSTGRES_USER.uid) chownSync(place, POSTGRES_USER.uid, POSTGRES_USER.gid);
      await query(inject('postgres'), `create tablespace ${tablespace} location '${place}'`);
      env.DATABASE_URL = await newDatabase(inject('postgres'), `tablespace ${tablespace}`);
      onTestFinished(async () => {
        await query(inject('postgres'), `drop database ${env.DATABASE_URL.split('/').at(-1)} with (force)`);
        await query(inject('postgres'), `drop tablespace ${tablespace}`);
      });
    }
    const instance = Object.assign(new Instance(env), { dataDir: place });
    onTestFinished(() => instance.close());
    const service = await filled(instance);
    const { url } = await instance.serve();
    const file = `id,name,category\n${lines(30_000, (at) => `new${at},Another thing ${at},c`)}`;
    const { digest } = (await previewOver(url, 'objects', file)).body;

    // As autovacuum does at any time. The next new connection then has a cache file to write, and fails without room.
    if (database === 'postgres') await query(env.DATABASE_URL, 'vacuum analyze');
    expect(() => writeFileSync(join(disk, 'filler'), Buffer.alloc(64 * 2 ** 20))).toThrow('ENOSPC');
    await sleep(IDLE_SECONDS * 1000);
    expect(await commitOver(url, 'objects', file, digest, 'key')).toMatchObject({
      status: 507,
      body: { detail: expect.stringContaining('disk is full') },
    });
    expect(await service.report()).toBe(reportWithAllIn('a'));
    rmSync(join(disk, 'filler'));
    expect((await commitOver(url, 'objects', file, digest, 'key')).status).toBe(201);
    expect(await check(service.caller)).toMatchObject({ objects: OBJECTS + 30_000, faults: [] });
  });

  test('20 clients on two instances, previewing on one and committing on the other, keep the totals right', {
    timeout: 120_000 + CROWD_SECONDS * 1000,
  }, async () => {
    const service = await filled(await newInstance(database));
    const urls = (await Promise.all([1, 2].map(() => service.instance.serve()))).map(({ url }) => url);
    const home = fc.constantFrom('a', 'b', 'c');
    const files = fc.sample(
      fc.oneof(
        fc
          .tuple(fc.nat(600), home)
          .map(([from, to]) => [
            'assignments',
            `object,category\n${lines(50, (at) => `o${from + at},${to}`)}`,
          ]),
        fc
          .tuple(fc.nat(600), fc.nat(99))
          .map(([from, cost]) => ['objects', `id,cost\n${lines(50, (at) => `o${from + at},${cost}.5`)}`]),
        fc
          .tuple(home, fc.constantFrom('', 'a', 'b', 'c'))
          .map(([id, parent]) => ['categories', `id,parent\n${id},${parent}`]),
      ),
      5000,
    );
    const answers = {};
    const end = Date.now() + CROWD_SECONDS * 1000;
    let taken = 0;
    const client = async (at) => {
      do {
        const [kind, file] = files[taken++ % files.length];
        const previewed = await previewOver(urls[at % 2], kind, file);
        const { status, body } =
          previewed.status === 200
            ? await commitOver(urls[1 - (at % 2)], kind, file, previewed.body.digest)
            : previewed;
        const answer = status === 201 ? 'written' : body.code;
        answers[answer] = (answers[answer] ?? 0) + 1;
      } while (Date.now() < end);
    };
    await Promise.all(Array.from({ length: 20 }, (_, at) => client(at)));
    console.log(`${database}: ${CROWD_SECONDS} s of 20 clients gave ${JSON.stringify(answers)}`);
    expect(['written', 'stale', 'nothingToWrite']).toEqual(expect.arrayContaining(Object.keys(answers)));
    expect(await latestImport(service)).toBe(2 + answers.written);
    expect(await check(service.caller)).toMatchObject({ objects: OBJECTS, faults: [] });
  });
});

test('a PostgreSQL connection cut mid-commit gives a clear error, loses nothing, and is got over', async () => {
  const service = await filled(await newInstance('postgres'));
  const database = service.instance.env.DATABASE_URL;
  const name = database.split('/').at(-1);
  const { url } = await service.instance.serve();
  const { digest } = (await previewOver(url, 'assignments', allInto('b'))).body;
  // Cuts the writer's own connection at the commit's last statement, when all else is written.
  await query(
    database,
    `create function cut() returns trigger language plpgsql as $$ begin perform pg_terminate_backend(pg_backend_pid()); perform pg_sleep(5); return new; end $$;
    create trigger cut before insert on import_chunks for each row execute function cut()`,
  );
  expect(await commitOver(url, 'assignments', allInto('b'), digest, 'key')).toMatchObject({
    status: 503,
    body: { detail: expect.stringContaining('connection to the database') },
  });
  expect(await service.report()).toBe(reportWithAllIn('a'));
  await query(database, 'drop trigger cut on import_chunks');

  await query(inject('postgres'), `alter database ${name} allow_connections false`);
  await query(
    inject('postgres'),
    `select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = '${name}'`,
  );
  expect((await api(url, 'health')).status).toBe(503);
  await query(inject('postgres'), `alter database ${name} allow_connections true`);
  expect((await api(url, 'health')).status).toBe(200);
  expect((await commitOver(url, 'assignments', allInto('b'), digest, 'key')).status).toBe(201);
  expect([await service.report(), (await check(service.caller)).faults]).toEqual([reportWithAllIn('b'), []]);
});
