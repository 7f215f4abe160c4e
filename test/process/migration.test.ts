import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { check } from '@/lib/service/upkeep/check/check';
import { restoreFixture } from '../release/questions.mjs';
import { query } from '../support/postgres.mjs';
import { DATABASES, newInstance, newService, openService } from '../support/stores';

const TABLES = ['schema_version', 'meta', 'measures', 'categories', 'objects', 'imports', 'import_chunks'];

/** Straight to the database, since opening the store would migrate it. `stall` holds a migration at its last statement. */
const ACCESS = {
  sqlite({ dataDir }) {
    const database = new Database(join(dataDir, 'tallytree.sqlite'), { timeout: 0 });
    onTestFinished(() => database.close());
    return {
      all: async (statement) => database.prepare(statement).all(),
      schema: 'select name, sql from sqlite_schema order by name',
      stall: () =>
        database.exec(`pragma journal_mode = wal; create trigger stall before update on schema_version begin
          select count(*) from (with recursive n(i) as (select 1 union all select i + 1 from n) select i from n); end`),
      async stalled() {
        expect(() => database.exec('begin immediate; rollback')).toThrow('locked');
        // The lock is taken a few statements earlier.
        await sleep(500);
      },
      release: () => database.exec('drop trigger stall'),
    };
  },
  postgres({ env: { DATABASE_URL: url } }) {
    const waiting = "from pg_stat_activity where datname = current_database() and wait_event = 'PgSleep'";
    return {
      all: (statement) => query(url, statement),
      schema: `select table_name, column_name from information_schema.columns where table_schema = 'public' order by 1, 2`,
      stall: () =>
        query(
          url,
          `create function stall() returns trigger language plpgsql as $$ begin perform pg_sleep(600); return new; end $$;
          create trigger stall before update on schema_version for each row execute function stall()`,
        ),
      stalled: async () => expect(await query(url, `select pid ${waiting}`)).toHaveLength(1),
      // PostgreSQL would notice that its client is gone only when the sleep ends.
      async release() {
        await query(url, `select pg_terminate_backend(pid, 60000) ${waiting}`);
        await query(url, 'drop trigger stall on schema_version');
      },
    };
  },
};

describe.each(DATABASES)('on %s', (database) => {
  test('a migration that is killed leaves format 1 whole, and the next one gives what a new store has', async () => {
    const app = await newInstance(database);
    const expected = await restoreFixture(app, 1);
    const direct = ACCESS[database](app);
    const state = () =>
      Promise.all([direct.schema, ...TABLES.map((table) => `select * from ${table}`)].map(direct.all));
    const before = await state();

    await direct.stall();
    const child = app.spawn(['report']);
    onTestFinished(() => child.kill('SIGKILL'));
    await vi.waitFor(direct.stalled, { timeout: 60_000 });
    child.kill('SIGKILL');
    expect(await once(child, 'close')).toEqual([null, 'SIGKILL']);
    await direct.release();
    expect(await state()).toEqual(before);

    const service = await openService(app);
    expect(await service.everything()).toEqual(expected.everything);
    expect(await direct.all('select version from schema_version')).toEqual([{ version: 2 }]);
    const fresh = ACCESS[database]((await newService(database)).instance);
    expect(await direct.all(direct.schema)).toEqual(await fresh.all(fresh.schema));

    // Chunks of both versions make one history.
    await service.import('objects', 'id,name\nA1,Renamed');
    expect(await direct.all('select distinct version from import_chunks order by 1')).toEqual([
      { version: 1 },
      { version: 2 },
    ]);
    expect((await service.undo(2)).problems.find(({ id }) => id === 'A1').message).toMatch(
      /import 8 changed its name.*import 4 changed its category/,
    );
    expect((await check(service.caller)).faults).toEqual([]);
  });
});
