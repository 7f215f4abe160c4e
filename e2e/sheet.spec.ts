import {
  alert,
  button,
  commit,
  expect,
  headline,
  listRows,
  open,
  preview,
  region,
  sample,
  test,
} from './support';

test.use({ data: 'none' });

const coming = (page) => listRows(page, 'The coming tree').filter({ has: page.locator('.impact') });
const levels = (page) => page.getByRole('group', { name: 'Group by' }).locator('li bdi');

test('the sample sheet is one click to see and one to import, with its tree, units and attributes', async ({
  page,
}) => {
  await open(page, '/');
  await button(page, 'Try a sample sheet').click();
  await expect(headline(page)).toHaveText(['209 objects in 15 new categories', '3 unassigned']);
  await expect(levels(page)).toHaveText(['Division', 'Department']);
  await expect(coming(page).filter({ hasText: 'Platform' })).toContainText(/31.*€[\d,]+\.00/);
  await expect(page.getByRole('figure', { name: 'Treemap' })).toContainText('Engineering 76');
  await expect(page.getByLabel('Use of Location')).toHaveValue('attribute');
  await commit(page);
  await page.getByRole('link', { name: 'See the tree' }).click();
  await expect(page.getByRole('row', { name: /^Total/ }).getByRole('gridcell')).toHaveText([
    '212',
    /\d/,
    /^€[\d,]+\.00$/,
  ]);
  await page.getByRole('treegrid').getByRole('link', { name: 'Platform' }).click();
  await region(page, 'Table of objects').getByRole('link').first().click();
  await expect(region(page, 'Attributes')).toContainText(/Email.*@example\.com.*Location/);
});

test("an object's measures and attributes are edited by hand, and an attribute is renamed and removed", async ({
  page,
  app,
}) => {
  await app.out('import', app.file('staff.csv', sample('staff')), '--yes');
  await open(page, '/object?id=E1122');
  await button(page, 'Edit… this object').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Salary (€)').fill('51,000');
  await expect(dialog).toContainText('could be 51000 or 51.000');
  await expect(button(dialog, 'Continue')).toBeDisabled();
  await dialog.getByLabel('Salary (€)').fill('51000');
  await dialog.getByLabel('Location').fill('<b>Cork</b>');
  await expect(dialog).toContainText(/€50,400\.00.*€51,000\.00.*Dublin.*<b>Cork<\/b>/);
  await button(dialog, 'Continue').click();
  await expect(region(page, 'Attributes')).toContainText('<b>Cork</b>');

  await open(page, '/settings');
  await button(page, 'Rename… Location').click();
  await dialog.getByLabel('Name').fill('Site');
  await button(dialog, 'Continue').click();
  await button(page, 'Remove… Email').click();
  await button(dialog, 'Continue').click();
  await expect(button(page, 'Remove… Email')).toBeHidden();
  expect(await app.out('export', 'objects')).toMatch(/Salary,Site,.*\nE1122,[^\n]*,51000,<b>Cork<\/b>,/s);
});

test('the grouping is changed by keyboard or by one click, and a column by its use', async ({
  page,
  app,
}) => {
  await preview(page, sample('staff'));
  await page.getByLabel('Add a level').selectOption('Location');
  await expect(levels(page)).toHaveText(['Division', 'Department', 'Location']);
  await button(page, 'Move Location up a level').focus();
  for (const order of [
    ['Division', 'Location', 'Department'],
    ['Location', 'Division', 'Department'],
  ]) {
    await page.keyboard.press('ArrowLeft');
    await expect(levels(page)).toHaveText(order);
  }
  await expect(headline(page)).toHaveText([/^212 objects in/]);
  await page.keyboard.press('Delete');
  await expect(levels(page)).toHaveText(['Division', 'Department']);
  await expect(page.getByLabel('Use of Location')).toHaveValue('attribute');

  await button(page, 'Manager ID').click();
  await expect(headline(page)).toHaveText(['212 objects in 13 new categories']);
  await button(page, 'Division › Department').click();
  await expect(levels(page)).toHaveText(['Division', 'Department']);
  for (const [column, use] of [
    ['Email', ''],
    ['FTE', 'attribute'],
  ]) {
    await page.getByLabel(`Use of ${column}`).selectOption(use);
    await expect(page.getByLabel(`Use of ${column}`)).toHaveValue(use);
  }
  await commit(page);
  expect(await app.out('export', 'objects')).toMatch(
    /^id,name,category,Salary,Location,Manager ID,Start date,FTE\n/,
  );
});

