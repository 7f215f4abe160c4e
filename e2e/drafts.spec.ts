import { mkdirSync, writeFileSync } from 'node:fs';
import { button, choose, commit, expect, headline, hold, listRows, open, preview, test } from './support';

const FILE = 'object,category\nA1,C2\nA1,C3';
const drafts = (page) => listRows(page, 'Recent drafts');

/** Runs in the page, on the drafts' own storage, and returns its keys afterwards. */
function withStorage(page, change = {}) {
  return page.evaluate(async ({ drop, huge }) => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const database = await done(indexedDB.open('tallytree'));
    const store = () => database.transaction('drafts', 'readwrite').objectStore('drafts');
    for (const key of await done(store().getAllKeys())) {
      if (drop && key.startsWith(drop)) await done(store().delete(key));
      const value = huge && (await done(store().get(key)));
      if (value?.file) await done(store().put({ ...value, file: { size: huge } }, key));
      if (value?.bytes) await done(store().put({ ...value, bytes: huge }, key));
    }
    return done(store().getAllKeys());
  }, change);
}

test('a draft survives a reload and a crash, with its mends, and goes once it is committed', async ({
  page,
  context,
}) => {
  await preview(page, FILE, 'moves.csv');
  await button(page, 'Last wins for all').click();
  await expect(headline(page).last()).toHaveText('0 conflicts');
  await page.reload();
  await expect(listRows(page, 'What will happen')).toContainText(['Phones C3']);

  const crashed = page.waitForEvent('crash');
  (await context.newCDPSession(page)).send('Page.crash').catch(() => {});
  await crashed;
  const next = await context.newPage();
  await open(next, '/');
  await expect(drafts(next)).toContainText([/moves\.csv.*1 mend/]);
  await button(next, 'Resume moves.csv').click();
  await commit(next);
  await expect.poll(() => withStorage(next)).not.toContainEqual(expect.stringMatching(/^(draft|file):/));
});

test('a draft holds the file as it was chosen, although it is saved over', async ({ page }, {
  outputDir,
}) => {
  mkdirSync(outputDir, { recursive: true });
  const path = `${outputDir}/moves.csv`;
  writeFileSync(path, FILE);
  await open(page, '/');
  await page.locator('input[type=file]').setInputFiles(path);
  await expect(headline(page).last()).toHaveText('1 conflict');
  await expect.poll(() => withStorage(page)).toContainEqual(expect.stringMatching(/^draft:/));
  writeFileSync(path, 'object,category\nnobody,nowhere\n');
  await page.reload();
  await expect(headline(page).last()).toHaveText('1 conflict');
});

test('a file whose reading takes long is kept meanwhile', async ({ page }) => {
  await open(page, '/');
  const held = await hold(page, '**/data/query/namesOf');
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'slow.csv', mimeType: 'text/csv', buffer: Buffer.from(FILE) });
  await held.reached;
  await expect(page).toHaveURL(/draft=/);
  await expect.poll(() => withStorage(page)).toContainEqual(expect.stringMatching(/^draft:/));
  await page.reload();
  await expect(headline(page).last()).toHaveText('1 conflict');
});

test('going back to a preview resumes its draft, and the receipt has none in its address', async ({
  page,
}) => {
  await preview(page, 'object,category\nA1,C2');
  await page.getByRole('link', { name: 'History' }).click();
  await expect(page).toHaveURL('/history');
  await page.goBack();
  await expect(page).toHaveURL(/draft=/);
  await commit(page);
  await expect(page).toHaveURL('/');
});

test('the least recently used draft is dropped past the bound, and a half-written one is ignored', async ({
  page,
}) => {
  // A draft is saved beside its preview, and leaving the page at once could cut that short.
  const keep = async (name, count) => {
    await preview(page, FILE, name);
    const saved = async () => (await withStorage(page)).filter((key) => key.startsWith('draft:'));
    await expect.poll(saved).toHaveLength(count);
  };
  for (const [at, name] of ['one', 'two', 'three'].entries()) await keep(name, at + 1);
  await open(page, '/');
  await button(page, 'Resume one').click();
  await expect(button(page, 'Continue')).toBeVisible();
  await withStorage(page, { huge: 150_000_000 });
  await open(page, '/');
  await expect(drafts(page)).toHaveText([/^one/, /^three/]);
  await withStorage(page, { drop: 'file:' });
  await keep('whole', 1);
  await open(page, '/');
  await expect(drafts(page)).toHaveText([/^whole/]);
});

const BROKEN_STORAGE = {
  missing: () => Object.defineProperty(window, 'indexedDB', { value: undefined }),
  full: () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  },
  silent: () => {
    IDBFactory.prototype.open = () => ({});
  },
};
for (const [how, breakIt] of Object.entries(BROKEN_STORAGE)) {
  test(`storage that is ${how} blocks no import`, async ({ page }) => {
    await page.addInitScript(breakIt);
    await preview(page, 'object,category\nA1,C2');
    await commit(page);
  });
}

test('checking shows progress, and Cancel or leaving the page stops the worker', async ({ page }) => {
  for (const leave of [
    () => button(page, 'Cancel').click(),
    () => page.getByRole('link', { name: 'History' }).click(),
  ]) {
    const held = await hold(page, '**/data/preview');
    await choose(page, FILE);
    await held.reached;
    await expect(page.getByRole('progressbar', { name: 'Checking' })).toBeVisible();
    expect(page.workers()).toHaveLength(1);
    await leave();
    await expect.poll(() => page.workers().length).toBe(0);
    held.release();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(/Import a file|History/);
  }
});

test('a second file dropped on a preview, and the link to the first page, both keep the draft', async ({
  page,
}) => {
  await preview(page, FILE, 'first.csv');
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['object,category\nA2,C2'], 'second.csv'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  });
  await expect(page.getByRole('heading', { name: 'Preview second.csv' })).toBeVisible();
  await page.getByRole('link', { name: 'Import', exact: true }).click();
  await expect(drafts(page)).toHaveText([/^second/, /^first/]);
});
