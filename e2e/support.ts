import { readFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import { Instance } from '../test/support/instance.mjs';

export { expect };

/** Makes a store as `data` names it: `small`, `sample` or `none`. */
async function makeStore(data) {
  const made = new Instance();
  if (data === 'none') await made.out('history');
  if (data === 'small') await made.seed();
  for (const kind of data === 'sample' ? ['categories', 'objects'] : [])
    await made.import(kind, sample(kind));
  return made;
}

/** Each worker keeps one production server running, and each test finds that server's store as new. */
export const test = base.extend({
  data: ['small', { option: true }],
  team: [false, { option: true }],
  kept: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const kept = { app: new Instance(), stores: {}, server: undefined };
      await use(kept);
      await Promise.all([kept.app, ...Object.values(kept.stores)].map((instance) => instance.close()));
    },
    { scope: 'worker' },
  ],
  app: async ({ kept, data }, use) => {
    kept.stores[data] ??= await makeStore(data);
    await kept.app.takeStoreOf(kept.stores[data]);
    await use(kept.app);
    await Promise.all(kept.app.servers.filter((one) => one !== kept.server).map((one) => one.stop()));
  },
  server: async ({ kept, app, team }, use) => {
    if (!team && !kept.server?.running) kept.server = await app.serve();
    await use(team ? await app.serveTeam() : kept.server);
  },
  baseURL: ({ server }, use) => use(server.url),
  page: async ({ page, baseURL }, use) => {
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on(
      'console',
      (message) => /Content Security Policy/i.test(message.text()) && faults.push(message.text()),
    );
    page.on(
      'request',
      (request) =>
        /^https?:/.test(request.url()) && !request.url().startsWith(baseURL) && faults.push(request.url()),
    );
    await use(page);
    expect(faults, 'script errors, breaches of the policy, and requests to other hosts').toEqual([]);
  },
});

export const sample = (kind) => readFileSync(`public/samples/${kind}.csv`);

export const button = (within, name) => within.getByRole('button', { name, exact: typeof name === 'string' });
export const region = (page, name) => page.getByRole('region', { name, exact: true });
export const headline = (page) => page.locator('#headline li');
export const listRows = (page, card) => region(page, card).getByRole('listitem');
export const tab = (page, name) => page.getByRole('tab', { name });
export const alert = (page) => page.getByRole('main').getByRole('alert');

/** Opens a page, and waits until its code runs. */
export async function open(page, path) {
  await page.goto(path);
  await page.locator('next-route-announcer').waitFor({ state: 'attached' });
}

export async function choose(page, content, name = 'file.csv') {
  await open(page, '/');
  await page
    .locator('input[type=file]')
    .setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
}

export async function preview(page, content, name) {
  await choose(page, content, name);
  await expect(button(page, 'Continue')).toBeVisible();
}

export async function commit(page, done = 'Import complete') {
  await button(page, 'Continue').click();
  await expect(page.getByRole('heading', { name: done })).toBeVisible();
}

/** Holds the next request to a path until `release` is called. */
export async function hold(page, path) {
  const held = {};
  const released = new Promise((resolve) => {
    held.release = resolve;
  });
  let reach = (_request) => {};
  held.reached = new Promise((resolve) => {
    reach = resolve;
  });
  await page.context().route(
    path,
    async (route) => {
      reach(route.request());
      await released;
      await route.continue().catch(() => {});
    },
    { times: 1 },
  );
  return held;
}

export function treeRow(page, name) {
  return page
    .getByRole('treegrid')
    .getByRole('row')
    .filter({ has: page.getByText(name, { exact: true }) });
}
