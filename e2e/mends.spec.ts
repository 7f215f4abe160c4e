import { readFileSync } from 'node:fs';
import {
  alert,
  button,
  commit,
  expect,
  headline,
  hold,
  listRows,
  preview,
  region,
  tab,
  test,
} from './support';

const CONFLICTS = 'object,category\nA1,C2\nA1,C3\nA2,C2\nA2,Büro';

test('one click picks a side of a conflict, any mend can be taken back, and the record keeps them', async ({
  page,
  app,
}) => {
  await preview(page, CONFLICTS);
  await expect(button(page, 'Continue')).toBeDisabled();
  await button(page, 'Phones C3 line 3').click();
  await expect(headline(page).last()).toHaveText('1 conflict');
  await button(page, 'First wins for all').click();
  await expect(listRows(page, 'What will happen')).toContainText(['Phones C3', 'Laptops C2']);
  await button(page, 'Take back: The first row wins each conflict').click();
  await button(page, 'Last wins for all').click();
  await expect(headline(page).last()).toHaveText('0 conflicts');
  await commit(page);
  expect(await app.out('export', 'assignments')).toBe('object,category\nA1,C3\nA2,Büro\nA3,C3\n');
  await page.getByRole('link', { name: 'import 3 in the history' }).click();
  await expect(listRows(page, 'Mends')).toHaveText([
    'Line 3 wins the conflict of "A1"',
    'The last row wins each conflict',
  ]);
});

test('an unknown id is mended by a suggestion, by a search, or with all the clear ones once seen', async ({
  page,
  app,
}) => {
  await preview(
    page,
    'object,category\n71,C2\nSuss,C2\nRed laptop,C2\nmystery,C2\nA2,Phnoes\n730000000012345,phnoes',
  );
  await expect(listRows(page, 'What is wrong').first()).toContainText('dropped its leading zeros');
  await button(page, /Use Spare cable 0071/).click();
  await expect(headline(page).nth(1)).toHaveText('3 objects not found');

  await button(page, 'Review clear suggestions…').click();
  await expect(page.getByRole('dialog').getByRole('listitem')).toContainText([
    'Suss → Sweet jar Süß',
    'Red laptop → Red laptop A1',
  ]);
  await page.getByRole('checkbox', { name: /Suss/ }).uncheck();
  await button(page, 'Accept 1 suggestion').click();
  await expect(headline(page).nth(1)).toHaveText('2 objects not found');

  await button(page, '1 category not found').click();
  await button(page, 'Search for another in place of Phnoes').click();
  await page.getByLabel('Find the category').fill('pho');
  await button(page.getByRole('dialog'), /Phones C3/).click();
  await expect(headline(page).first()).toHaveText('4 objects to be assigned to 2 categories');
  await commit(page);
  expect(await app.out('export', 'assignments')).toBe(
    'object,category\nA1,C2\nA2,C3\nA3,C3\n0071,C2\n730000000012345,C3\n',
  );
});

test('an invalid cell is edited in place, and a row is left out', async ({ page, app }) => {
  await preview(
    page,
    'id,name,category,cost\nB1,One,C2,about 12\nB2,Two,C2,5\n,Three,C2,6\nB4,Four,C2,5 or 6\nB5,Five,C2,1',
  );
  await page.getByLabel('cost on line 2').fill('12.50');
  await page.keyboard.press('Enter');
  await expect(headline(page).last()).toHaveText('2 invalid rows');
  await page.getByLabel('id on line 4').fill('B3');
  await button(page, 'Save line 4').click();
  await expect(headline(page).last()).toHaveText('1 invalid row');
  await button(page, 'Leave out line 5').click();
  await expect(region(page, 'What is wrong')).toContainText('No row has a problem');
  await commit(page);
  expect(await app.out('report', '--root', 'C2')).toBe('- C2, 4, 24.5\n');
});

test('the downloaded problems, mended, import as they are', async ({ page, app }) => {
  await preview(page, 'Object;Category;Note\nA1;C9;=1+1\nA2;C2;fine', 'moves.csv');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Download problems').click(),
  ]);
  expect(download.suggestedFilename()).toBe('moves-problems.csv');
  const text = readFileSync(await download.path(), 'utf8');
  expect(text).toMatch(/A1.C9.'=1\+1.2.*There is no category/);
  await preview(page, text.replace('C9', 'C3'));
  await commit(page);
  expect(await app.out('export', 'assignments')).toBe('object,category\nA1,C3\nA3,C3\n');
});

test('a slow, older answer never replaces a newer one, and an outdated plan cannot be committed', async ({
  page,
}) => {
  await preview(page, `${CONFLICTS}\n0071,C2`);
  const older = await hold(page, '**/data/preview');
  await button(page, 'First wins for all').click();
  await older.reached;
  await expect(button(page, 'Continue')).toBeDisabled();
  await expect(page.getByText('Checking against the stored data')).toBeVisible();
  await button(page, 'Take all back').click();
  await expect(button(page, 'Continue')).toBeEnabled();
  older.release();
  await tab(page, 'Impact').click();
  await expect(listRows(page, 'What will happen')).toHaveCount(2);
  await expect(headline(page).last()).toHaveText('2 conflicts');

  await page.context().route('**/data/preview', (route) => route.abort(), { times: 1 });
  await button(page, 'Last wins for all').click();
  await expect(alert(page)).toContainText(/out of date.*connection/);
  await expect(button(page, 'Continue')).toBeDisabled();
  await button(page, 'Try again').click();
  await expect(headline(page).last()).toHaveText('0 conflicts');
});

test('a row that was split inside a value is joined again, and mends come back with the kind that they were made for', async ({
  page,
}) => {
  await preview(page, 'id,name,category,cost\nB1,Desk, oak,C2,100\nB2,Lamp,C2,5\nB3,Rug,C2,7');
  await button(page, 'Join "Desk" and "oak"').click();
  await expect(listRows(page, 'What will happen').first()).toContainText(/Desk, oak B1.*Laptops C2.*100/);
  await page.getByLabel('Kind of file').selectOption('assignments');
  await expect(headline(page).first()).toContainText('to be assigned');
  await expect(region(page, 'Your mends')).toHaveCount(0);
  await page.getByLabel('Kind of file').selectOption('objects');
  await expect(headline(page).first()).toHaveText('3 new objects');
});
