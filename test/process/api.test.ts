import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { ENDPOINTS } from '@/lib/http/api/router';
import { api, commitOver, previewOver } from '../support/http';
import { newInstance, seededService } from '../support/stores';
import { paddedMove } from '../support/transfers';

async function served() {
  return (await seededService('sqlite')).instance.serve();
}

test("the manual's curl examples run, and print what it says", async () => {
  const app = await newInstance();
  const env = {
    ...process.env,
    URL: (await app.serveTeam()).url,
    TOKEN: (await app.out('token', 'add', 'docs', '--role', 'importer')).trim(),
  };
  for (const kind of ['categories', 'objects'])
    await app.import(kind, readFileSync(`public/samples/${kind}.csv`));
  const script = [...readFileSync('docs/http-api.md', 'utf8').matchAll(/```bash\n(.*?)```/gs)]
    .map(([, block]) => block)
    .join('\n');
  const { stdout } = await promisify(execFile)('bash', ['-euo', 'pipefail', '-c', script], {
    env,
    cwd: app.folder,
  });
  const promised = [...script.matchAll(/^# (\{.*|-.*)$/gm)].flatMap(([, line]) => line.split('…'));
  expect(promised.length).toBeGreaterThan(8);
  for (const piece of promised) expect(stdout).toContain(piece);
});

test('every answer fits the schema that the OpenAPI document is made from', async () => {
  const { url } = await served();
  const fits = (name, { body }) => {
    expect(ENDPOINTS.find((endpoint) => endpoint.name === name).answer.parse(body), name).toEqual(body);
    return body;
  };
  const file = 'object,category\nA1,C2\n71,C2';
  const { digest } = fits('previewFile', await previewOver(url, 'assignments', file));
  const committed = await commitOver(url, 'assignments', file, digest, 'once');
  expect([committed.status, fits('commitFile', committed).id]).toEqual([201, 3]);
  expect(await commitOver(url, 'assignments', file, digest, 'once')).toEqual(committed);
  const undo = fits('previewUndo', await api(url, 'imports/3/undo'));
  fits(
    'commitUndo',
    await api(url, `imports/3/undo?digest=${undo.digest}`, {
      method: 'POST',
      headers: { 'idempotency-key': 'undo' },
    }),
  );
  const reads = {
    listImports: 'imports',
    listChanges: 'imports/2/changes',
    readCategory: 'categories/B%C3%BCro',
    readSubtree: 'categories/C1/subtree',
    readObject: 'objects/A3',
    readCategoryByQuery: 'categories?id=C1',
    readSubtreeByQuery: 'subtree?id=C1',
    readObjectByQuery: 'objects?id=A3',
    search: 'search?q=phone',
    health: 'health',
  };
  for (const [name, path] of Object.entries(reads)) fits(name, await api(url, path));
  const { paths } = (await api(url, 'openapi.json')).body;
  expect(
    Object.values(paths)
      .flatMap(Object.values)
      .map(({ operationId }) => operationId)
      .sort(),
  ).toEqual(ENDPOINTS.map(({ name }) => name).sort());
  expect(paths['/imports'].post.parameters).toContainEqual(
    expect.objectContaining({ name: 'Idempotency-Key', in: 'header', required: true }),
  );
});

test('a cursor follows the imports and their changes without a gap, and any id can be read', async () => {
  const { url } = await served();
  const page = async (path) => (await api(url, path)).body;
  expect(await page('imports?limit=1')).toMatchObject({ imports: [{ id: 1 }], cursor: 1, more: true });
  expect(await page('imports?cursor=2')).toEqual({ imports: [], cursor: 2, more: false });
  const file = 'id,name\na/b 100%?,Odd';
  await commitOver(url, 'objects', file, (await previewOver(url, 'objects', file)).body.digest);
  expect(await page('imports?cursor=2')).toMatchObject({ imports: [{ id: 3 }], cursor: 3 });
  expect(await page('imports/2/changes?cursor=5&limit=5')).toMatchObject({
    changes: [{ id: '730000000012345' }, { id: 'Süß' }],
    cursor: 7,
    more: false,
  });
  expect((await page(`objects/${encodeURIComponent('a/b 100%?')}`)).name).toBe('Odd');
});

test('errors are problem+json, with a code and the cause', async () => {
  const { url } = await served();
  const post = (body, headers) => ({ method: 'POST', body, headers });
  const skipping = 'object,category\nA1,C2\nX9,C2';
  const { digest } = (await previewOver(url, 'assignments', skipping)).body;
  const errors = [
    ['objects/X9', {}, 404, 'no object "X9"'],
    ['nothing', {}, 404, 'no such route'],
    ['export/objects?root=X9', {}, 404, 'no category "X9"'],
    ['imports', { method: 'DELETE' }, 405, 'POST or GET'],
    ['imports?limit=0', {}, 400, 'limit'],
    ['objects/%00', {}, 400, 'NUL'],
    ['previews?kind=objects&strcit=true', post('x'), 400, 'strcit'],
    ['imports?kind=assignments&digest=x', post('A1,C2'), 400, 'Idempotency-Key'],
    ['previews?kind=objects', post('id\tcost\nB1\t1,250'), 422, 'decimal=comma'],
    [
      `imports?kind=assignments&strict=true&digest=${digest}`,
      post(skipping, { 'idempotency-key': 'k' }),
      422,
      'strict',
    ],
  ];
  for (const [path, init, status, cause] of errors) {
    const response = await fetch(`${url}/api/v1/${path}`, init);
    expect(response.headers.get('content-type'), path).toBe('application/problem+json');
    expect(await response.json(), path).toMatchObject({
      status,
      code: expect.any(String),
      detail: expect.stringContaining(cause),
    });
  }
});

test('large bodies wait their turn, and small requests pass them', async () => {
  const { instance, caller } = await seededService('sqlite');
  const { url } = await instance.serve();
  const file = paddedMove('A1', 2);
  const { digest } = (await previewOver(url, 'assignments', file)).body;
  // The lock holds up two large commits, which have both turns.
  const pending = await caller.store.write(async () => {
    const commits = [1, 2].map(() => commitOver(url, 'assignments', file, digest, 'key'));
    await sleep(1000);
    // With no parameters it needs no job, so only a turn can hold it up.
    const third = api(url, 'previews', { method: 'POST', body: file });
    expect((await previewOver(url, 'assignments', 'A1,C2')).status).toBe(200);
    expect(await Promise.race([third, sleep(1000, 'waiting')])).toBe('waiting');
    return [...commits, third];
  });
  expect((await Promise.all(pending)).map(({ status }) => status)).toEqual([201, 201, 400]);
});

test('SIGTERM lets a commit finish and exits 0, and the log is JSON without any row', async () => {
  const { instance, caller } = await seededService('sqlite');
  const server = await instance.serve();
  const file = 'id,name\nSECRET-1,Secret name';
  const { digest } = (await previewOver(server.url, 'objects', file)).body;
  await api(server.url, 'objects/SECRET-1');
  await api(server.url, 'search?q=secret');
  // The lock holds the commit up, so that the signal comes while it is under way.
  const [committed, stopped] = await caller.store.write(async () => {
    const pending = commitOver(server.url, 'objects', file, digest);
    await sleep(1000);
    return [pending, server.stop('SIGTERM')];
  });
  expect([(await committed).status, await stopped]).toEqual([201, [0, null]]);
  const events = server.log
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).event);
  expect(new Set(events)).toEqual(new Set(['request', 'commit', 'stopped']));
  expect(server.log).not.toMatch(/secret/i);
});

test('one sheet is previewed and imported without a kind, and its attributes are read back', async () => {
  const { url } = await (await newInstance()).serve();
  const sheet =
    'sku,name,Category,Subcategory,colour,price\nS-1,Saw,Tools,Cutting,red,5\nS-2,Axe,Tools,Cutting,blue,7\n';
  const { body } = await previewOver(url, 'auto', sheet);
  expect(body).toMatchObject({
    kind: 'objects',
    changes: { categories: { create: 2 }, attributes: { create: 1 } },
  });
  const pinned = await api(url, `previews?${body.pinned.parameters}`, { method: 'POST', body: sheet });
  expect(pinned.body.digest).toBe(body.digest);
  expect((await commitOver(url, 'auto', sheet, body.digest)).status).toBe(201);
  expect((await api(url, 'objects/S-2')).body).toMatchObject({
    category: { name: 'Cutting' },
    attributes: { colour: 'blue' },
  });
});
