import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import {
  alert,
  button,
  choose,
  commit,
  expect,
  headline,
  listRows,
  open,
  preview,
  region,
  tab,
  test,
} from './support';

const folded = (page) => page.locator('details:not([open])');
const unfold = (page) => page.getByRole('heading', { name: 'How we read it' }).click();

test('the impact shows the totals before and after, and the chart the gains and losses', async ({ page }) => {
  await preview(page, 'object,category\nA3,Büro\nA1,C2');
  await tab(page, 'Impact').click();
  await expect(listRows(page, 'What will happen')).toContainText([
    /Hardware.*0\.1 → 10\.0 \+9\.9/,
    /Laptops.*0 → 1 \+1/,
    /Phones.*1 → 0 −1/,
    /Office.*0\.0 → 0\.1 \+0\.1/,
  ]);
  await page.getByLabel('Filter impact').selectOption('Loses objects');
  await expect(listRows(page, 'What will happen')).toContainText(['Phones']);
  await page.getByLabel('Biggest gains and losses, in').selectOption('cost');
  await expect(page.getByRole('figure').getByRole('listitem')).toHaveText([
    /Laptops.*\+10/,
    /Office.*\+0\.1/,
    /Phones.*−0\.1/,
  ]);
});

test('a long list draws only what is in sight, and can be searched, filtered and read to its end', async ({
  page,
}) => {
  await preview(
    page,
    `id,name\nA1,Renamed\n${Array.from({ length: 59_000 }, (_, at) => `n${at},Thing ${at === 41_234 ? 'à trouver' : at}`).join('\n')}`,
  );
  const card = region(page, 'What will happen');
  const rows = listRows(page, 'What will happen');
  await expect(card).toContainText('59,001 rows');
  expect(await rows.count()).toBeLessThan(40);
  await card.getByLabel('Rows', { exact: true }).selectOption('50,001 to 59,001');
  await region(page, 'List of changes').press('End');
  await expect(rows.last()).toContainText('n58999');
  await page.getByLabel('Search changes').fill('Thing');
  await expect(rows.first()).toContainText('Thing 0 n0');
  await page.getByLabel('Search changes').fill('A TROUVER');
  await expect(rows).toHaveText([/n41234.*line 41237/]);
  await page.getByLabel('Filter changes').selectOption('Changed');
  await expect(card).toContainText('Nothing matches');
  await page.getByLabel('Search changes').fill('');
  await expect(rows).toHaveText([/Red laptop → Renamed/]);
});

test('a long list of moves shows names, both categories and lines, and can be filtered', async ({
  page,
  app,
}) => {
  const lines = (line) => Array.from({ length: 21_000 }, (_, at) => line(at)).join('\n');
  await app.import(
    'objects',
    `id,name,category\n${lines((at) => `n${at},Thing ${at},${at === 20_500 ? '' : 'C3'}`)}`,
  );
  await preview(page, `object,category\n${lines((at) => `N${at},c2`)}`);
  const rows = listRows(page, 'What will happen');
  await expect(rows.first()).toContainText(/Thing 0 n0.*Phones C3 → Laptops C2.*line 2 /);
  // On a phone the rows are higher than the list expects.
  await page.setViewportSize({ width: 390, height: 900 });
  await region(page, 'List of changes').press('End');
  await expect(rows.filter({ hasText: 'n9999' })).toBeInViewport();
  await page.getByLabel('Filter changes').selectOption('Was unassigned');
  await expect(rows).toHaveText([/Thing 20500 n20500.*Laptops C2.*line 20502 /]);
  await commit(page);
  expect(await app.out('report', '--root', 'C2')).toMatch(/^- C2, 21000,/);
});

test('a question opens "How we read it", and its answer gives the plan', async ({ page }) => {
  await preview(page, 'id\tcategory\tcost\nB1\tC2\t1,250');
  await expect(alert(page)).toContainText('1,250');
  await expect(button(page, 'Continue')).toBeDisabled();
  await expect(folded(page)).toHaveCount(0);
  await alert(page).getByRole('button').first().click();
  await expect(button(page, 'Continue')).toBeEnabled();
  for (const [mark, value] of [
    ['comma', 'cost 1.25'],
    ['point', 'cost 1,250'],
  ]) {
    await page.getByLabel('Decimal mark').selectOption(mark);
    await expect(listRows(page, 'What will happen')).toContainText([value]);
  }
});

test('the encoding, the delimiter, the header and the kind are shown, and can be changed', async ({
  page,
}) => {
  await preview(page, gzipSync(Buffer.from('id;parent;name\nK1;;Crème', 'latin1')));
  await expect(page.locator('summary')).toContainText(
    'Western (windows-1252) · semicolon · header on line 1',
  );
  await unfold(page);
  await page.getByLabel('Encoding').selectOption('windows-1250');
  await expect(listRows(page, 'What will happen')).toContainText(['Crčme']);
  await page.getByLabel('Header', { exact: true }).selectOption('none');
  await expect(page.getByText('2 rows read')).toBeVisible();
  await page.getByLabel('Delimiter').selectOption('comma');
  await expect(region(page, 'The first rows').getByRole('cell')).toHaveText(['id;parent;name', 'K1;;Crčme']);
  await button(page, 'Detect it all again').click();
  await expect(headline(page).first()).toHaveText('1 new category');
  await page.getByLabel('Kind of file').selectOption('objects');
  await expect(headline(page).first()).toHaveText('1 new object');
});

