import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { api, previewOver } from '../support/http';
import { query } from '../support/postgres.mjs';
import { newService, seededService } from '../support/stores';
import { logOf, paddedMove, stalledDownload, stalledUpload, withLargeExport } from '../support/transfers';

test('ten stalled downloads hold no transaction and starve nobody, and one that is given up is logged', async () => {
  const service = await withLargeExport(await newService('postgres'));
  const { instance } = service;
  const TMPDIR = join(instance.folder, 'temporary');
  mkdirSync(TMPDIR);
  const server = await instance.serve({ env: { TMPDIR } });
  const downloads = await Promise.all(Array.from({ length: 10 }, () => stalledDownload(server.url)));
  const open =
    'select pid from pg_stat_activity where datname = current_database() and xact_start is not null';
  const ours = `${open} and application_name = 'tallytree'`;
  await expect.poll(() => query(instance.env.DATABASE_URL, ours), { timeout: 10_000 }).toEqual([]);
  for (const path of ['health', 'objects/o1', 'export/report?format=json'])
    expect((await api(server.url, path)).status, path).toBe(200);
  expect(readdirSync(TMPDIR).filter((name) => name.startsWith('tallytree'))).toEqual([]);

  // Each is the store as it was when it began, whether it waited in memory or in a file.
  const before = await service.export('objects');
  await service.import('objects', 'id,name\no8099,Renamed');
  for (const download of downloads.slice(1)) expect(String(await download.rest()) === before).toBe(true);

  downloads[0].response.destroy();
  await expect
    .poll(() => logOf(server).filter(({ cut }) => cut), { timeout: 10_000 })
    .toMatchObject([
      { event: 'request', path: '/api/v1/export/objects', cut: 'closed' },
      { event: 'error', code: 'downloadCut' },
    ]);
});

test('without a temporary folder, what fits in memory is served, and the rest is told what to set', async () => {
  const { instance } = await seededService('sqlite');
  const { url } = await instance.serve({ env: { TMPDIR: join(instance.folder, 'absent') } });
  expect(await previewOver(url, 'assignments', paddedMove('A1', 70))).toMatchObject({
    status: 507,
    body: { detail: expect.stringContaining('TMPDIR') },
  });
  expect((await previewOver(url, 'assignments', paddedMove('A1', 2))).status).toBe(200);
  expect((await api(url, 'export/report?format=json')).status).toBe(200);
});

test('stalled uploads hold no turn', async () => {
  const { url } = await (await seededService('sqlite')).instance.serve();
  await Promise.all([1, 2, 3].map(() => stalledUpload(url)));
  const init = { method: 'POST', body: paddedMove('A1', 2), signal: AbortSignal.timeout(30_000) };
  expect((await api(url, 'previews?kind=assignments', init)).body.rows.duplicate).toBe(19);
});
