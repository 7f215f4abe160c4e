import { PASSWORD } from '../test/support/instance.mjs';
import { alert, button, commit, expect, listRows, open, preview, region, test } from './support';

test.use({ team: true });

async function signIn(page, email) {
  await open(page, '/sign-in');
  await page.getByLabel('Email address').fill(email);
  await page.getByLabel('Password').fill(PASSWORD);
  await button(page, 'Sign in').click();
}

const signedIn = (page) => expect(button(page, 'Sign out')).toBeVisible();

test('an admin adds a user in the page, whose role decides what they get, and whom the history names', async ({
  page,
  app,
}) => {
  await app.addUser('admin@example.com', 'admin');
  await open(page, '/tree');
  await expect(page).toHaveURL('/sign-in');
  await signIn(page, 'ops@example.com');
  await expect(alert(page)).toContainText('do not match');
  await signIn(page, 'admin@example.com');
  await page.getByRole('link', { name: 'Settings' }).click();
  await button(page, 'Add a user…').click();
  await page.getByLabel('Email address').fill('ops@example.com');
  await page.getByLabel('Name', { exact: true }).fill('Operations');
  await page.getByLabel('Password, at least').fill(PASSWORD);
  await button(page, 'Add the user').click();
  await expect(listRows(page, 'Users')).toHaveCount(2);
  await page.getByLabel('Role of admin@example.com').selectOption('viewer');
  await expect(alert(page)).toContainText('the only admin');
  await button(page, 'Sign out').click();
  await expect(page).toHaveURL('/sign-in');

  await signIn(page, 'ops@example.com');
  await expect(page.getByRole('heading', { name: 'You can look, but not import' })).toBeVisible();
  await open(page, '/tree?category=C3');
  await expect(page.getByRole('main').getByRole('button')).toHaveText([
    'Export…',
    'Columns…',
    /^Object/,
    'cost',
    'Download the trend',
  ]);
  await app.out('user', 'role', 'ops@example.com', 'importer');
  await preview(page, 'object,category\nA1,C2');
  await commit(page);
  await open(page, '/history');
  await expect(page.getByRole('listitem').first()).toContainText('Operations <ops@example.com>');
});

test("a draft does not pass to the browser's next user, even without a sign-out", async ({
  page,
  context,
  app,
}) => {
  for (const name of ['one', 'two']) await app.addUser(`${name}@example.com`, 'importer');
  await signIn(page, 'one@example.com');
  await signedIn(page);
  await preview(page, 'object,category\nA1,C2', 'private.csv');
  const address = page.url();
  expect(address).toContain('draft=');
  await context.clearCookies();
  await signIn(page, 'two@example.com');
  await signedIn(page);
  await open(page, address);
  await expect(page.getByRole('heading', { name: 'Import a file' })).toBeVisible();
  await preview(page, 'object,category\nA2,C2', 'own.csv');
  await open(page, '/');
  await expect(region(page, 'Recent drafts').getByRole('listitem')).toHaveText([/^own\.csv/]);
});
