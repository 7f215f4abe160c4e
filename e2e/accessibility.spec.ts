import AxeBuilder from '@axe-core/playwright';
import { PASSWORD } from '../test/support/instance.mjs';
import {
  alert,
  button,
  choose,
  commit,
  expect,
  headline,
  hold,
  open,
  preview,
  sample,
  test,
} from './support';

/** No axe violation in either theme, and at 360 px nothing that scrolls the page sideways. */
async function expectSound(page, screen) {
  await expect(page.locator('.placeholder, .listing[inert]')).toHaveCount(0);
  for (const [colorScheme, width] of [
    ['dark', 360],
    ['light', 1280],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    // Every rule still runs. This spares a second page, which only frames need, and the details of what passed.
    const { violations } = await new AxeBuilder({ page })
      .setLegacyMode()
      .options({ resultTypes: ['violations'] })
      .analyze();
    expect
      .soft(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
        `${screen}, ${colorScheme}`,
      )
      .toEqual([]);
    expect
      .soft(await page.evaluate(() => document.documentElement.scrollWidth), `${screen} at ${width} px`)
      .toBeLessThanOrEqual(width);
  }
}

test.describe('on the sample data', () => {
  test.use({ data: 'sample' });

  test('every screen of an import is sound', async ({ page }) => {
    await choose(page, '%PDF-1.7\n');
    await expect(alert(page)).toBeVisible();
    await expectSound(page, 'unreadable');
    await preview(page, 'id\tcost\nB1\t1,250');
    await expectSound(page, 'question');
    const held = await hold(page, '**/data/preview');
    await choose(page, sample('assignments'));
    await held.reached;
    await expectSound(page, 'checking');
    held.release();
    await button(page, 'First wins for all').waitFor();
    await page.getByRole('heading', { name: 'How we read it' }).click();
    for (const one of await page.getByRole('tab').all()) {
      await one.click();
      await expectSound(page, await one.textContent());
    }
    await button(page, '6 objects not found').click();
    await button(page, 'Review clear suggestions…').click();
    await expectSound(page, 'suggestions');
    await button(page, 'Accept 4 suggestions').click();
    await expect(headline(page).nth(1)).toHaveText('2 objects not found');
    await expectSound(page, 'mends');
    await commit(page);
    await expectSound(page, 'receipt');
  });

  test('every other screen is sound', async ({ page }) => {
    for (const path of [
      '/',
      '/tree',
      '/tree/unassigned',
      '/object?id=000210',
      '/tree?at=1',
      '/tree?category=ENG&at=2',
      '/tree?at=9',
      '/compare?bar=added',
      '/search',
      '/search?q=l',
      '/history',
      '/history/2',
      '/history/2/undo',
      '/settings',
      '/nowhere',
      '/tree?category=ENG',
    ]) {
      await open(page, path);
      if (path.endsWith('undo')) await button(page, 'Continue').waitFor();
      await expectSound(page, path);
    }
    for (const name of ['Export…', 'Move… this category', 'Add category…']) {
      await button(page, name).click();
      await expectSound(page, name);
      await page.keyboard.press('Escape');
      await expect(button(page, name)).toBeFocused();
    }
  });
});

test.describe('on an empty store', () => {
  test.use({ data: 'none' });

  test("a first sheet's preview and next month's preview are sound", async ({ page }) => {
    await preview(page, sample('staff'));
    await page.locator('.tile').first().waitFor();
    await expectSound(page, 'first sheet');
    await commit(page);
    await preview(page, sample('staff-next-month'));
    await expectSound(page, 'next month');
    await page.getByRole('tab', { name: 'Impact' }).click();
    await page.locator('.impact.total button').first().click();
    await page.getByText('Table of the bridge').click();
    await expectSound(page, 'the rows behind a figure');
  });

  test('filtered and broken-down pages and their dialogs are sound', async ({ page, app }) => {
    await app.out('import', app.file('staff.csv', sample('staff')), '--yes');
    const view = 'where=Location%3DDublin&where=Location%3D&by=Manager+ID';
    for (const path of ['/search?q=dublin&', '/compare?', '/tree?', '/tree?category=Sales+>+Europe&']) {
      await open(page, path + view);
      await expectSound(page, path);
    }
    for (const name of ['Filter…', 'Columns…']) {
      await button(page, name).click();
      await expectSound(page, name);
      await page.keyboard.press('Escape');
      await expect(button(page, name)).toBeFocused();
    }
  });
});

test.describe("on a team's empty store", () => {
  test.use({ data: 'none', team: true });

  test('signing in, the empty screens and the users are sound', async ({ page, app }) => {
    await app.addUser('admin@example.com', 'admin');
    await open(page, '/sign-in');
    await expectSound(page, 'sign-in');
    await page.getByLabel('Email address').fill('admin@example.com');
    await page.getByLabel('Password').fill(PASSWORD);
    await page.keyboard.press('Enter');
    await button(page, 'Sign out').waitFor();
    for (const path of ['/', '/tree', '/search', '/history', '/compare', '/settings']) {
      await open(page, path);
      await expectSound(page, path);
    }
    await button(page, 'Add a user…').click();
    await expectSound(page, 'new user');
  });
});

test('an import takes the keyboard alone, and its results are announced', async ({ page }) => {
  const tabTo = async (target, key = 'Tab') => {
    await target.waitFor({ state: 'attached' });
    for (
      let presses = 0;
      presses < 40 && !(await target.evaluate((element) => element === document.activeElement));
      presses++
    )
      await page.keyboard.press(key);
    await expect(target).toBeFocused();
  };
  await open(page, '/');
  const choosing = page.waitForEvent('filechooser');
  await tabTo(page.locator('input[type=file]'));
  await page.keyboard.press('Space');
  await (await choosing).setFiles({
    name: 'moves.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from('object,category\nA1,C2\nA1,C3'),
  });
  const title = page.getByRole('heading', { name: 'Preview moves.csv' });
  await expect(title).toBeFocused();
  await expect(title).toHaveAccessibleDescription(/0 objects to be assigned.*1 conflict/);
  await tabTo(button(page, 'Phones C3 line 3'));
  await page.keyboard.press('Enter');
  await expect(
    page.getByRole('status').filter({ hasText: '1 object to be assigned to 1 category' }),
  ).toBeVisible();
  await expect(page.getByRole('heading', { name: 'What is wrong' })).toBeFocused();
  await tabTo(button(page, 'Continue'), 'Shift+Tab');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'Import complete' })).toBeFocused();
});
