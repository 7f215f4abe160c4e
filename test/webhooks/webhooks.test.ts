import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { Webhook } from 'standardwebhooks';
import { describe, expect, onTestFinished, test } from 'vitest';
import { pauseAfter } from '@/lib/service/webhooks/deliver';
import { startEndpoint } from '../support/endpoint.mjs';
import { api } from '../support/http';
import { freePort } from '../support/instance.mjs';
import { DATABASES, newInstance, openService } from '../support/stores';

const soon = (value) => expect.poll(value, { timeout: 40_000, interval: 100 });
const listed = async (app) => JSON.parse(await app.out('webhook', 'list', '--json'));

/** A seeded store with a webhook for each of some new endpoints. */
async function withEndpoints(database, count = 1) {
  const app = await newInstance(database);
  const service = await (await openService(app)).seed();
  const endpoints = await Promise.all(Array.from({ length: count }, startEndpoint));
  app.env.TALLYTREE_PRIVATE_HOSTS = endpoints.map(({ host }) => host).join();
  for (const endpoint of endpoints) {
    onTestFinished(endpoint.close);
    endpoint.secret = (await app.out('webhook', 'add', endpoint.url)).trim();
  }
  const move = (category) => service.edit({ action: 'moveObjects', objects: ['A1'], category });
  return { app, service, endpoints, move };
}

describe.each(DATABASES)('on %s', (database) => {
  test('every commit arrives signed and in order, from before the start too, past an endpoint that hangs', async () => {
    const { app, service, endpoints, move } = await withEndpoints(database, 2);
    const [hanging, endpoint] = endpoints;
    hanging.answer = () => {};
    await app.import('assignments', 'A1,C2\nA2,C2');
    const server = await app.serve();
    await service.undo(3);
    await move('C1');
    await soon(endpoint.imports).toEqual([3, 4, 5]);
    expect(new Set(hanging.imports())).toEqual(new Set([3]));

    const messages = endpoint.received.map(({ body, headers }) =>
      new Webhook(endpoint.secret).verify(body, headers),
    );
    expect(messages.map(({ data }) => data.kind)).toEqual(['assignments', 'undo', 'edit']);
    const [{ type, timestamp, data }] = messages;
    expect({ type, timestamp }).toEqual({ type: 'import.committed', timestamp: data.at });
    expect((await (await fetch(data.changesUrl)).json()).changes).toHaveLength(data.changes.objects.update);
    expect(endpoint.received[0].body).not.toContain('A1');

    const shown = [
      await app.out('webhook', 'list', '--json'),
      await app.out('webhook', 'show', endpoint.url),
    ];
    expect(shown[1]).toMatch(/import 3 +delivered +200 thanks/);
    expect(server.log + shown.join()).not.toContain(endpoint.secret.slice(6));
  });

  test('two servers send each message once', async () => {
    const { app, endpoints, move } = await withEndpoints(database);
    const [endpoint] = endpoints;
    // Slow enough that each server looks while the other is sending.
    endpoint.answer = (response) => setTimeout(() => response.end(), 400);
    await Promise.all([app.serve(), app.serve()]);
    for (let step = 0; step < 6; step++) await move(`C${1 + (step % 2)}`);
    await soon(async () => (await listed(app))[0].waiting).toBe(0);
    expect(endpoint.imports()).toEqual([3, 4, 5, 6, 7, 8]);
  });
});

test('a redirect is a failure that is tried again under the same id, and later messages wait behind it', async () => {
  const { app, endpoints, move } = await withEndpoints('sqlite');
  const [endpoint] = endpoints;
  endpoint.answer = (response) =>
    response.writeHead(endpoint.received.length === 1 ? 307 : 200, { location: '/elsewhere' }).end();
  await move('C1');
  await move('C2');
  await app.serve();
  await soon(endpoint.imports).toEqual([3, 3, 4]);
  const [first, again, next] = endpoint.received.map(({ headers }) => headers['webhook-id']);
  expect([again === first, next === first]).toEqual([true, false]);
  expect(endpoint.received.map(({ path }) => path)).not.toContain('/elsewhere');
  expect(await app.out('webhook', 'show', endpoint.url)).toMatch(/import 3 +failed +307/);
});

test('a test message goes out while an import holds the write lock', async () => {
  const { app, service, endpoints } = await withEndpoints('sqlite');
  const [endpoint] = endpoints;
  let told: Promise<string> | undefined;
  await service.caller.store.write(async () => {
    told = app.out('webhook', 'test', endpoint.url);
    await soon(() => endpoint.received.length).toBe(1);
  });
  expect(await told).toMatch(/^Delivered: 200/);
});

