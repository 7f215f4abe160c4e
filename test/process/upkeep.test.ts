import { copyFileSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { describe, expect, test } from 'vitest';
import { restoreFixture } from '../release/questions.mjs';
import { signIn } from '../support/http';
import { query } from '../support/postgres.mjs';
import { DATABASES, newInstance, openService, seededService } from '../support/stores';

const contents = async (app) =>
  Promise.all(
    [
      ['export', 'categories'],
      ['export', 'objects'],
      ['report'],
      ['history', '--json'],
      ['search', 'lap'],
      ['user', 'list'],
      ['token', 'list'],
    ].map((args) => app.out(...args)),
  );

describe.each(DATABASES)('on %s', (database) => {
  test('processes that start at once make one store', async () => {
    const app = await newInstance(database);
    await Promise.all(
      [1, 2, 3, 4, 5, 6].map((at) =>
        app.out('import', 'categories', app.file(`${at}.csv`, `id,parent\nK${at},`), '--yes'),
      ),
    );
    expect(await app.out('check')).toContain('6 categories');
  });

  test('check exits 1 on a wrong total, and on a cycle', async () => {
    const { caller, instance } = await seededService(database);
    await sql`update totals set sums = '7' where category = 3`.execute(caller.store.db);
    expect(await instance.run(['check'])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('"C3" are 1, 7, but the objects add up to 1, 0.1'),
    });
    await sql`update objects set category = 99 where seq = 1`.execute(caller.store.db);
    expect((await instance.run(['check'])).stdout).toContain('that is gone');
    await sql`update categories set parent = 2 where seq = 1`.execute(caller.store.db);
    expect(await instance.run(['check'])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('cycle'),
    });
  });

  test('a store of a newer version is refused untouched', async () => {
    const { caller, instance } = await seededService(database);
    await sql`update schema_version set version = 999`.execute(caller.store.db);
    await caller.store.close();
    const state = () =>
      database === 'sqlite'
        ? readFileSync(join(instance.dataDir, 'tallytree.sqlite')).toString('hex')
        : query(instance.env.DATABASE_URL, 'select * from meta, schema_version');
    const before = await state();
    for (const args of [
      ['undo', '--yes'],
      ['serve', '--port', '0'],
    ]) {
      expect(await instance.run(args)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('format version 999'),
      });
    }
    expect(await state()).toEqual(before);
  });

  // Never make these files again: they stand for stores that users have.
  test.each(readdirSync('test/fixtures').map((name) => Number(name.replace('format-', ''))))(
    'a store of format %i opens whole, and its history can be undone',
    async (version) => {
      const app = await newInstance(database);
      const expected = await restoreFixture(app, version);
      const service = await openService(app);
      expect(await service.everything()).toEqual(expected.everything);
      expect(await app.out('check')).toContain('are right');
      expect(await app.out('search', 'creme')).toContain('Crème');
      for (const [command, text] of Object.entries(expected.mentions ?? {}))
        expect(await app.out(...command.split(' '))).toContain(text);
      const { url } = await app.serveTeam();
      expect((await signIn(url, 'admin@example.com')).cookie).toContain('session');
      expect(
        (await fetch(`${url}/api/v1/imports`, { headers: { authorization: `Bearer ${expected.token}` } }))
          .status,
      ).toBe(200);
      for (let id = expected.imports; id > 0; id--) expect((await service.undo(id)).problems).toEqual([]);
      expect(await service.everything()).toEqual(['id,parent,name\n', 'id,name,category\n', '']);
    },
  );
});

test('SQLite runs with a write-ahead log, durable commits and foreign keys', async () => {
  const { db } = (await seededService('sqlite')).caller.store;
  const { rows } =
    await sql`select * from pragma_journal_mode, pragma_synchronous, pragma_foreign_keys`.execute(db);
  expect(rows).toEqual([{ journal_mode: 'wal', synchronous: 2, foreign_keys: 1 }]);
});

test('a backup taken while the server runs and a write is under way restores to the last commit', async () => {
  const { instance: app, caller } = await seededService('sqlite');
  await app.serve();
  const before = await contents(app);
  await caller.store.write(async ({ db }) => {
    await db.deleteFrom('objects').execute();
    await app.out('backup', 'copy.sqlite');
  });
  expect((await app.run(['backup', 'copy.sqlite'])).stderr).toContain('never overwrites');
  const restored = await newInstance();
  mkdirSync(restored.dataDir);
  copyFileSync(join(app.folder, 'copy.sqlite'), join(restored.dataDir, 'tallytree.sqlite'));
  expect(await contents(restored)).toEqual(before);
  expect(await restored.out('check')).toContain('6 objects');
});

test('one command copies a store with its history and accounts into an empty PostgreSQL, and only there', async () => {
  const { instance: source } = await seededService('sqlite');
  await source.import('categories', 'id,parent,name\nC1,K9,Hardware\nK9,,Later parent');
  await source.addUser('admin@example.com', 'admin');
  await source.out('token', 'add', 'payroll');
  const target = await newInstance('postgres');
  expect(await source.out('copy-to-postgres', target.env.DATABASE_URL)).toContain(
    '5 categories, 6 objects, 3 imports and 1 user',
  );
  expect(await contents(target)).toEqual(await contents(source));
  expect((await signIn((await target.serveTeam()).url, 'admin@example.com')).cookie).toContain('session');
  expect(await target.out('undo', '--yes')).toContain('Import complete');
  expect(await source.run(['copy-to-postgres', target.env.DATABASE_URL])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('holds Tallytree data'),
  });
});
