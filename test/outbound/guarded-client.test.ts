import { randomBytes } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { isRefusal } from '@/lib/base/refusal';
import { GuardedClient } from '@/lib/service/outbound/client/guarded-client';
import { ANSWERS } from '../support/picture-server.mjs';
import { newServer } from './fixtures';

const OPTIONS = { totalMs: 100_000, maxBytes: 1_000_000, maxRedirects: 2, allows: () => true };
const HELLO = Buffer.from('hello');
const toLoopback = async () => [{ address: '127.0.0.1', family: 4 }];

async function setUp() {
  const server = await newServer();
  const client = new GuardedClient({ privateHosts: [server.host], resolve: toLoopback });
  const get = (answer, options = {}) => client.get(server.serve('/a', answer), { ...OPTIONS, ...options });
  const post = (answer, options = {}) =>
    client.post(server.serve('/a', answer), { ...OPTIONS, body: 'né', maxBytes: 4, ...options });
  return { server, client, get, post, left: () => server.until((all) => all.some((one) => one.wasLeft)) };
}

describe.each(['get', 'post'])('%s', (method) => {
  test.each(['ftp://127.0.0.1/a', 'file:///a', 'data:,a', 'a.jpg', ''])('refuses %j', async (address) => {
    await expect(new GuardedClient()[method](address, OPTIONS)).rejects.toMatchObject({ code: 'badAddress' });
  });

  test.each(['127.0.0.1', 'own.test'])('does not reach %s unless it is listed', async (name) => {
    const server = await newServer();
    const client = new GuardedClient({ privateHosts: [], resolve: toLoopback });
    const failure = await client[method](`http://${name}:${server.port}/secret`, OPTIONS).catch(
      (error) => error,
    );
    expect(failure).toMatchObject({ code: 'privateAddress', host: `${name}:${server.port}` });
    expect(isRefusal(failure)).toBe(true);
    expect(failure.message).toContain('TALLYTREE_PRIVATE_HOSTS');
    expect(failure.message).not.toContain('secret');
    expect(server.requests).toEqual([]);
  });

  test('gives up on a host that says nothing, and on a look-up that never ends', async () => {
    const tools = await setUp();
    await expect(tools[method](ANSWERS.silent(), { totalMs: 50 })).rejects.toMatchObject({ code: 'tooSlow' });
    const stuck = new GuardedClient({ resolve: () => new Promise(() => {}) });
    await expect(stuck[method]('http://own.test/', { ...OPTIONS, totalMs: 50 })).rejects.toMatchObject({
      code: 'tooSlow',
    });
  });

  test('is cancelled, and closes its socket', async () => {
    const tools = await setUp();
    const controller = new AbortController();
    const asking = tools[method](() => controller.abort(), { signal: controller.signal });
    await expect(asking).rejects.toMatchObject({ code: 'cancelled' });
    await tools.left();
    await expect(tools[method](HELLO, { signal: controller.signal })).rejects.toMatchObject({
      code: 'cancelled',
    });
    expect(tools.server.requests).toHaveLength(1);
  });

  test.each([
    ['a reset', ANSWERS.reset()],
    ['an answer that is not HTTP', (request) => request.socket.end('hello\r\n')],
    [
      'a switch of protocols',
      (_, response) => response.writeHead(101, { connection: 'upgrade', upgrade: 'x' }).end(),
    ],
  ])('takes %s for a failed connection', async (_, answer) => {
    await expect((await setUp())[method](answer)).rejects.toMatchObject({ code: 'connectionFailed' });
  });
});

test('the operator lists private hosts in TALLYTREE_PRIVATE_HOSTS', async () => {
  const server = await newServer();
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('TALLYTREE_PRIVATE_HOSTS', `own.test:1, ${server.host}`);
  expect((await new GuardedClient().get(server.serve('/a', HELLO), OPTIONS)).body).toEqual(HELLO);
  vi.stubEnv('TALLYTREE_PRIVATE_HOSTS', 'http://own.test');
  expect(() => new GuardedClient()).toThrow('in TALLYTREE_PRIVATE_HOSTS is not a host');
});

test('a name is looked up once, and the socket goes to the address that was checked', async () => {
  const server = await newServer();
  const resolve = vi.fn(toLoopback);
  server.serve('/a', HELLO);
  await new GuardedClient({ privateHosts: [server.host], resolve }).get(
    `http://own.test:${server.port}/a`,
    OPTIONS,
  );
  expect(resolve.mock.calls).toEqual([['own.test']]);
  expect(server.requests[0].headers.host).toBe(`own.test:${server.port}`);
});

test('a name that does not resolve is an unknown host', async () => {
  const client = new GuardedClient({ resolve: () => Promise.reject(new Error('ENOTFOUND')) });
  await expect(client.get('http://own.test/', OPTIONS)).rejects.toMatchObject({ code: 'unknownHost' });
});

test('a password in the address is sent, and a spoilt one is a bad address', async () => {
  const { server, client } = await setUp();
  await client.get(`http://ann:pw@${server.host}/`, OPTIONS);
  expect(server.requests[0].headers.authorization).toBe(`Basic ${btoa('ann:pw')}`);
  await expect(client.get(`http://ann:%@${server.host}/`, OPTIONS)).rejects.toMatchObject({
    code: 'badAddress',
  });
});