test("next month's sheet offers its new categories after their near matches, and names the leavers", async ({
  page,
  app,
}) => {
  await app.import('auto', sample('staff'));
  await preview(page, sample('staff-next-month'));
  await expect(headline(page)).toContainText(['6 objects changed', '2 categories not found']);
  await page.setViewportSize({ width: 1280, height: 800 });
  await expect(listRows(page, 'What is wrong').first()).toBeInViewport();
  await expect(page.locator('.movers .named').first()).toHaveText('Engineering > Data');
  await button(page, 'Match or create…').click();
  await button(page, /^Use Engineering > Platform/).click();
  await expect(headline(page).first()).toHaveText('1 new object');
  await button(page, 'Create Operations > Legal').click();
  await expect(headline(page)).toContainText(['4 new objects', '1 new category']);
  await expect(page.getByText('The file lacks 4 stored objects.')).toBeVisible();
  await page.getByLabel('Remove these 4 objects').check();
  await expect(headline(page).last()).toHaveText('4 objects to be removed');
  await commit(page);
  expect(await app.out('report', '--root', 'Operations > Legal')).toMatch(/^- Operations > Legal, 3,/);
  expect(await app.out('search', 'legal')).toMatch(/^category +Operations > Legal +Operations\n/);
});

test('a corrected ledger asks, conflicts offer adding up, and a quantity its product', async ({
  page,
  app,
}) => {
  const ledger = (price) =>
    `Date,Category,Qty,Price\n2026-01-05,Travel,2,10\n2026-01-05,Travel,2,10\n2026-01-09,Office,3,${price}`;
  await preview(page, ledger(5), 'ledger.csv');
  await button(page, 'Add Qty × Price').click();
  await expect(coming(page).first()).toContainText('Qty × Price: 40');
  await commit(page);
  await preview(page, ledger(6));
  await expect(button(page, 'Continue')).toBeDisabled();
  await button(alert(page), 'Replace import 1 ("ledger.csv")').click();
  await commit(page);
  expect(await app.out('report')).toBe('- Travel, 2, 4, 20, 40\n- Office, 1, 3, 6, 18\n');

  await preview(
    page,
    'id,name,category,Qty\nB1,Pen,Office,1\nB1,Pen,Office,2\nB2,Ink,Office,4\nB3,Pad,Office,4',
  );
  await button(page, 'Add them up').click();
  await expect(listRows(page, 'What will happen').first()).toContainText(/Pen B1.*Qty 3/);
  await expect(page.getByLabel('Add up the rows of one id')).toBeChecked();
});

test('levels are filled down and given codes, a measure gets a unit, and any two columns are multiplied', async ({
  page,
  app,
}) => {
  await preview(
    page,
    'Item,Category,Ref,Days,Fee\nI-1,Travel,T1,2,10.5\nI-2,,,3,20\nI-3,Office,O1,4,1.25\nI-4,,,1,7',
  );
  await page.getByLabel('Use of Ref').selectOption({ label: 'codes of Category' });
  await expect(page.getByLabel('Use of Ref')).toHaveValue('level');
  await page.getByLabel('Blank levels repeat the row above').check();
  await expect(headline(page)).toHaveText(['4 objects in 2 new categories']);
  await page.getByLabel('Unit of Fee').fill('£');
  await page.keyboard.press('Enter');
  await expect(coming(page).first()).toContainText('£30.50');
  await button(page, 'Multiply two columns…').click();
  await expect(page.getByLabel('Name of the new measure')).toHaveValue('Days × Fee');
  await page.getByLabel('Name of the new measure').fill('Billed');
  await button(page, 'Add the measure').click();
  await expect(coming(page).first()).toContainText('Billed: £81.00');
  await commit(page);
  expect(await app.out('report')).toBe('- T1, 2, 5, 30.5, 81\n- O1, 2, 5, 8.25, 12\n');
});