test('a message whose server was killed while sending it goes again', async () => {
  const { app, endpoints, move } = await withEndpoints('sqlite');
  const [endpoint] = endpoints;
  const server = await app.serve();
  endpoint.answer = (response) => (endpoint.received.length === 1 ? server.stop() : response.end());
  await move('C1');
  await move('C2');
  await soon(() => server.running).toBe(false);
  await app.serve();
  await soon(endpoint.imports).toEqual([3, 3, 4]);
}, 60_000);

test('the first retry is within ten seconds, and the pauses grow to hours and never end', () => {
  const pauses = Array.from({ length: 50 }, (_, at) => pauseAfter(at + 1));
  expect(pauses[0]).toBeLessThan(9_000);
  expect(pauses).toEqual(pauses.toSorted((a, b) => a - b));
  expect(pauses.at(-1)).toBe(8 * 3_600_000);
});

test('the commands send a test and a message again, but never out of turn', async () => {
  const { app, service, endpoints, move } = await withEndpoints('sqlite');
  const [endpoint] = endpoints;
  const failure = async (...args) => {
    const { status, stderr } = await app.run(['webhook', ...args]);
    return status === 1 && stderr;
  };
  expect(await app.out('webhook', 'test', endpoint.url)).toBe('Delivered: 200 thanks\n');
  expect(JSON.parse(endpoint.received.pop().body).type).toBe('webhook.test');
  await move('C1');
  await move('C2');
  expect(await failure('resend', endpoint.url, 4)).toContain('Import 3 has to be delivered before import 4');
  await app.out('webhook', 'resend', endpoint.url, 2);
  await service.caller.store.db.updateTable('webhooks').set({ failures: 9, due_at: '2999' }).execute();
  expect(await app.out('webhook', 'resend', endpoint.url, 3)).toContain('A running server tries it now');
  expect(endpoint.imports()).toEqual([2]);
  const [{ id, ...state }] = await listed(app);
  expect(state).toMatchObject({ waiting: 2, nextTry: null });
  await app.out('webhook', 'add', `http://bob:hunter2@${endpoint.host}/`);
  expect(await app.out('webhook', 'list')).toContain('bob:***@');

  endpoint.answer = (response) => response.writeHead(500).end('\u001b[2Jno\0 disk');
  expect(await failure('test', id)).toMatch(/Not delivered: 500 .*no.* disk/);
  expect(await app.out('webhook', 'show', id)).not.toContain('\u001b');
  expect(await failure('add', endpoint.url)).toContain('already');
  expect(await failure('add', 'ftp://127.0.0.1/hook')).toContain('http');
  app.env.TALLYTREE_PRIVATE_HOSTS = '';
  expect(await failure('add', `${endpoint.url}2`)).toContain('TALLYTREE_PRIVATE_HOSTS');
  expect(await failure('test', id)).toContain('TALLYTREE_PRIVATE_HOSTS');
  expect(endpoint.received).toHaveLength(2);
  await app.out('webhook', 'remove', id);
  expect(await failure('remove', id)).toContain(`There is no webhook "${id}"`);
});

test("the manual's receiver assigns once for each category, and refuses a wrong signature", async () => {
  const app = await (await newInstance()).seed();
  const port = await freePort();
  const url = `http://127.0.0.1:${port}/`;
  app.env.TALLYTREE_PRIVATE_HOSTS = `127.0.0.1:${port}`;
  const env = {
    PORT: port,
    WEBHOOK_SECRET: (await app.out('webhook', 'add', url)).trim(),
    TALLYTREE_TOKEN: (await app.out('token', 'add', 'receiver')).trim(),
  };
  const [, script] = /```js\n(.*?)```/s.exec(readFileSync('docs/webhooks.md', 'utf8'));
  const receiver = spawn(process.execPath, ['--input-type=module', '-e', script], { env });
  onTestFinished(() => receiver.kill());
  let printed = '';
  receiver.stdout.on('data', (piece) => {
    printed += piece;
  });
  await soon(() => printed).toBe('listening\n');
  const server = await app.serveTeam();
  expect((await api(server.url, 'imports/1/changes')).status).toBe(401);
  await app.import('assignments', 'A1,C2\nA3,C1\nA2,C2');
  await soon(() => printed).toBe('listening\nA1 A2 -> C2\nA3 -> C1\n');
  expect((await fetch(url, { method: 'POST', body: '{}' })).status).toBe(401);
});
