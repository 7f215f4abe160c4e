import { ANSWERS, PictureServer, plainPicture } from '../test/support/picture-server.mjs';
import { test as base, button, commit, expect, listRows, open, preview, region } from './support';

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  host: async ({}, use) => {
    const host = await PictureServer.start();
    await use(host);
    await host.stop();
  },
  server: async ({ app, host }, use) => use(await app.serve({ env: { TALLYTREE_PRIVATE_HOSTS: host.host } })),
});

test.use({ data: 'none' });

const sheet = (addresses, price = 5) =>
  `SKU,Title,Type,Price,Image\n${addresses.map((address, at) => `P-${at},Thing ${String(at).padStart(3, '0')},${at < addresses.length - 2 ? 'Chairs' : 'Lamps'},${price}.50,${address}`).join('\n')}\n`;

const loaded = (within) =>
  expect.poll(() =>
    within.locator('img').evaluateAll((all) => all.filter((img) => img.naturalWidth > 0).length),
  );

test("a sheet's host is allowed in one step, and its pictures show in lists, search, previews and on a page", async ({
  page,
  host,
}) => {
  const good = host.serve('/a.jpg', await plainPicture());
  const addresses = [good, host.serve('/b.jpg', ANSWERS.page()), '', `${good}?2`, `${good}?3`, `${good}?4`];
  await preview(page, sheet(addresses));
  await expect(page.getByLabel('Use of Image')).toHaveValue('picture');
  await expect(page.getByText(`Pictures from ${host.host} are not shown`)).toBeVisible();
  await button(page, `Allow ${host.host}`).click();
  await expect(page.getByText('Pictures from')).toBeHidden();
  await commit(page);
  expect(host.paths).toEqual([]);

  await open(page, '/tree?category=Chairs');
  const table = region(page, 'Table of objects');
  await loaded(table).toBe(2);
  await expect(table.getByRole('img', { name: /^No picture: .*other than a JPEG/ })).toHaveCount(1);
  const heights = await table
    .locator('tbody tr')
    .evaluateAll((rows) => rows.slice(0, 3).map((row) => row.clientHeight));
  expect(new Set(heights).size).toBe(1);
  await open(page, '/search?q=thing');
  await loaded(region(page, 'Objects')).toBe(4);
  await open(page, '/object?id=P-0');
  await expect(page.getByRole('img', { name: 'The picture of Thing 000' })).toHaveJSProperty(
    'naturalWidth',
    640,
  );
  await preview(page, sheet(addresses, 6));
  await region(page, 'What will happen').scrollIntoViewIfNeeded();
  await loaded(listRows(page, 'What will happen')).toBe(4);
  expect(host.paths.filter((path) => path === '/a.jpg')).toHaveLength(1);

  await open(page, '/settings');
  await button(page, `Remove ${host.host}`).click();
  await expect(region(page, 'Picture hosts')).toContainText('none yet');
  await open(page, '/tree?category=Lamps');
  await page.getByLabel('Gallery').check();
  await button(page, `Allow ${host.host}`).click();
  await loaded(region(page, 'Gallery of objects')).toBe(2);
});

test('the gallery grows as it is scrolled, and gives up the pictures that it has passed', async ({
  page,
  app,
  host,
}) => {
  const [slow, quick] = [
    host.hold('/slow.jpg', await plainPicture()).address,
    host.serve('/quick.jpg', await plainPicture()),
  ];
  const addresses = Array.from({ length: 202 }, (_, at) => `${at < 30 ? slow : quick}?${at}`);
  await app.out('import', app.file('things.csv', sheet(addresses)), '--yes');
  await app.out('config', 'pictureHosts', host.host);
  await open(page, '/tree?category=Chairs');
  await page.getByLabel('Gallery').check();
  const gallery = region(page, 'Gallery of objects');
  await host.until((requests) => requests.some(({ wasLeft }) => !wasLeft));
  await expect(async () => {
    await gallery.evaluate((box) => box.scrollTo(0, box.scrollHeight));
    await expect(gallery.getByRole('link', { name: 'Thing 199' })).toBeVisible({ timeout: 300 });
  }).toPass();
  await loaded(gallery.getByRole('listitem').last()).toBe(1);
  await host.until((requests) => requests.every(({ path, wasLeft }) => wasLeft || path.startsWith('/quick')));
  expect(host.paths.filter((path) => path.startsWith('/slow')).length).toBeLessThan(30);
  expect(await gallery.getByRole('listitem').count()).toBeLessThan(100);
});
