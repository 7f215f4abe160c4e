import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { describe, expect, onTestFinished, test } from 'vitest';
import { api, commitOver, previewOver } from '../support/http';
import { behindNginx, SNIPPETS } from '../support/nginx';
import { newInstance, newService, seededService } from '../support/stores';
import {
  logOf,
  stalledDownload,
  stalledUpload,
  uploadThatWaits,
  withLargeExport,
} from '../support/transfers';

// Each of these waits out one of the server's or nginx's real timeouts.
describe.runIf(process.env.SLOW_FAULTS)('in real time', { timeout: 240_000 }, () => {
  test('a reader or sender that stalls is cut after a minute, and one that is only slow is not', async () => {
    const service = await withLargeExport(await newService('sqlite'));
    const server = await service.instance.serve();
    const slow = await stalledDownload(server.url);
    const stalled = await stalledDownload(server.url);
    await stalledUpload(server.url);
    const slowSender = await stalledUpload(server.url);
    const cuts = () => logOf(server).filter(({ event, cut }) => event === 'request' && cut);
    await sleep(45_000);
    slowSender.write('A');
    let read = 0;
    for await (const piece of slow.response.iterator({ destroyOnReturn: false })) {
      read += piece.length;
      if (read > 4_000_000) break;
    }
    expect(cuts()).toEqual([]);
    await sleep(30_000);
    expect(
      cuts()
        .map(({ method, cut }) => `${method} ${cut}`)
        .sort(),
    ).toEqual(['GET stalled', 'POST stalled']);
    expect((await stalled.rest()) === 'cut').toBe(true);
    expect(read + (await slow.rest()).length).toBe(Number(slow.response.headers['content-length']));
  });

  test('a refused sender that never ends is closed on', async () => {
    const { url } = await (await newInstance()).serve();
    const socket = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => {});
    socket.write('POST /api/v1/previews HTTP/1.1\r\nHost: localhost\r\nContent-Length: 900000000\r\n\r\n');
    const sending = setInterval(() => socket.write('more'), 500);
    onTestFinished(() => clearInterval(sending));
    expect(String(await once(socket, 'data'))).toMatch(/^HTTP\/1.1 413/);
    await sleep(20_000);
    expect(socket.closed).toBe(false);
    await expect.poll(() => socket.closed, { timeout: 20_000 }).toBe(true);
  });

  test.each(Object.keys(SNIPPETS))(
    'an upload waits 70 s for its turn behind nginx with %s snippet',
    async (name) => {
      const service = await seededService('sqlite');
      const server = await service.instance.serve();
      const url = await behindNginx(server.url, SNIPPETS[name]);
      expect(await uploadThatWaits(service, server, url, 70_000)).toEqual([201, 201, 200]);
    },
  );

  test('SIGTERM ends the server within a minute while a commit and a read hang, and nothing is written', async () => {
    const service = await seededService('postgres');
    const server = await service.instance.serve();
    const file = 'object,category\nA1,C2';
    const { digest } = (await previewOver(server.url, 'assignments', file)).body;
    const locker = new pg.Client(service.instance.env.DATABASE_URL);
    await locker.connect();
    onTestFinished(() => locker.end());
    await service.caller.store.write(async () => {
      const requests = [commitOver(server.url, 'assignments', file, digest)];
      await sleep(2000);
      await locker.query('begin; lock table objects');
      requests.push(api(server.url, 'objects/A1'));
      Promise.allSettled(requests);
      await sleep(1000);
      expect(await Promise.race([server.stop('SIGTERM'), sleep(60_000, 'still running')])).toEqual([0, null]);
    });
    await locker.query('rollback');
    expect(await service.export('assignments')).not.toContain('A1');
  });
});
