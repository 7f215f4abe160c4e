import AxeBuilder from '@axe-core/playwright';
import { test as base } from '@playwright/test';
import { Instance, PASSWORD } from '../test/support/instance.mjs';
import { TestProvider, teamSettings } from '../test/support/oidc.mjs';
import { alert, button, expect, listRows, open } from './support';

/** One provider and one server for all the tests here, each of which has its own people. */
const test = base.extend({
  team: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const { port, url, env } = await teamSettings('localhost');
      const provider = await TestProvider.start(url);
      const app = new Instance({ ...env, ...provider.env });
      await app.addUser('first@example.com', 'admin');
      const team = { app, provider, port, url, server: await app.serve({ port }) };
      await use(team);
      await Promise.all([app.close(), provider.stop()]);
    },
    { scope: 'worker' },
  ],
  baseURL: ({ team }, use) => use(team.url),
  page: async ({ page }, use) => {
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on(
      'console',
      (message) => /Content Security Policy/i.test(message.text()) && faults.push(message.text()),
    );
    await use(page);
    expect(faults, 'script errors and breaches of the policy').toEqual([]);
  },
});

test.describe.configure({ mode: 'default' });

async function goToProvider(page) {
  await page.context().clearCookies();
  await open(page, '/sign-in');
  await button(page, 'Sign in with Acme').click();
}

async function logIn(page, account) {
  await page.getByLabel('Account').fill(account);
  await button(page, 'Log in').click();
}

async function signOn(page, account) {
  await goToProvider(page);
  await logIn(page, account);
}

const who = (page) => page.locator('.who span');
const hydrated = (page) => page.locator('next-route-announcer').waitFor({ state: 'attached' });

async function expectRefusal(page, words) {
  await expect(alert(page)).toContainText(words);
  expect((await page.request.get('/api/v1/imports')).status()).toBe(401);
}

async function expectAccessible(page) {
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
  expect((await axe.analyze()).violations).toEqual([]);
}

test('each group gives its role, the highest counts, and the role follows the groups', async ({
  page,
  team,
}) => {
  for (const [groups, role, heading] of [
    [['it', 'staff'], 'admin', /^Import/],
    [['canteen', 'finance'], 'importer', /^Import/],
    [['staff'], 'viewer', 'You can look, but not import'],
  ]) {
    team.provider.add('ada', groups, { name: 'Ada Lovelace' });
    await signOn(page, 'ada');
    await expect(who(page)).toHaveText(`Ada Lovelace · ${role}`);
    await expect(page.getByRole('heading', { name: heading }).first()).toBeVisible();
  }
  await hydrated(page);
  await button(page, 'Sign out').click();
  await expect(page).toHaveURL('/sign-in');
});

test('a stranger is told whom to ask, and gets in once an admin has added them', async ({
  page,
  browser,
  team,
}) => {
  team.provider.add('sam', ['canteen']);
  await signOn(page, 'sam');
  await expectRefusal(page, /sam@example.com is in no group.*Ask first@example.com for access/);
  await expectAccessible(page);

  const admin = await browser.newPage({ baseURL: team.url });
  await open(admin, '/sign-in');
  await admin.getByLabel('Email address').fill('first@example.com');
  await admin.getByLabel('Password').fill(PASSWORD);
  await button(admin, 'Sign in').click();
  await admin.getByRole('link', { name: 'Settings' }).click();
  await button(admin, 'Add a user…').click();
  await admin.getByLabel('Email address').fill('sam@example.com');
  await button(admin, 'Add the user').click();
  await expect(listRows(admin, 'Users').filter({ hasText: 'sam@example.com' })).toBeVisible();
  await admin.close();

  // The provider remembers them, and asks nothing.
  await button(page, 'Sign in with Acme').click();
  await expect(who(page)).toHaveText('sam@example.com · viewer');
});

test('an unverified address takes over no user, and another account can be tried', async ({ page, team }) => {
  team.provider.add('eve', ['it'], { email: 'first@example.com', email_verified: false });
  team.provider.add('fay', ['staff']);
  await signOn(page, 'eve');
  await expectRefusal(page, 'no verified email address');
  await hydrated(page);
  await button(page, 'Use another account').click();
  await logIn(page, 'fay');
  await expect(who(page)).toHaveText('fay@example.com · viewer');
});

test('a token with the wrong issuer, audience, expiry, nonce or signature signs nobody in', async ({
  page,
  team,
}) => {
  const { provider, app } = team;
  provider.add('tom', ['it']);
  const now = Math.floor(Date.now() / 1000);
  for (const spoil of [
    provider.resigned({ iss: 'http://127.0.0.1:1' }),
    provider.resigned({ aud: 'another-client' }),
    provider.resigned({ iat: now - 7200, exp: now - 3600 }),
    provider.resigned({ nonce: 'of another sign-in' }),
    provider.resigned({}, { foreignKey: true }),
  ]) {
    provider.spoil = spoil;
    await signOn(page, 'tom');
    await expectRefusal(page, "The provider's ID token");
  }
  expect(await app.out('user', 'list')).not.toContain('tom@');
  // So it was the faults that were refused, and not the signing anew.
  provider.spoil = provider.resigned({});
  await signOn(page, 'tom');
  await expect(who(page)).toHaveText('tom@example.com · admin');
  provider.spoil = undefined;
});

test('a wrong state and a cancelled sign-in are each explained', async ({ page, team }) => {
  team.provider.add('una', ['staff']);
  await page.route(
    `${team.provider.issuer}/auth?*`,
    (route) => route.continue({ url: route.request().url().replace('state=', 'state=wrong') }),
    { times: 1 },
  );
  await signOn(page, 'una');
  await expectRefusal(page, 'was not begun in this tab');

  await goToProvider(page);
  await button(page, 'Cancel').click();
  await expectRefusal(page, 'cancelled');
});

test('with passwords off and the provider down, the server starts and the command line brings an admin back', async ({
  page,
  team,
}) => {
  const { provider, app, port } = team;
  provider.add('val', ['staff']);
  await signOn(page, 'val');
  await expect(who(page)).toHaveText('val@example.com · viewer');

  await Promise.all([provider.stop(), team.server.stop()]);
  await app.serve({ port, env: { TALLYTREE_PASSWORDS: 'off' } });
  await open(page, '/tree');
  await expect(who(page)).toHaveText('val@example.com · viewer');
  await goToProvider(page);
  await expectRefusal(page, "The sign-in provider can't be reached");
  await expect(page.getByLabel('Password')).toHaveCount(0);

  const link = (await app.out('user', 'rescue', 'val@example.com')).trim();
  await open(page, link);
  await button(page, 'Sign in').click();
  await expect(who(page)).toHaveText('val@example.com · admin');
  await expect(listRows(page, 'Users').filter({ hasText: 'val@' })).toContainText('by groups');
  await expect(button(page, /^Password/)).toHaveCount(0);
  await expectAccessible(page);
  await open(page, link);
  await button(page, 'Sign in').click();
  await expect(alert(page)).toContainText('used up');

  await provider.resume();
  await signOn(page, 'val');
  await expect(who(page)).toHaveText('val@example.com · viewer');
});
