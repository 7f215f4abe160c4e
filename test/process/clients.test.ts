import { execFile } from 'node:child_process';
import { existsSync, truncateSync } from 'node:fs';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { fromFirstSource, installFromSystem, onPath } from '../../scripts/programs.mjs';
import { api, commitOver, previewOver, rawRequest, serverActions } from '../support/http';
import { Instance } from '../support/instance.mjs';
import { query } from '../support/postgres.mjs';
import { newInstance } from '../support/stores';

async function output(name, ...args) {
  const find = () => onPath([name]).find((path) => existsSync(path));
  const program = fromFirstSource([find, () => installFromSystem([name]), find], `Install ${name}.`);
  return (await promisify(execFile)(program, args)).stdout;
}

describe('without sign-in', () => {
  const app = new Instance();
  let url = '';
  beforeAll(async () => {
    url = (await (await app.seed()).serve()).url;
  });
  afterAll(() => app.close());

  const curl = async (path, ...args) =>
    JSON.parse(await output('curl', '-sS', `${url}/api/v1/${path}`, ...args));
  const preview = (...args) => curl('previews?kind=objects', ...args);
  const CHUNKED = ['-H', 'Transfer-Encoding: chunked'];

  test('a file is the same to curl as a body, in a form, and without a length', async () => {
    const file = app.file('Büro.csv', 'id,name\r\nF1,--One\r\nF2,Two\r\n');
    const bare = await preview('--data-binary', `@${file}`);
    expect(bare.rows).toMatchObject({ total: 2, create: 2 });
    for (const args of [
      ['-F', `file=@${file}`],
      ['-F', `any=@${file}`, ...CHUNKED],
      ['--data-binary', `@${file}`, ...CHUNKED],
      ['--data-binary', `@${file}`, '-H', 'Content-Type: multipart/form-data'],
    ])
      expect(await preview(...args), args.join(' ')).toEqual(bare);

    const commit = (...args) =>
      curl(`imports?kind=objects&digest=${bare.digest}`, '-H', 'Idempotency-Key: f', ...args);
    const receipt = await commit('-F', `file=@${file}`);
    expect(receipt).toMatchObject({ fileName: 'Büro.csv', rows: { create: 2 } });
    // Each form has another boundary.
    expect(await commit('-F', `file=@${file}`)).toEqual(receipt);
  });

  test('a workbook comes out of a form undamaged', async () => {
    const file = app.file(
      'objects.xlsx',
      Buffer.from(await (await fetch(`${url}/api/v1/export/objects?format=xlsx`)).arrayBuffer()),
    );
    const { rows } = await preview('-F', `file=@${file}`);
    expect([rows.unchanged, rows.total >= 6]).toEqual([rows.total, true]);
  });

  test('a form that is not one file is refused, and never read as rows', async () => {
    const file = app.file('a.csv', 'id,name\nG1,One\n');
    const raw = (body) => ['-H', 'Content-Type: multipart/form-data; boundary=XB', '--data-binary', body];
    const part =
      '--XB\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\nid,name\nG1,One\n';
    for (const [args, cause] of [
      [['-F', `file=@${file}`, '-F', 'strict=true'], '"strict" is no file'],
      [['-F', `file=<${file}`], '"file" is no file'],
      [['-F', `a=@${file}`, '-F', `b=@${file}`], 'more than one file'],
      [['-F', `file=@${file};encoder=base64`], 'base64'],
      [['-F', `file=@${file}`, '-H', 'Content-Type: text/csv'], 'is a form'],
      [['--data-binary', `${part}\r\n--XB--\r\n`], 'is a form'],
      [raw(part), 'cut short'],
      [raw(`${part}\r\n--XB\r\nContent-Disp`), 'cut short'],
      [raw('id,name\nG1,One\n'), 'The form'],
      [raw('--XB--\r\n'), 'The form'],
      [raw(''), 'The form'],
    ])
      expect(await preview(...args), args.join(' ')).toMatchObject({
        status: 400,
        detail: expect.stringContaining(cause),
      });
  });

  test('the limit holds for a form, and for a body without a length', async () => {
    const file = app.file('large.csv', '');
    truncateSync(file, 200_000_001);
    for (const args of [
      ['-F', `file=@${file}`],
      ['-X', 'POST', '-T', file, ...CHUNKED],
    ])
      expect(await preview(...args)).toMatchObject({
        status: 413,
        detail: expect.stringContaining('200 MB'),
      });
  });

  test("the page's routes and actions take a body without a length too", async () => {
    const post = (path, ...args) => output('curl', '-sS', url + path, ...CHUNKED, ...args);
    expect(JSON.parse(await post('/data/query/history', '-d', '{"size":1}'))).toHaveLength(1);
    const action = [
      '-H',
      `Next-Action: ${serverActions().loadSampleAction}`,
      '-H',
      'Content-Type: text/plain',
    ];
    expect(await post('/', ...action, '-d', '[]')).toContain('notEmpty');
  });

  test('OPTIONS and 405 name the methods that are served, and no others', async () => {
    for (const [path, allow] of [
      ['/api/v1/previews', 'OPTIONS, POST'],
      ['/api/v1/imports', 'GET, HEAD, OPTIONS, POST'],
      ['/api/v1/export/report', 'GET, HEAD, OPTIONS'],
      ['/data/preview', 'OPTIONS, POST'],
      ['/api/auth/sign-out', 'OPTIONS, POST'],
      ['/api/auth/sign-in/oidc', 'OPTIONS, POST'],
      ['/api/auth/callback/oidc', 'GET, HEAD, OPTIONS'],
      ['/tree', 'GET, HEAD, OPTIONS, POST'],
      ['/icon.svg', 'GET, HEAD, OPTIONS'],
      ['/samples/objects.csv', 'GET, HEAD, OPTIONS'],
    ]) {
      for (const method of ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'TRACE', 'OPTIONS']) {
        const { status, headers } = await rawRequest(url + path, {
          method,
          headers: { 'content-length': 0 },
        });
        if (method === 'OPTIONS') expect([status, headers.allow], path).toEqual([204, allow]);
        else if (allow.includes(method)) expect(status, `${method} ${path}`).not.toBe(405);
        else expect([status, headers.allow], `${method} ${path}`).toEqual([405, allow]);
      }
    }
    expect((await rawRequest(`${url}/api/v1/nothing`, { method: 'OPTIONS' })).status).toBe(404);
  });

  test('a path that is wrongly encoded is told so', async () => {
    for (const path of ['/api/v1/objects/50%', '/api/v1/categories/%FF/subtree', '/history/50%']) {
      const response = await fetch(url + path);
      expect(await response.json(), path).toMatchObject({
        status: 400,
        detail: expect.stringContaining('%25'),
      });
    }
  });

  test('the ids . and .. are read back', async () => {
    for (const [kind, file] of [
      ['categories', 'id,parent,name\n.,,Dot\n..,.,Dots'],
      ['objects', 'id,name\n.,Dot\n..,Dots'],
    ])
      await commitOver(url, kind, file, (await previewOver(url, kind, file)).body.digest);
    for (const id of ['.', '..']) {
      for (const kind of ['objects', 'categories']) {
        expect((await api(url, `${kind}?id=${id}`)).body.id).toBe(id);
        expect((await curl(`${kind}/${id}`, '--path-as-is')).id).toBe(id);
      }
      expect((await api(url, `subtree?id=${id}`)).body.categories[0].id).toBe(id);
    }
  });
});

