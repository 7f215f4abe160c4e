import { readFileSync } from 'node:fs';
import { alert, button, expect, listRows, open, preview, region, tab, test, treeRow } from './support';

/** Import 3 moves A1 into Laptops with a new cost, adds N1, removes Süß, and skips a row. */
const MONTH = `id,name,category,cost
A1,Red laptop,C2,12
A2,Blue laptop,,20
A3,Old phone,C3,0.3
0071,Spare cable,,0.2
730000000012345,Dock,,5
N1,=New phone,C3,7
N2,Lost phone,C9,100`;

async function downloaded(page, control) {
  const waiting = page.waitForEvent('download');
  await control.click();
  return readFileSync(await (await waiting).path(), 'utf8');
}

const link = (within, name) => within.getByRole('link', { name });
const bars = (within) => within.getByRole('group', { name: /^Bridge/ }).locator('> *');

test('the tree goes back to an import or a day, stays there through its links, and offers no change', async ({
  page,
  app,
}) => {
  await app.import('objects', MONTH, '--remove-missing');
  await open(page, '/tree');
  await expect(treeRow(page, 'Hardware')).toContainText('19.3');
  await page.getByRole('combobox', { name: 'Show', exact: true }).selectOption('2');
  await expect(region(page, 'Time')).toContainText('You are looking at the past.');
  await expect(treeRow(page, 'Hardware')).toContainText('0.1');
  await expect(region(page, 'Treemap')).toContainText('Hardware 1');
  await expect(button(page, 'Add category…')).toHaveCount(0);
  await expect(link(page, '5 unassigned objects')).toHaveAttribute('href', '/tree/unassigned?at=2');

  await link(treeRow(page, 'Phones'), 'Phones').click();
  await expect(listRows(page, 'Objects')).toHaveText([/Old phone/]);
  await expect(page.getByRole('main').getByRole('button', { name: /Rename|Move|Delete/ })).toHaveCount(0);
  await expect(link(page.getByRole('navigation', { name: 'Path' }), 'Hardware')).toHaveAttribute(
    'href',
    /at=2/,
  );
  await button(page, 'Export…').click();
  expect(await downloaded(page, link(page, 'report as text'))).toBe('- C3, 1, 0.1\n');
  await page.keyboard.press('Escape');

  await page.getByLabel('or the end of').fill('2001-01-01');
  await expect(alert(page)).toContainText('Nothing had been imported by then.');
  await page.getByLabel('or the end of').fill('2999-01-01');
  await expect(page).toHaveURL('/tree?category=C3&at=3');
  await link(page, 'Back to now').click();
  await expect(listRows(page, 'Where it has been')).toHaveText([/Created by .*categories\.csv/]);
  await open(page, '/tree?at=9');
  await expect(alert(page)).toContainText('There is no import "9". The latest is 3.');
});

test('a bridge leads to the objects behind each bar, and both charts have a table and a file', async ({
  page,
  app,
}) => {
  await app.import('objects', MONTH, '--remove-missing');
  await open(page, '/history');
  await link(page, 'Compare…').click();
  await expect(bars(page)).toHaveText([
    'Before 36.3',
    'Added +7.0',
    'Removed −1.0',
    'Moved 0.0',
    'Changed +2.2',
    'After 44.5',
  ]);
  await button(region(page, 'Where it differs'), /Hardware/).click();
  await button(page, 'Moved +12.0').click();
  await expect(listRows(page, 'Objects')).toHaveText([/Red laptop.*unassigned → Laptops.*10.0 → 12.0\+12/]);
  await page.reload();
  await button(page, 'Added +7.0').click();
  expect(await downloaded(page, link(page, 'Download the objects'))).toContain("N1,'=New phone,,C3,,7,7\n");
  expect(await downloaded(page, button(page, 'Download the bridge'))).toContain('cost,0.1,7,0,12,0.2,19.3\n');
  expect(await downloaded(page, button(page, 'Download the trend'))).toMatch(
    /\n3,.*,objects\.csv,3,19\.3\n$/,
  );

  await page.getByText('Table of the trend').click();
  await link(region(page, 'Table of the trend'), '+0.1').click();
  await expect(bars(page).last()).toHaveText('After 0.1');
  await page.getByRole('combobox', { name: 'From' }).selectOption('3');
  await button(page, 'Swap them').click();
  await expect(bars(page).last()).toHaveText('After 19.3');
});

test("a figure of a preview's impact lists the rows behind it", async ({ page }) => {
  await preview(page, MONTH);
  await tab(page, 'Impact').click();
  await button(listRows(page, 'What will happen').filter({ hasText: 'Hardware' }), /cost/).click();
  const dialog = page.getByRole('dialog', { name: 'Hardware: cost' });
  await expect(bars(dialog)).toContainText(['0.1', '+7.0', '0.0', '+12.0', '+0.2', '19.3']);
  await button(dialog, /^Changed/).click();
  await expect(dialog.getByRole('listitem')).toHaveText([/Old phone A3 line 4.*\+0\.2/]);
});

test("an import's page has what its preview had, and a removed id leads to it", async ({ page, app }) => {
  await app.import('objects', 'id,name,category,cost\nA2,Blue laptop,,21', '--save-profile', 'Monthly');
  await app.out('import', app.file('march.csv', MONTH), '--profile', 'Monthly', '--remove-missing', '--yes');
  await open(page, '/search?q=süß');
  await link(page.getByRole('note'), 'Sweet jar').click();
  await expect(listRows(page, 'Where it has been')).toHaveText([/Deleted by/, /Created by/]);
  await app.out('undo', '--yes');
  await link(page.getByRole('note'), 'import 4, march.csv').click();

  await expect(page.getByRole('note')).toContainText('Undone by import 5.');
  await expect(page.getByText('It was read by the profile Monthly.')).toBeVisible();
  await expect(region(page, 'Control totals')).toContainText('144.544.5100.0');
  await expect(bars(region(page, 'Impact on totals')).last()).toHaveText('After 44.5');
  await expect(listRows(page, 'Skipped rows')).toHaveText([/^Line 8: .*C9/]);
  await page.getByLabel('Search changes').fill('laptops');
  await expect(listRows(page, 'Changes')).toHaveText([/Red laptop/]);
  expect(await downloaded(page, link(page, 'Download the changes'))).toContain(
    'remove,object,Süß,Sweet jar,cost,1,\n',
  );
  await open(page, '/history');
  await expect(page.getByRole('listitem').filter({ hasText: 'march.csv' })).toContainText(
    'by the profile Monthly',
  );
});
