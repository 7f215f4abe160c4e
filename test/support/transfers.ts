import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { api, commitOver, previewOver } from './http';

/** Fills a store so that its export of 20 MB fits in no sockets' buffers, even gzipped. */
export async function withLargeExport(service) {
  // The long rows come first, so that pages are left to be read when the buffers are full.
  const note = (at) => (at < 2000 ? randomBytes(7200).toString('base64url') : '');
  const rows = Array.from({ length: 8100 }, (_, at) => `o${at},${note(at)}`);
  await service.import('objects', `id,note\n${rows.join('\n')}`, { attribute: ['note'] });
  return service;
}

/** A download that has begun and is not read, until `rest` says whether it ends as a whole answer. */
export async function stalledDownload(url, headers = {}) {
  const asked = request(`${url}/api/v1/export/objects`, { agent: false, headers }).on('error', () => {});
  onTestFinished(() => asked.destroy());
  const [response] = await once(asked.end(), 'response');
  response.on('error', () => {});
  return {
    response,
    async rest() {
      const pieces = await response.toArray().catch(() => undefined);
      return pieces ? Buffer.concat(pieces) : 'cut';
    },
  };
}

/** An upload that was admitted, and of which nothing comes. */
export async function stalledUpload(url) {
  const sender = request(`${url}/api/v1/previews?kind=assignments`, {
    method: 'POST',
    agent: false,
    headers: { 'content-length': 5_000_000, expect: '100-continue' },
  }).on('error', () => {});
  onTestFinished(() => sender.destroy());
  await once(sender, 'continue');
  return sender;
}

/** One move, in a file of this many megabytes. */
export function paddedMove(object, megabytes) {
  return `object,category,note\n${`${object},C2,${'x'.repeat(100_000)}\n`.repeat(megabytes * 10)}`;
}

/** Sends a large file to `url` while two large commits hold both turns for `ms`. Gives all three statuses. */
export async function uploadThatWaits({ caller }, server, url, ms) {
  const files = [paddedMove('A1', 2), paddedMove('A2', 2)];
  const previews = await Promise.all(files.map((file) => previewOver(server.url, 'assignments', file)));
  const pending = await caller.store.write(async () => {
    const commits = files.map((file, at) =>
      commitOver(server.url, 'assignments', file, previews[at].body.digest),
    );
    await sleep(1000);
    await api(server.url, 'health');
    const init = { method: 'POST', body: paddedMove('A3', 20) };
    const waiting = fetch(`${url}/api/v1/previews?kind=assignments`, init);
    await sleep(ms);
    return [...commits, waiting];
  });
  return (await Promise.all(pending)).map(({ status }) => status);
}

export function logOf(server) {
  return server.log
    .split('\n')
    .flatMap((line) => (line.startsWith('{') && line.endsWith('}') ? JSON.parse(line) : []));
}