/** urllib reads nothing until it has sent all of the body. */
const URLLIB = `
import sys, urllib.request as r, urllib.error as e
url, token, size, times = sys.argv[1:]
opener = r.build_opener(r.ProxyHandler({}))
for _ in range(int(times)):
    body = bytes(int(size)) if size != '0' else iter([bytes(1000000)] * 20)
    try: opener.open(r.Request(url, body, {'Authorization': 'Bearer ' + token}))
    except e.HTTPError as error: print(error.code, len(error.read()) > 0)
    except OSError as error: print(error)
`;

test("a refusal of a large body reaches Python's urllib every time", async () => {
  const app = await newInstance();
  const token = (await app.out('token', 'add', 'script', '--role', 'importer')).trim();
  const { url } = await app.serveTeam();
  for (const [path, sent, size, times, status] of [
    ['api/v1/previews?kind=objects', 'wrong', 20_000_000, 10, 401],
    ['api/v1/previews?kind=objects', 'wrong', 900_000, 10, 401],
    // Without a length.
    ['api/v1/previews?kind=objects', 'wrong', 0, 3, 401],
    ['api/v1/previews?kind=objects', token, 200_000_001, 3, 413],
    ['api/v1/previews?kind=nothing', token, 20_000_000, 3, 400],
    ['data/query/users', token, 900_000, 3, 400],
  ]) {
    const printed = await output('python3', '-c', URLLIB, `${url}/${path}`, sent, size, times);
    expect(printed, `${path} ${size}`).toBe(`${status} True\n`.repeat(times));
  }
});

test('429 and 503 say when to try again', async () => {
  const app = await newInstance('postgres');
  const { url } = await app.serveTeam();
  const attempt = () =>
    fetch(`${url}/api/auth/sign-in/email`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', origin: url },
      body: JSON.stringify({ email: 'nobody@example.com', password: '' }),
    });
  for (let count = 0; count < 10; count++) await attempt();
  const limited = await attempt();
  expect([limited.status, Number(limited.headers.get('retry-after')) > 5]).toEqual([429, true]);

  const { DATABASE_URL } = app.env;
  await query(
    DATABASE_URL.replace(/\w+$/, 'postgres'),
    `drop database ${/\w+$/.exec(DATABASE_URL)} with (force)`,
  );
  const health = await fetch(`${url}/api/v1/health`);
  expect([health.status, health.headers.get('retry-after')]).toEqual([503, '5']);
});