describe('a redirect', () => {
  test.each([301, 302, 303, 307, 308])('by %i is followed, without waiting for its body', async (status) => {
    const { server, get } = await setUp();
    const target = server.serve('/b', HELLO);
    const { body, hops } = await get(ANSWERS.endless(status, { location: 'b' }));
    expect([body, hops.map(String)]).toEqual([HELLO, [`http://${server.host}/a`, target]]);
  });

  test('to a name in UTF-8 keeps its bytes', async () => {
    const { server, get } = await setUp();
    server.serve('/%C3%A9', HELLO);
    const { body } = await get((request) => request.socket.end('HTTP/1.1 302 Found\r\nlocation: /é\r\n\r\n'));
    expect(body).toEqual(HELLO);
  });

  test('is held to the rules for addresses and for hosts', async () => {
    const { server, get } = await setUp();
    const other = await newServer();
    const away = ANSWERS.redirect(other.serve('/b', HELLO));
    await expect(get(away)).rejects.toMatchObject({ code: 'privateAddress', host: other.host });
    await expect(get(ANSWERS.redirect(`http://own.test:${other.port}/b`))).rejects.toMatchObject({
      code: 'privateAddress',
    });
    const allows = (url) => url.host === server.host;
    await expect(get(away, { allows })).rejects.toMatchObject({ code: 'hostNotAllowed', host: other.host });
    expect(other.requests).toEqual([]);
  });

  test('in a circle ends at the limit', async () => {
    const { server, get } = await setUp();
    await expect(get(ANSWERS.redirect('/a'))).rejects.toMatchObject({ code: 'tooManyRedirects' });
    expect(server.requests).toHaveLength(3);
  });

  test.each(['file:///a', 'http://', ''])('to %j is refused', async (location) => {
    await expect((await setUp()).get(ANSWERS.redirect(location))).rejects.toMatchObject({
      code: 'badRedirect',
    });
  });
});

describe('the body of a GET', () => {
  test('may be as long as the limit, and no longer', async () => {
    const { get } = await setUp();
    expect((await get(HELLO, { maxBytes: 5 })).body).toEqual(HELLO);
    await expect(get(HELLO, { maxBytes: 4 })).rejects.toMatchObject({ code: 'answerTooLarge' });
  });

  test.each([
    ['is endless', ANSWERS.endless()],
    [
      'is said to be too long',
      (_, response) => response.writeHead(200, { 'content-length': 2e6 }).flushHeaders(),
    ],
  ])('is left if it %s', async (_, answer) => {
    const { get, left } = await setUp();
    await expect(get(answer)).rejects.toThrow('is larger than 1 MB.');
    await left();
  });

  test.each([
    ['drips', ANSWERS.dripping(), { totalMs: 200, silenceMs: 100_000 }],
    ['stalls', (_, response) => response.write('.'), { totalMs: 1e9, silenceMs: 200 }],
    [
      'stalls with no length',
      (request) => request.socket.write('HTTP/1.0 200 OK\r\n\r\n.'),
      { totalMs: 200 },
    ],
  ])('is too slow if it %s', async (_, answer, limits) => {
    await expect((await setUp()).get(answer, limits)).rejects.toMatchObject({ code: 'tooSlow' });
  });

  test('of no stated length is put together from its pieces', async () => {
    const sent = randomBytes(300_000);
    const inPieces = (_, response) => {
      response.write(sent.subarray(0, 10));
      response.end(sent.subarray(10));
    };
    expect((await (await setUp()).get(inPieces, { maxBytes: sent.length })).body.equals(sent)).toBe(true);
  });

  test('is not taken if it is cut short', async () => {
    const cut = (request) => request.socket.end('HTTP/1.1 200 OK\r\ncontent-length: 9\r\n\r\nhello');
    await expect((await setUp()).get(cut)).rejects.toMatchObject({ code: 'connectionFailed' });
  });
});

test('GETs share a socket, and one that the host has closed meanwhile is replaced', async () => {
  const { server, get } = await setUp();
  await get(HELLO);
  const [{ socket }] = server.requests;
  const { body } = await get((request, response) =>
    request.socket === socket ? socket.destroy() : response.end(HELLO),
  );
  expect(body).toEqual(HELLO);
  expect(server.requests.map((one) => one.socket === socket)).toEqual([true, true, false]);
});

describe('a POST', () => {
  test('sends its body and headers, and gives the status and the first bytes', async () => {
    const { server, post } = await setUp();
    const echo = async (request, response) => response.writeHead(500).end(`${await text(request)}!?`);
    const { status, body } = await post(echo, { headers: { 'webhook-id': '7' } });
    expect([status, String(body)]).toEqual([500, 'né!']);
    expect(server.requests[0]).toMatchObject({
      method: 'POST',
      headers: { 'webhook-id': '7', 'content-length': '3' },
    });
  });

  test('follows no redirect', async () => {
    const { server, post } = await setUp();
    expect((await post(ANSWERS.redirect('/b', 307))).status).toBe(307);
    expect(server.paths).toEqual(['/a']);
  });

  test('leaves an endless answer after its first bytes', async () => {
    const { post, left } = await setUp();
    expect(await post(ANSWERS.endless())).toMatchObject({ status: 200, body: Buffer.alloc(4) });
    await left();
  });

  test('keeps the status of an answer that breaks off', async () => {
    const cut = (request) => request.socket.end('HTTP/1.1 202 OK\r\ncontent-length: 9\r\n\r\nhe');
    expect((await (await setUp()).post(cut)).status).toBe(202);
  });
});
