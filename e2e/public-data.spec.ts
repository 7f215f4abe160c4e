import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { alert, button, commit, expect, headline, open, preview, region, test, treeRow } from './support';

// Real files that other people made. They are not ours to keep, so they come from a folder outside.

const FOLDER = process.env.TALLYTREE_PUBLIC_DATA;
test.skip(!FOLDER, 'Set TALLYTREE_PUBLIC_DATA to the folder of public data sets.');
test.use({ data: 'none' });

const read = (path) => readFileSync(join(FOLDER, path));
const show = (page, path) => preview(page, read(path), basename(path));

async function importAs(page, path, first, kind) {
  await show(page, path);
  if (kind) await page.getByLabel('Kind of file').selectOption(kind);
  await expect(headline(page).first()).toHaveText(first);
  await commit(page);
}

async function unfold(page) {
  if (await page.locator('details:not([open])').count())
    await page.getByRole('heading', { name: 'How we read it' }).click();
}

test("java-kata's medium pair gives that program's own report", async ({ page, app }) => {
  await importAs(page, 'java-kata/medium-org.data', '1,498 new categories');
  await show(page, 'java-kata/medium-user.data');
  await expect(headline(page).last()).toHaveText('1 conflict');
  await button(alert(page), 'Make every row an object of its own').click();
  await commit(page);
  await page.getByRole('link', { name: 'See the tree' }).click();
  await expect(page.getByRole('row').nth(1).getByRole('gridcell')).toHaveText([
    'usr 1',
    '1,498',
    '13,161',
    '390,192,531',
    '100%',
  ]);
  expect(await app.out('report')).toBe(String(read('java-kata/medium-expected.txt')));
});

test("Akeneo's products import, and the totals follow a move", async ({ page }) => {
  await importAs(page, 'akeneo/categories.csv', '108 new categories');
  await importAs(page, 'akeneo/tablets.csv', '25 new objects');
  await preview(page, 'sku;category\n10433706;led_tvs\n10434725;led_tvs');
  await commit(page);
  await open(page, '/tree');
  await expect(treeRow(page, 'tvs_projectors').getByRole('gridcell').nth(1)).toHaveText('2');
  await expect(page.getByText('25 objects in 108 categories')).toBeVisible();
});

test("flare's dotted paths add up", async ({ page, app }) => {
  await importAs(page, 'flare/flare.csv', '252 new categories', 'categories');
  await importAs(page, 'flare/flare.csv', '252 new objects', 'objects');
  expect(await app.out('report')).toMatch(/^- flare, 252, 956129\n/);
});

test("Google's taxonomy reads in both its shapes", async ({ page, app }) => {
  await show(page, 'google-taxonomy/en-US.taxo.csv');
  await expect(headline(page).first()).toHaveText('5,582 new categories');
  await importAs(page, 'google-taxonomy/taxonomy-with-ids.en-US.txt', '5,427 new categories');
  expect((await app.out('report')).match(/^- /gm)).toHaveLength(21);
});

test('countries add up by subregion', async ({ page }) => {
  await importAs(page, 'countries/subregions.csv', '22 new categories', 'categories');
  await show(page, 'countries/countries.csv');
  await unfold(page);
  await page.getByLabel('Read subregion_id as').selectOption('category');
  await expect(page.getByLabel('Read population as')).toHaveValue('measure');
  await expect(headline(page).first()).toHaveText('250 new objects');
  await commit(page);
  await open(page, '/tree');
  await expect(page.getByRole('link', { name: '3 unassigned objects' })).toBeVisible();
  await expect(treeRow(page, 'Southern Asia').getByRole('gridcell')).toContainText([
    '14',
    '9',
    '2,011,599,527',
  ]);
});

test("csv-spectrum's cells are those of its JSON", async ({ page }) => {
  for (const name of readdirSync(join(FOLDER, 'csv-spectrum/csvs'))) {
    await show(page, `csv-spectrum/csvs/${name}`);
    await unfold(page);
    const records = JSON.parse(read(`csv-spectrum/json/${name.replace(/csv$/, 'json')}`));
    await expect(region(page, 'The first rows').getByRole('cell'), name).toHaveText([
      ...Object.keys(records[0]),
      ...records.flatMap(Object.values),
    ]);
  }
});

test('each workbook opens and shows its sheets and cells', async ({ page }) => {
  for (const name of readdirSync(join(FOLDER, 'workbooks')).filter((one) => one.endsWith('.xlsx'))) {
    await show(page, `workbooks/${name}`);
    await unfold(page);
    await expect(page.getByLabel('Sheet', { exact: true }), name).not.toHaveValue('');
    await expect(
      region(page, 'The first rows').getByRole('cell').filter({ hasText: /\S/ }).first(),
      name,
    ).toBeVisible();
  }
});

for (const [name, first, report] of [
  ['focus-sample.csv', /^1,000 objects in \d+ new categories$/, /^- Compute, 443,/m],
  ['oakland-budget.csv', '9,781 objects in 20 new categories', /^- Non-Departmental, 129, 340993096$/m],
  ['shop-products.csv', '15 objects in 6 new categories', /^- Clothing, 12, \d+, 336/m],
  ['naics-2012.xls', '2,209 new categories', /^- 31-33, 0\n {2}- 311, 0$/m],
]) {
  test(`${name} takes one drop and one click`, async ({ page, app }) => {
    await importAs(page, `first-files/${name}`, first);
    expect(await app.out('report')).toMatch(report);
  });
}
