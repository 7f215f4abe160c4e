import { expect, onTestFinished, test } from 'vitest';
import { api, commitOver, previewOver, signIn } from '../support/http';
import { Instance } from '../support/instance.mjs';
import { query, startPostgres } from '../support/postgres.mjs';
import { seededService } from '../support/stores';

test('with PostgreSQL frozen, health answers 503 within 5 s to anyone, recovers, and SIGTERM ends the server', async () => {
  const postgres = await startPostgres();
  onTestFinished(postgres.stop);
  const instance = new Instance({ DATABASE_URL: postgres.url });
  onTestFinished(() => instance.close());
  await instance.addUser('admin@example.com', 'admin');
  const server = await instance.serveTeam();
  const { cookie } = await signIn(server.url, 'admin@example.com');
  const askers = [{}, { cookie }, { authorization: 'Bearer any' }];
  const health = async (headers, signal) => (await api(server.url, 'health', { headers, signal })).status;
  expect(await health()).toBe(200);

  await postgres.freeze();
  expect(await Promise.all(askers.map((headers) => health(headers, AbortSignal.timeout(5_000))))).toEqual([
    503, 503, 503,
  ]);
  postgres.thaw();
  expect(await health()).toBe(200);

  await postgres.freeze();
  expect(await server.stop('SIGTERM')).toEqual([0, null]);
});

test("the database's own statement_timeout is named, with what to set", async () => {
  const service = await seededService('postgres');
  const database = service.instance.env.DATABASE_URL;
  const before = await service.everything();
  await query(
    database,
    `alter database ${database.split('/').at(-1)} set statement_timeout = '2s';
    create function dawdle() returns trigger language plpgsql as $$ begin perform pg_sleep(60); return new; end $$;
    create trigger dawdle before insert on import_chunks for each row execute function dawdle()`,
  );
  const { url } = await service.instance.serve();
  const file = 'id,parent\nnew,';
  const { digest } = (await previewOver(url, 'categories', file)).body;
  expect(await commitOver(url, 'categories', file, digest)).toMatchObject({
    status: 503,
    body: { code: 'unavailable', detail: expect.stringContaining('SET statement_timeout') },
  });
  expect(await service.everything()).toEqual(before);
});
