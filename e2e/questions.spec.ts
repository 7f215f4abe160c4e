import { readFileSync } from 'node:fs';
import { alert, test as base, button, expect, listRows, open, region, treeRow } from './support';

const ODD = '<b>R&D</b> 100% #1+';

const SITES = `id,category,cost,site,contract
A1,C2,10,Berlin,permanent
A2,C2,20,berlin,contractor
A3,C3,0.1,Paris,contractor
0071,C3,0.2,${ODD},permanent
730000000012345,,5,,contractor`;

const test = base.extend({
  page: async ({ page, app }, use) => {
    await app.import('objects', SITES, '--attribute', 'site', '--attribute', 'contract');
    await use(page);
  },
});

const dialog = (page) => page.getByRole('dialog');
const cells = (row) => row.getByRole('gridcell');
const objectRows = (page) => region(page, 'Table of objects').getByRole('rowheader');

test('a filter is chosen by its counts, lives in the address, and everything follows it', async ({
  page,
}) => {
  await open(page, '/tree');
  await button(page, 'Filter…').click();
  await expect(dialog(page).getByRole('listitem')).toHaveText([
    '(blank) 2',
    'Berlin 2',
    `${ODD} 1`,
    'Paris 1',
  ]);
  await dialog(page).getByLabel('Search its values').fill('r&d');
  await expect(dialog(page).getByRole('listitem')).toHaveCount(1);
  await dialog(page).getByLabel(ODD).check();
  await dialog(page).getByLabel('Search its values').fill('');
  await dialog(page).getByLabel('Berlin').check();
  await dialog(page).getByLabel('Attribute').selectOption('contract');
  await expect(dialog(page).getByRole('listitem')).toHaveText(['permanent 2', 'contractor 1']);
  await dialog(page).getByLabel('permanent').check();
  await button(page, 'Apply').click();

  await expect(treeRow(page, 'Hardware')).toContainText('10.2');
  await expect(region(page, 'Treemap')).toContainText('Hardware 2');
  await expect(listRows(page, 'Filter')).toHaveText([`site is ${ODD} or Berlin×`, 'contract is permanent×']);
  const shared = page.url();

  await treeRow(page, 'Laptops').getByRole('link').click();
  await expect(objectRows(page)).toHaveText(['Red laptop A1']);
  await page.getByLabel('Select A1').check();
  await button(page, 'Remove the filter on contract').click();
  await expect(objectRows(page)).toHaveCount(2);
  await expect(page.getByLabel('Select A1')).not.toBeChecked();
  await page.goBack();
  await expect(objectRows(page)).toHaveCount(1);

  await open(page, shared);
  await button(page, 'Export…').click();
  const download = page.waitForEvent('download');
  await page.getByRole('link', { name: 'assignments as csv' }).click();
  expect(readFileSync(await (await download).path(), 'utf8')).toBe('\ufeffobject,category\nA1,C2\n0071,C3\n');
  await page.keyboard.press('Escape');
  await page.getByRole('link', { name: 'Search and top tens' }).click();
  await expect(listRows(page, 'Top objects')).toHaveText([/Red laptop/, /Spare cable/]);
  await expect(listRows(page, "Commonest words in objects' names")).toHaveCount(4);

  await open(page, '/tree?where=sight%3DBerlin');
  await expect(alert(page)).toContainText('Nearest to it: "site"');
  await button(page, 'Show all objects').click();
  await expect(treeRow(page, 'Hardware')).toContainText('30.3');
});

test('a break-down has a column for each value, sorts by one, and lasts into the past and a comparison', async ({
  page,
  app,
}) => {
  await app.import('objects', 'id,contract\nA1,contractor');
  await open(page, '/tree?category=C1');
  await page.getByLabel('Break down by').selectOption('contract');
  await page.getByLabel('Figure', { exact: true }).selectOption('cost');
  await expect(page.getByRole('treegrid').getByRole('columnheader')).toHaveText([
    'Category',
    'cost',
    'shares',
    'contractor',
    'permanent',
  ]);
  await expect(cells(treeRow(page, 'Total'))).toHaveText(['30.3', '', '30.1', '0.2']);
  await expect(treeRow(page, 'Phones').getByTitle('permanent: 0.2')).toBeVisible();
  await button(page, 'permanent').click();
  await expect(page.getByRole('treegrid').getByRole('link')).toHaveText([/Phones/, /Laptops/]);

  await page.getByRole('combobox', { name: 'Show', exact: true }).selectOption('3');
  await expect(cells(treeRow(page, 'Laptops'))).toHaveText([/Laptops/, '2', '', '1', '1']);
  await page.getByRole('link', { name: 'Compare with now' }).click();
  await expect(region(page, 'Table of values').getByRole('row').last().getByRole('cell')).toHaveText([
    '2',
    '0',
    '0',
    '−1',
    '0',
    '1',
  ]);
});

test('the object list sorts by any column and remembers its columns, and a search shows where it hit', async ({
  page,
}) => {
  await open(page, '/tree?category=C3');
  await button(page, 'cost').click();
  await expect(objectRows(page)).toHaveText([/0071/, /A3/]);
  await button(page, 'contract').click();
  await expect(objectRows(page)).toHaveText([/A3/, /0071/]);
  await button(page, 'contract').click();
  await expect(objectRows(page)).toHaveText([/0071/, /A3/]);
  await expect(region(page, 'Table of objects')).toContainText(ODD);
  await button(page, 'Columns…').click();
  await dialog(page).getByLabel('site').uncheck();
  await open(page, '/tree?category=C2');
  await expect(region(page, 'Table of objects').getByRole('columnheader')).toHaveText([
    /Object/,
    'cost',
    'contract',
  ]);

  await open(page, '/search?q=laptop+contr');
  await expect(listRows(page, 'Objects')).toHaveText([/Blue laptop.*contract: contractor/]);
  await expect(page.locator('mark')).toHaveText('contractor');
});

test('on paper the tree has every open row, says its import and filter, and has no controls', async ({
  page,
  app,
}) => {
  const teams = Array.from({ length: 150 }, (_, at) => `T${at},,Team ${at}`);
  await app.import('categories', ['id,parent,name', ...teams].join('\n'));
  await open(page, '/tree?where=site%3DBerlin');
  await expect(treeRow(page, 'Hardware')).toBeVisible();
  await expect(treeRow(page, 'Team 149')).toHaveCount(0);
  await page.emulateMedia({ media: 'print' });
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  await expect(page.getByText(/^After import 4 .*Filter: site is Berlin\.$/)).toBeVisible();
  await expect(
    page.getByRole('combobox').or(page.getByRole('navigation')).or(button(page, 'Export…')),
  ).toHaveCount(0);
  const [last, total] = [
    await treeRow(page, 'Team 149').boundingBox(),
    await treeRow(page, 'Total').boundingBox(),
  ];
  expect(total.y).toBeGreaterThan(last.y);
});
