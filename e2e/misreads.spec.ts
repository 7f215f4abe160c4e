import { readFileSync } from 'node:fs';
import { alert, button, commit, expect, headline, listRows, preview, region, test } from './support';

const HEAD = 'id,name,category,cost\n';
const controlRow = (page) => region(page, 'Control totals').getByRole('row').nth(1).getByRole('cell');

test('every line and figure is accounted for, and a total can be read as data', async ({ page }) => {
  await preview(page, `Stock list\n${HEAD}B1,Stand,C2,4.5\nB2,Case,C9,5\nYhteensä,,,9.5\n`);
  await expect(controlRow(page)).toHaveText(['9.5', '4.5', '5.0', '9.5 on line 5, agrees']);
  await expect(listRows(page, 'Passed over')).toHaveText([
    /line 1Text above the tableStock list/,
    /line 5A total/,
  ]);
  await expect(listRows(page, 'What is wrong')).toContainText([/B2\s*Case\s*C9\s*5/]);

  await button(page, 'Read line 5 as data').click();
  await expect(headline(page).first()).toHaveText('2 new objects');
  await expect(controlRow(page)).toHaveText(['19.0', '14.0', '5.0']);
});

test('a row without a problem can be left out', async ({ page, app }) => {
  await preview(page, `${HEAD}B1,Stand,C2,4\nB2,Case,C2,5\nB2,Case,C2,5\n`);
  await button(page, 'Leave out line 3').click();
  await expect(controlRow(page)).toHaveText(['14', '4', '10']);
  await commit(page);
  expect((await app.out('export', 'objects')).match(/^B\d/gm)).toEqual(['B1']);
});

test('doubts stand above Continue, each with its other way', async ({ page, app }) => {
  await preview(
    page,
    'id,name,category,balance\nB1,Cash,C2,500.00 Dr\nB2,Loan,C3,200.00 Cr\nTotal,,,900.00\n',
  );
  await expect(alert(page)).toContainText([/"Cr" are read as negative/, /does not agree/]);
  const [doubt, next] = await Promise.all(
    [alert(page).last(), button(page, 'Continue')].map((one) => one.boundingBox()),
  );
  expect(doubt.y).toBeLessThan(next.y);
  await button(page, 'Debits are negative').click();
  await expect(controlRow(page).first()).toHaveText('-300.00');
  await commit(page);
  expect(await app.out('export', 'objects')).toContain('B1,Cash,C2,,-500');
});

test('an indented workbook gives its tree', async ({ page, app }) => {
  await preview(page, readFileSync('test/cases/indent-style.xlsx'), 'tree.xlsx');
  await expect(page.getByRole('list', { name: 'Notices' })).toContainText('from the indents');
  await commit(page);
  expect(await app.out('export', 'categories')).toContain('K3,K2,Spades');
});

test('a web page that is named as a workbook is read', async ({ page }) => {
  await preview(
    page,
    '<table><tr><th>id<th>category<th>cost<tr><td>B1<td>C2<td>4<img src="http://127.0.0.1:1/x"></table>',
    'stock.xls',
  );
  await expect(controlRow(page)).toHaveText(['4', '4', '0']);
});
