import { gunzipSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { ensureNginx } from '../../scripts/nginx.mjs';
import { behindNginx, SNIPPETS } from '../support/nginx';
import { newService, seededService } from '../support/stores';
import { stalledDownload, uploadThatWaits, withLargeExport } from '../support/transfers';

beforeAll(() => void ensureNginx(), 600_000);

test.each(Object.keys(SNIPPETS))(
  'behind nginx with %s snippet, an export arrives whole or fails at the client, gzipped or not',
  async (name) => {
    const service = await withLargeExport(await newService('sqlite'));
    const server = await service.instance.serve();
    // Without a file of its own, nginx takes the export only as fast as the client does. So the cut comes midway.
    const url = await behindNginx(server.url, SNIPPETS[name], 'proxy_max_temp_file_size 0;');
    const gzip = { 'accept-encoding': 'gzip' };
    const whole = await (await stalledDownload(url, gzip)).rest();
    expect(String(gunzipSync(whole)) === (await service.export('objects'))).toBe(true);

    const downloads = [await stalledDownload(url), await stalledDownload(url, gzip)];
    expect(
      downloads.map(({ response }) => [response.statusCode, response.headers['content-encoding']]),
    ).toEqual([
      [200, undefined],
      [200, 'gzip'],
    ]);
    await server.stop();
    for (const download of downloads) expect((await download.rest()) === 'cut').toBe(true);
  },
);

test('an upload that waits its turn is answered, though nginx does not wait that long to send', async () => {
  const service = await seededService('sqlite');
  const server = await service.instance.serve();
  const url = await behindNginx(server.url, SNIPPETS["the first release's"], 'proxy_send_timeout 2s;');
  expect(await uploadThatWaits(service, server, url, 3000)).toEqual([201, 201, 200]);
});
