import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { promisify } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DiskCache } from '@/lib/service/outbound/cache/disk-cache';
import { entryName } from '@/lib/service/outbound/cache/entry-file';
import { sweep } from '@/lib/service/outbound/cache/sweep';
import { newFolder, program } from './fixtures';

const BLOCK = 4096;
const ENTRY = Buffer.alloc(BLOCK - 4, 7);

const sizeOf = (path: string) => statSync(path, { throwIfNoEntry: false })?.size ?? 0;
const bytesIn = (folder: string) =>
  readdirSync(folder).reduce((sum, name) => sum + sizeOf(join(folder, name)), 0);
const draftsIn = (folder: string) => readdirSync(folder).filter((name) => name.endsWith('.draft'));

async function twoProcesses(folder: string, ...settings: number[]) {
  const file = await program('cache-user.ts');
  const run = (fill: number) =>
    promisify(execFile)(process.execPath, [file, folder, ...settings, fill].map(String));
  return (await Promise.all([run(1), run(2)])).map(({ stdout }) => JSON.parse(stdout));
}

test('the folder never passes its bound, and an entry in use outlasts those written after it', async () => {
  const folder = newFolder();
  const cache = new DiskCache(folder, 100 * BLOCK);
  await cache.set('used', ENTRY);
  for (let at = 0; at < 300; at++) {
    await cache.set(`${at}`, ENTRY);
    // Files written within one tick of the system's clock would have no order.
    utimesSync(join(folder, entryName(`${at}`)), at + 1e9, at + 1e9);
    if (at === 0) utimesSync(join(folder, entryName('used')), 0, 0);
    expect(await cache.get('used')).toEqual(ENTRY);
    expect(bytesIn(folder)).toBeLessThanOrEqual(100 * BLOCK);
  }
  expect([await cache.get('200'), await cache.get('230')]).toEqual([undefined, ENTRY]);
});

test('the first write holds what an earlier process left to the bound, and leaves other files alone', async () => {
  const folder = newFolder();
  const roomy = new DiskCache(folder, 1e9);
  for (let at = 0; at < 60; at++) await roomy.set(`${at}`, ENTRY);
  writeFileSync(join(folder, 'notes.txt'), '');
  utimesSync(join(folder, 'notes.txt'), 0, 0);
  await new DiskCache(folder, 50 * BLOCK).set('new', ENTRY);
  while (bytesIn(folder) > 40 * BLOCK) await setImmediate();
  expect(readdirSync(folder)).toContain('notes.txt');
});

test('an entry too large for the cache is not kept, nor is the one that it replaces', async () => {
  const cache = new DiskCache(newFolder(), 20 * BLOCK);
  await cache.set('a', ENTRY);
  await cache.set('a', Buffer.alloc(2 * BLOCK));
  expect(await cache.get('a')).toBeUndefined();
});

test.each([
  ['has a flipped bit', (file: Buffer) => file.fill(6, 100, 101)],
  ['is cut short', (file: Buffer) => file.subarray(0, 100)],
  ['is empty', () => ''],
  ['is four zeros', () => Buffer.alloc(4)],
  ["is another entry's", (_: Buffer, other: Buffer) => other],
])('an entry whose file %s is dropped', async (_, spoil) => {
  const folder = newFolder();
  const cache = new DiskCache(folder, 1e9);
  await Promise.all([cache.set('a', ENTRY), cache.set('b', ENTRY)]);
  const [a, b] = ['a', 'b'].map((key) => join(folder, entryName(key)));
  writeFileSync(a, spoil(readFileSync(a), readFileSync(b)));
  expect(await cache.get('a')).toBeUndefined();
  expect(readdirSync(folder)).toEqual([entryName('b')]);
});

test('a folder that cannot be written is a cache of nothing, and is logged once', async () => {
  const file = join(newFolder(), 'file');
  writeFileSync(file, '');
  vi.stubEnv('TALLYTREE_LOG', 'json');
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    write.mockRestore();
  });
  const cache = new DiskCache(join(file, 'cache'), 1e9);
  await cache.set('a', ENTRY);
  await cache.set('a', ENTRY);
  expect(await cache.get('a')).toBeUndefined();
  expect(write.mock.calls).toEqual([[expect.stringContaining('"cacheNotWritten"')]]);
});

test('a kill in the middle of a write leaves the earlier entry, and a draft that is swept', async () => {
  const [file, folder, size] = [await program('cache-user.ts'), newFolder(), 20e6];
  const isWriting = () => draftsIn(folder).some((name) => sizeOf(join(folder, name)) > 0);
  await new DiskCache(folder, 1e9).set('0', Buffer.alloc(size, 1));
  // The writer may finish between our look and the kill, and is then started again.
  while (!isWriting()) {
    const writer = spawn(process.execPath, [file, folder, 1e9, size, 1, 20, 1].map(String));
    const ended = once(writer, 'exit');
    while (!isWriting() && writer.exitCode === null) await setImmediate();
    writer.kill('SIGKILL');
    await ended;
  }
  const cache = new DiskCache(folder, 1e9);
  expect(Buffer.alloc(size, 1).equals(await cache.get('0'))).toBe(true);
  for (const name of draftsIn(folder)) utimesSync(join(folder, name), 0, 0);
  await sweep(folder, Math.ceil((size + 4) / BLOCK) * BLOCK);
  expect(readdirSync(folder)).toEqual([entryName('0')]);
});

test('two processes that write the same entries always read whole ones', async () => {
  const sound = { missing: 0, torn: 0 };
  expect(await twoProcesses(newFolder(), 1e9, 500_000, 2, 300)).toEqual([sound, sound]);
});

test('two processes keep to one bound', async () => {
  const folder = newFolder();
  await twoProcesses(folder, 200 * BLOCK, ENTRY.length, 1000, 1000);
  expect(bytesIn(folder)).toBeLessThanOrEqual(200 * BLOCK);
  expect(bytesIn(folder)).toBeGreaterThan(100 * BLOCK);
});

test('the folder can be deleted under writes and sweeps', async () => {
  const folder = join(newFolder(), 'cache');
  const cache = new DiskCache(folder, 20 * BLOCK);
  for (let steps = 0; steps < 40; steps++) {
    const writing = cache.set(`${steps}`, ENTRY);
    for (let step = 0; step < steps; step++) await setImmediate();
    // The write may put a file back before the folder itself is removed.
    await rm(folder, { recursive: true, force: true }).catch(({ code }) => expect(code).toBe('ENOTEMPTY'));
    await writing;
  }
  await cache.set('last', ENTRY);
  expect(await cache.get('last')).toEqual(ENTRY);
});
