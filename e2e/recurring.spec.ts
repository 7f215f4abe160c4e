import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { alert, button, commit, expect, headline, open, preview, region, test } from './support';

test.use({ data: 'none' });

const TEAMS = ['Marketing', 'Sales', 'Support'];

function staff({ count = 30, raise = 0, header = 'Staff no,Name,Team,Salary', teams = TEAMS } = {}) {
  const rows = Array.from(
    { length: count },
    (_, at) => `E${100 + at},Person ${at},${teams[at % 3]},${41_000 + 730 * at + raise}`,
  );
  return [header, ...rows].join('\n');
}

const saved = (app, name, ...flags) => app.import('auto', staff(), '--save-profile', name, ...flags);
const isAccessible = async (page) =>
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

test('one click saves a profile, the next file is one drop and one click, and a mend is made once', async ({
  page,
  app,
}) => {
  await preview(page, staff(), 'payroll_2026-01.csv');
  await commit(page);
  await isAccessible(page);
  await button(page, 'Save profile').click();
  await expect(page.getByText('Saved as the profile payroll.')).toBeVisible();

  const teams = ['Mktg', 'Sales', 'Support'];
  await preview(page, `Staff of February\n\n${staff({ raise: 10, teams })}`);
  await expect(region(page, 'Profile')).toContainText('Read by the profile payroll.');
  await button(page, 'Search for another in place of Mktg').click();
  await page.getByLabel('Find the category by name or id').fill('Mark');
  await page.getByRole('list', { name: 'Matches' }).getByRole('button').click();
  await expect(headline(page)).toContainText(['30 objects changed']);
  await isAccessible(page);
  await commit(page);
  await expect(button(page, /profile$/)).toHaveCount(0);

  await preview(page, staff({ raise: 20, teams }));
  await expect(page.getByRole('list', { name: 'Notices' })).toContainText(
    '"Mktg" is read as "Marketing", as it was mended before.10 rows',
  );
  await commit(page);
  expect(await app.out('history')).toMatch(/^3 .*30 objects changed; by the profile "payroll"/);

  await open(page, '/settings');
  await page.getByText('1 remembered mend').click();
  await isAccessible(page);
  await button(page, 'Forget the mend of Mktg').click();
  await expect(page.getByText('1 remembered mend')).toHaveCount(0);
  await button(page, 'Remove… the profile payroll').click();
  await button(page.getByRole('dialog'), 'Remove').click();
  await expect(region(page, 'Profiles')).toContainText('There are none yet.');
});

test('a renamed column is asked about, removes nothing unasked, and can be kept in the profile', async ({
  page,
  app,
}) => {
  await saved(app, 'payroll', '--remove-missing');
  const header = 'Staff no,Name,Team,Base salary';
  await preview(page, staff({ count: 28, raise: 10, header }));
  await button(alert(page), 'Read "Base salary" as "Salary"').click();
  await expect(page.getByLabel('Remove these 2 objects')).not.toBeChecked();
  await commit(page);
  await button(page, 'Update profile').click();
  await expect(page.getByText('Saved as the profile payroll.')).toBeVisible();

  await preview(page, staff({ count: 28, raise: 20, header }));
  await expect(page.getByLabel('Remove these 2 objects')).toBeChecked();
  await commit(page);
  expect(await app.out('export', 'objects')).toMatch(
    /^id,name,category,Salary\nE100,Person 0,Marketing,41020\n/,
  );
});

test('a file that is cut short is pointed out, and its removals take a confirmation with their count', async ({
  page,
  app,
}) => {
  await saved(app, 'payroll', '--remove-missing');
  await preview(page, staff({ count: 4 }));
  await expect(alert(page)).toContainText('far fewer rows than the last: 4, where import 1 had 30');
  await button(page, 'Continue').click();
  await expect(page.getByRole('dialog')).toContainText(
    'This would remove 26 of 30 objects. The limit is 20%.',
  );
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  expect(await app.out('report')).toContain('Marketing, 10,');
  await button(page, 'Continue').click();
  await button(page, 'Remove 26 objects').click();
  await expect(page.getByText('26 objects removed')).toBeVisible();
});

test('of two profiles that fit alike the user chooses, and each guard has its control', async ({
  page,
  app,
}) => {
  await saved(app, 'north');
  await saved(app, 'south');
  await preview(page, 'Staff no,Name,Team,Salary\nE100,,Marketing,1\nE101,Person 1,Sales,\nE999,New,Sales,3');
  await expect(region(page, 'Profile')).toContainText('"north" and "south" fit these columns alike');
  await region(page, 'Profile').getByLabel('Profile').selectOption('south');
  await expect(region(page, 'Profile')).toContainText('Read by the profile south.');
  await page.getByLabel('A blank cell leaves the stored value alone').check();
  await page.getByLabel('Only update: an unknown id is not found').check();
  await button(page, 'Choose a category…').click();
  await page.getByLabel('Find the category by name or id').fill('Sales');
  await page.getByRole('list', { name: 'Matches' }).getByRole('button').click();
  await page.getByLabel('Remove these 9 objects').check();
  await page.getByLabel('Ask before removing more than').fill('5');
  await page.keyboard.press('Enter');
  await expect(headline(page)).toContainText([
    '1 object changed',
    '9 objects to be removed',
    '1 object not found',
  ]);
  await button(page, 'Continue').click();
  await button(page, 'Remove 9 objects').click();
  await button(page, 'Update profile').click();
  await expect(page.getByText('Saved as the profile south.')).toBeVisible();
  expect(await app.out('profile', 'show', 'south')).toContain(
    '--keep-blanks --update-only --remove-missing --within Sales --max-removals',
  );
});

test('the receipt offers the problems file, which is read as its original and removes nothing', async ({
  page,
  app,
}) => {
  await saved(app, 'payroll', '--remove-missing');
  await preview(page, staff({ raise: 10 }).replace('41740', 'about 5'));
  await commit(page);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Download problems').click(),
  ]);
  await preview(page, readFileSync(await download.path(), 'utf8').replace('about 5,', '5,'));
  await expect(page.getByRole('list', { name: 'Notices' })).toContainText('read as import 2 read its file');
  await commit(page);
  await expect(page.locator('#done')).toHaveText('1 object changed');
});

test('a mapping that the first release remembered still applies, and its unused column stays so', async ({
  page,
  app,
}) => {
  await app.seed();
  await open(page, '/');
  await page.evaluate(
    (mapping) =>
      new Promise((resolve) => {
        const opening = indexedDB.open('tallytree');
        opening.onupgradeneeded = () => opening.result.createObjectStore('drafts');
        opening.onsuccess = () => {
          const writing = opening.result.transaction('drafts', 'readwrite');
          writing.objectStore('drafts').put([mapping], 'mappings');
          writing.oncomplete = resolve;
        };
      }),
    ['ref,where,cost,oldcost', { kind: 'objects', map: { id: 1, category: 2 }, measures: [3] }],
  );
  await preview(page, 'Ref,Where,Cost,Old cost\nA1,C3,5,9');
  await expect(page.getByRole('list', { name: 'Notices' })).toContainText('as you chose the last time');
  await commit(page);
  expect(await app.out('export', 'objects')).toMatch(/^id,name,category,(?!.*Old).*\nA1,Red laptop,C3,/);
});