test('a doubtful encoding is chosen by its sample, and a DOS code page can be named', async ({ page }) => {
  await choose(page, Buffer.from('id;parent;name\nK1;;U\xfeak', 'latin1'));
  await button(page, /Uşak/).click();
  await expect(listRows(page, 'What will happen')).toContainText(['Uşak']);
  await page.getByLabel('Encoding').selectOption('cp850');
  await expect(listRows(page, 'What will happen')).toContainText(['U■ak']);
});

test('a corrected mapping is remembered for that header', async ({ page }) => {
  await preview(page, 'object,category,approved\nA1,C2,C3');
  await expect(page.getByRole('list', { name: 'Notices' })).toContainText('approved');
  await expect(folded(page)).toHaveCount(1);
  await unfold(page);
  await page.getByLabel('Read approved as').selectOption('category');
  await expect(listRows(page, 'What will happen')).toContainText(['Phones C3']);
  await commit(page);
  await page.getByRole('link', { name: 'Import another file' }).click();
  await page.locator('input[type=file]').setInputFiles({
    name: 'next.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from('object,category,approved\nA2,C2,Büro'),
  });
  await expect(listRows(page, 'What will happen')).toContainText(['Office Büro']);
  await expect(page.getByRole('list', { name: 'Notices' })).toContainText('as you chose the last time');
});

test('swapped columns, a root marker and rows without ids are offered', async ({ page }) => {
  for (const [file, first] of [
    ['C2,A1\nC3,A2', '2 objects to be assigned to 2 categories'],
    ['id,parent,name\nK1,XX,Top\nK2,K1,Below', '2 new categories'],
    ['1, C2, 10, 200\n1, C2, 5, 100', '2 new objects'],
  ]) {
    await preview(page, file);
    await alert(page).getByRole('button').first().click();
    await expect(headline(page).first()).toHaveText(first);
  }
});

test("a workbook's sheet can be chosen", async ({ page }) => {
  await preview(page, readFileSync('test/cases/long-id.xlsx'), 'named-wrongly.csv');
  await expect(listRows(page, 'What will happen').first()).toContainText('Dock 730000000012345');
  const { utils, write } = await import('@e965/xlsx');
  const book = utils.book_new();
  for (const category of ['C2', 'C3'])
    utils.book_append_sheet(
      book,
      utils.aoa_to_sheet([
        ['object', 'category'],
        ['A1', category],
      ]),
      `To ${category}`,
    );
  await preview(page, write(book, { type: 'buffer' }), 'two.xlsx');
  if (await folded(page).count()) await unfold(page);
  await page.getByLabel('Sheet').selectOption('To C3');
  await expect(listRows(page, 'What will happen')).toContainText(['Phones C3']);
});

test('the readers of web pages, XML, JSON and ZIP files load in the page', async ({ page }) => {
  const { utils, write } = await import('@e965/xlsx');
  const { zipSync } = await import('fflate');
  const book = utils.book_new(utils.json_to_sheet([{ object: 'A1', category: 'C3' }]));
  const html = write(book, { type: 'string', bookType: 'html' });
  for (const content of [
    html,
    `MIME-Version: 1.0\nContent-Type: text/html\n\n${html}`,
    write(book, { type: 'string', bookType: 'xlml' }),
    zipSync({ 'moves.json': Buffer.from('[{"object":"A1","category":"C3"}]') }),
  ]) {
    await preview(page, content, 'moves.xls');
    await expect(listRows(page, 'What will happen')).toContainText(['Phones C3']);
  }
});

test('removing what is missing is off at first, and then lists what would go before all else', async ({
  page,
}) => {
  await preview(page, 'id,parent,name\nBüro,,Office');
  await expect(button(page, 'Continue')).toBeDisabled();
  await page.getByLabel('Remove categories missing from the file').check();
  await expect(button(page, 'Continue')).toHaveAccessibleDescription(
    'Removes 1 record. Leaves 2 records alone.',
  );
  await expect(tab(page, 'To be removed')).toHaveAttribute('aria-selected', 'true');
  await expect(listRows(page, 'What will happen')).toContainText(['Laptops C2']);
  await expect(listRows(page, 'What is wrong').first()).toContainText(
    '"C3" stays, because it still holds 1 object',
  );
  await commit(page);
  await open(page, '/tree?category=C2');
  await expect(page.getByRole('note')).toContainText('This category was removed by import 3');
});
