import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { PICTURE_LIMITS } from '@/lib/service/outbound/pictures/limits';
import { SHARP_STEPS } from '@/lib/service/outbound/pictures/sharp-steps';
import { ANSWERS, plainPicture } from '../support/picture-server.mjs';
import { colourOf, newPictures } from './fixtures';

const DAY = 24 * 3_600_000;
const MONDAY = 'Mon, 01 Dec 2025 00:00:00 GMT';
const RED = await plainPicture();
const BLUE = await plainPicture({ colour: 'blue' });

test('a picture is fetched once for all its sizes, and each is made once, also across a restart', async () => {
  const encode = vi.fn(SHARP_STEPS.encode);
  const { server, ask, restart } = await newPictures({ steps: { encode } });
  const address = server.serve('/a', RED);
  const small = await ask(address);
  const middle = await ask(`${address}#front`, { size: 160 });
  const again = restart();
  expect(Buffer.from((await again(address)).bytes)).toEqual(small.bytes);
  const large = await again(address, { size: 640 });
  expect(new Set([small.etag, middle.etag, large.etag]).size).toBe(3);
  expect(server.paths).toEqual(['/a']);
  expect(encode).toHaveBeenCalledTimes(3);
});

test('the folder can be deleted: memory still serves, and what it lacks is fetched and kept again', async () => {
  const { server, folder, ask, restart } = await newPictures();
  const address = server.serve('/a', RED);
  await ask(address);
  rmSync(folder, { recursive: true });
  await ask(address);
  expect(server.requests).toHaveLength(1);
  await ask(address, { size: 160 });
  await restart()(address, { size: 640 });
  expect(server.requests).toHaveLength(2);
});

test('memory drops the picture that was used longest ago', async () => {
  const { server, ask } = await newPictures({
    limits: { memoryBytes: 2800, thumbnailDiskBytes: 0, sourceDiskBytes: 0 },
  });
  const address = server.serve('/', RED);
  for (const name of 'abacab') await ask(`${address}?${name}`);
  expect(server.paths).toEqual(['/?a', '/?b', '/?c', '/?b']);
});

test('damaged files cost one more fetch', async () => {
  const { server, folder, ask, restart } = await newPictures();
  const address = server.serve('/a', RED);
  await ask(address);
  for (const name of readdirSync(join(folder, 'thumbnails')))
    writeFileSync(join(folder, 'thumbnails', name), 'spoilt');
  expect(await colourOf(await restart()(address))).toBe('red');
  expect(server.requests).toHaveLength(2);
});

describe('after a day', () => {
  async function dayOld(answer) {
    const tools = await newPictures();
    const address = tools.server.serve('/a', answer);
    const first = await tools.ask(address);
    await tools.ask(address, { size: 160 });
    tools.clock.now += DAY - 1;
    await tools.ask(address);
    expect(tools.server.requests).toHaveLength(1);
    tools.clock.now += 1;
    return { ...tools, address, first };
  }

  test.each([
    ['ETag', {}],
    ['date', { modified: MONDAY }],
  ])('one request by %s renews every size', async (_, options) => {
    const { server, ask, restart, address, first } = await dayOld(ANSWERS.file(RED, options));
    expect((await ask(address)).etag).toBe(first.etag);
    await ask(address, { size: 160 });
    await restart()(address, { size: 640 });
    expect(server.requests.map(({ status }) => status)).toEqual([200, 304]);
  });

  test('a changed picture replaces every size', async () => {
    const { server, ask, address, first } = await dayOld(RED);
    server.serve('/a', BLUE);
    const [small, middle] = [await ask(address), await ask(address, { size: 160 })];
    expect([await colourOf(small), await colourOf(middle)]).toEqual(['blue', 'blue']);
    expect(small.etag).not.toBe(first.etag);
    expect(server.requests).toHaveLength(2);
  });

  test('a redirect to another file of the same date gives that file', async () => {
    const { server, ask, address } = await dayOld(ANSWERS.file(RED, { modified: MONDAY }));
    server.serve('/a', ANSWERS.redirect(server.serve('/b', ANSWERS.file(BLUE, { modified: MONDAY }))));
    expect(await colourOf(await ask(address))).toBe('blue');
  });

  test('an unchanged picture whose source has left the cache is fetched for a new size', async () => {
    const { server, folder, ask, address } = await dayOld(RED);
    rmSync(join(folder, 'sources'), { recursive: true });
    expect(await colourOf(await ask(address, { size: 640 }))).toBe('red');
    expect(server.requests.map(({ status }) => status)).toEqual([200, 304, 200]);
  });

  test('the old picture is shown while its host is down, but not once it is gone', async () => {
    const { server, clock, ask, restart, address } = await dayOld(RED);
    server.serve('/a', ANSWERS.status(503));
    expect([await colourOf(await ask(address)), await colourOf(await ask(address))]).toEqual(['red', 'red']);
    expect(server.requests).toHaveLength(2);
    server.serve('/a', ANSWERS.status(404));
    clock.now += PICTURE_LIMITS.passingFailureMs;
    await expect(ask(address)).rejects.toMatchObject({ code: 'pictureMissing' });
    server.serve('/a', ANSWERS.status(503));
    await expect(restart()(address)).rejects.toMatchObject({ code: 'hostBusy' });
  });
});

describe('a failure', () => {
  test.each([
    [404, 600_000],
    [503, 60_000],
  ])('by status %i is remembered for %i ms, for every size', async (status, ms) => {
    const { server, clock, ask } = await newPictures();
    const address = server.serve('/a', ANSWERS.status(status));
    await expect(ask(address)).rejects.toThrow(`status ${status}`);
    server.serve('/a', RED);
    clock.now += ms - 1;
    await expect(ask(address, { size: 160 })).rejects.toThrow(`status ${status}`);
    clock.now += 1;
    expect(await colourOf(await ask(address))).toBe('red');
  });

  test('is forgotten when too many others have come', async () => {
    const { server, ask } = await newPictures({ limits: { rememberedFailures: 2 } });
    for (const name of 'abcca') await expect(ask(`http://${server.host}/${name}`)).rejects.toThrow('404');
    expect(server.paths).toEqual(['/a', '/b', '/c', '/a']);
  });

  test('leaves nothing on the disk', async () => {
    const { server, folder, ask } = await newPictures();
    await expect(ask(server.serve('/a', ANSWERS.page()))).rejects.toMatchObject({ code: 'notAPicture' });
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe('the allowed hosts', () => {
  test('decide at once, before the host is asked and before the cache is', async () => {
    const { server, ask } = await newPictures();
    const address = server.serve('/a', RED);
    const refusal = { code: 'hostNotAllowed', host: server.host };
    await expect(ask(address, { hosts: [] })).rejects.toMatchObject(refusal);
    expect(server.requests).toEqual([]);
    await ask(address);
    await expect(ask(address, { hosts: [] })).rejects.toMatchObject(refusal);
  });

  test('decide at once for the host that a redirect leads to', async () => {
    const { server, other, ask, restart } = await newPictures();
    const address = server.serve('/a', ANSWERS.redirect(other.serve('/b', RED)));
    const refusal = { code: 'hostNotAllowed', host: other.host };
    await expect(ask(address, { hosts: [server.host] })).rejects.toMatchObject(refusal);
    expect(await colourOf(await ask(address))).toBe('red');
    await expect(ask(address, { hosts: [server.host] })).rejects.toMatchObject(refusal);
    await expect(restart()(address, { hosts: [server.host] })).rejects.toMatchObject(refusal);
    expect(other.requests).toHaveLength(1);
  });
});
