import { readFileSync } from 'node:fs';
import {
  alert,
  button,
  commit,
  expect,
  headline,
  hold,
  listRows,
  open,
  region,
  test,
  treeRow,
} from './support';

const heading = (page) => page.getByRole('heading', { level: 1 });
const names = (page) => page.getByRole('treegrid').getByRole('link');

async function finish(page) {
  await button(page.getByRole('dialog'), 'Continue').click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
}

async function pick(page, typed, name) {
  await page.getByLabel('Find the category').fill(typed);
  await button(page.getByRole('dialog'), name).click();
}

test.describe('on the sample data', () => {
  test.use({ data: 'sample' });

  test('the tree table sorts, shows own figures, and takes the keys of a file manager', async ({ page }) => {
    await open(page, '/tree');
    const active = page.locator('.tree-row.active');
    await page.getByRole('treegrid').focus();
    for (const [key, name] of [
      ['ArrowDown', 'Engineering'],
      ['ArrowRight', 'Hardware'],
      ['ArrowLeft', 'Engineering'],
      ['End', 'Legal'],
      ['Home', 'Larkfield'],
      ['z', 'Zürich'],
    ]) {
      await page.keyboard.press(key);
      await expect(active).toContainText(name);
    }
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.press('ArrowLeft');
    await expect(treeRow(page, 'SAL-EU')).toHaveAttribute('aria-expanded', 'false');
    await expect(treeRow(page, 'EU-ZRH')).toHaveCount(0);
    await page.keyboard.press('Enter');
    await expect(heading(page)).toHaveText('Europe SAL-EU');
    await expect(page.getByRole('navigation', { name: 'Path' }).getByRole('link')).toHaveText([
      'Tree',
      'Larkfield Instruments',
      'Sales',
    ]);

    await expect(names(page)).toContainText(['Zürich', 'Lisbon']);
    await button(page, 'value').click();
    await expect(names(page)).toContainText(['Lisbon', 'Zürich']);
    await open(page, '/tree?category=ENG');
    await page.getByLabel('Own figures too').check();
    await expect(treeRow(page, 'ENG-SW').getByRole('gridcell')).toHaveText([
      /Software/,
      '71',
      '0',
      '90,065.3',
      '0.0',
      '2,215.5',
      '0.0',
      '57%',
    ]);
  });

  test('the tree table tells what lies past its edges, and a phone shows a measure and only whole figures', async ({
    page,
  }) => {
    await page.setViewportSize({ width: 1280, height: 800 });
    await open(page, '/tree');
    const tree = page.getByRole('treegrid');
    await expect(tree).toContainText(/↓ \d+ more rows/);
    await tree.press('End');
    await expect(tree).not.toContainText('more row');
    await tree.press('Home');

    await page.setViewportSize({ width: 390, height: 1400 });
    await page.getByLabel('Share and map by').selectOption('value');
    await expect(tree.getByRole('gridcell', { name: '530,951.0' })).toBeInViewport({ ratio: 1 });
    await expect(tree).toHaveCSS('background-image', /gradient/);
    await expect(region(page, 'Treemap')).toContainText('245,723.6');
    const cut = await page.locator('.tile .figure').evaluateAll((figures) =>
      figures.filter((figure) => {
        const [own, line] = [figure, figure.parentElement].map((one) => one.getBoundingClientRect());
        return own.top < line.bottom - 1 && own.right > line.right + 1;
      }),
    );
    expect(cut).toEqual([]);
  });

  test('the treemap draws any measure to scale, and zooms in and out', async ({ page }) => {
    await open(page, '/tree');
    const map = region(page, 'Treemap');
    await page.getByLabel('Share and map by').selectOption('value');
    await button(map, 'Engineering 245,723.6').click();
    const area = async (name) => {
      const { width, height } = await map
        .getByTitle(name, { exact: true })
        .and(map.locator('.tile'))
        .boundingBox();
      return width * height;
    };
    expect((await area('Hardware 75,459.4')) / (await area('Firmware 57,539.0'))).toBeCloseTo(
      75_459.4 / 57_539,
      1,
    );
    await button(map, 'All').click();
    await button(map, /^Sales/).click();
    await map.getByRole('link', { name: /^Americas/ }).click();
    await expect(heading(page)).toHaveText('Americas SAL-AM');
  });

  test('objects come in pages, by name or by id', async ({ page }) => {
    await open(page, '/tree/unassigned');
    const rows = page.getByRole('rowheader');
    await expect(rows).toHaveCount(50);
    await page.getByLabel('Order by').selectOption('id');
    await expect(rows.first()).toHaveText('Tablet 000136');
    await button(page, 'Next').click();
    await expect(rows).toHaveCount(2);
    await button(page, 'Previous').click();
    await expect(rows.first()).toHaveText('Tablet 000136');
  });

  test('search finds word beginnings without accents, and the top tens answer', async ({ page }) => {
    await open(page, '/search');
    await button(page, 'laptop').click();
    await expect(page.getByLabel('Word', { exact: true })).toHaveValue('laptop');
    await expect(listRows(page, 'Where a word is used most')).toHaveCount(10);
    await page.getByLabel('By', { exact: true }).selectOption('value');
    await expect(listRows(page, 'Top categories').first()).toHaveText(/Larkfield.*530,951/);
    await page.getByRole('searchbox').fill('off ZUR');
    await page.getByRole('link', { name: 'Zürich office EU-ZRH' }).click();
    await expect(heading(page)).toHaveText('Zürich office EU-ZRH');
    await page.goBack();
    await expect(page.getByRole('searchbox')).toHaveValue('off ZUR');
  });
});

test('a list shows a placeholder, then an error with Retry, and its request is dropped when it is left', async ({
  page,
}) => {
  const held = await hold(page, '**/data/query/objectsOf');
  await open(page, '/tree/unassigned');
  await held.reached;
  await expect(page.getByRole('status').filter({ hasText: 'Loading' })).toBeVisible();
  await page.route('**/data/query/history', (route) => route.abort(), { times: 1 });
  const dropped = page.waitForEvent('requestfailed', (request) => request.url().endsWith('objectsOf'));
  await page.getByRole('link', { name: 'History' }).click();
  expect((await dropped).failure().errorText).toContain('ABORTED');
  await expect(alert(page)).toContainText('connection');
  await button(page, 'Retry').click();
  await expect(page.getByRole('link', { name: 'objects.csv' })).toBeVisible();
});

test("objects are moved, unassigned and deleted by hand, and an object's page shows where it has been", async ({
  page,
  app,
}) => {
  await open(page, '/tree/unassigned');
  for (const id of ['A1', 'A2']) await page.getByLabel(`Select ${id}`).check();
  await button(page, /^Move…/).click();
  await page.keyboard.type('lap');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toContainText('2 objects to be changed');
  await finish(page);
  await expect(page.getByRole('rowheader')).toHaveCount(3);
  await expect(page.getByRole('heading', { name: /^Objects/ })).toBeFocused();

  await open(page, '/object?id=a1');
  await button(page, /^Unassign…/).click();
  await finish(page);
  await expect(heading(page)).toBeFocused();
  await expect(listRows(page, 'Where it has been')).toContainText([
    'Laptops C2 → unassigned',
    'unassigned → Laptops C2',
    /Created.*objects\.csv/,
  ]);
  await button(page, /^Delete…/).click();
  await finish(page);
  await expect(heading(page)).toHaveText('Unassigned objects');
  expect(await app.out('export', 'assignments')).toBe('object,category\nA2,C2\nA3,C3\n');
  expect(await app.out('history')).toMatch(/Change by hand +Removed "Red laptop \(A1\)"\n/);
  await page.getByRole('link', { name: 'History' }).click();
  await expect(page.locator('.entry').nth(2)).toContainText(
    /Moved "Red laptop \(A1\)" and ".*\(A2\)" to "Laptops \(C2\)"/,
  );
  await page.getByRole('link', { name: 'Undo… import 4' }).click();
  await expect(heading(page)).toContainText('Undo import 4: Unassigned "Red laptop (A1)"');
});

test('a category is added, renamed, moved and deleted, within the rules', async ({ page, app }) => {
  await open(page, '/tree?category=C1');
  await button(page, 'Add category…').click();
  await page.getByLabel('Id', { exact: true }).fill('C4');
  await page.getByLabel('Name', { exact: true }).fill('Tablets');
  await finish(page);
  await expect(treeRow(page, 'C4')).toBeVisible();
  await button(page, 'Move… this category').click();
  await pick(page, 'C4', /Tablets/);
  await expect(alert(page)).toContainText('C1 → C4 → C1');
  await page.keyboard.press('Escape');
  await button(page, 'Delete… this category').click();
  await expect(alert(page)).toContainText('still holds 3 categories');
  await page.keyboard.press('Escape');

  await names(page).filter({ hasText: 'Tablets' }).click();
  await expect(heading(page)).toHaveText('Tablets C4');
  await button(page, 'Rename… this category').click();
  await page.getByLabel('Name', { exact: true }).fill('Slates');
  await finish(page);
  await expect(heading(page)).toHaveText('Slates C4');
  await button(page, 'Move… this category').click();
  await button(page, 'Make it a root instead').click();
  await finish(page);
  expect(await app.out('export', 'categories')).toContain('C4,,Slates');
  await expect(page.getByRole('navigation', { name: 'Path' })).toHaveText('Tree');
  await button(page, 'Delete… this category').click();
  await finish(page);
  await expect(heading(page)).toHaveText('Tree');
  await expect(names(page)).toHaveCount(4);
  expect(
    JSON.parse(await app.out('history', '--json'))
      .slice(0, 4)
      .map(({ summary }) => summary),
  ).toEqual([
    'Removed the category "Slates (C4)"',
    'Moved the category "Slates (C4)" to the top',
    'Renamed the category "Slates (C4)" from "Tablets"',
    'Added the category "Tablets (C4)"',
  ]);
});

test('the settings hold idMatching, and rename and remove a measure', async ({ page, app }) => {
  await open(page, '/settings');
  await page.getByLabel('Match exactly').check();
  await expect(page.getByText('Saved')).toBeVisible();
  await app.import('objects', 'id,name\na1,Twin');
  await page.getByLabel('Ignore letter case').click();
  await expect(alert(page)).toContainText('would merge the objects "A1" and "a1"');
  await expect(page.getByLabel('Match exactly')).toBeChecked();

  await button(page, 'Rename… cost').click();
  await page.getByLabel('Name', { exact: true }).fill('price');
  await finish(page);
  await button(page, 'Remove… price').click();
  await expect(page.getByRole('dialog')).toContainText('6 objects to be changed, 1 measure to be removed');
  await finish(page);
  expect(await app.out('report', '--root', 'C3')).toBe('- C3, 1\n');
  await expect(page.getByRole('heading', { name: 'Measures' })).toBeFocused();
  expect(await app.out('history')).toContain('Removed the measure "price"\n');
});

test('an earlier import is undone through a preview that lists what changed since, and the undo is undone', async ({
  page,
  app,
}) => {
  await app.import('assignments', 'object,category\nA1,C2\nA2,C2');
  await app.import('assignments', 'object,category\nA2,C3');
  await app.import('objects', 'id,cost\nA1,99');
  await open(page, '/history');
  await page.getByRole('link', { name: 'Undo… import 3' }).click();
  await expect(headline(page)).toHaveText(['1 object to be changed', '1 record left alone']);
  await expect(listRows(page, 'What is wrong')).toContainText([
    /"A2" is left alone, because import 4 .*category/,
  ]);
  await commit(page, 'Undo complete');
  expect(await app.out('export', 'assignments')).toBe('object,category\nA2,C3\nA3,C3\n');
  expect(await app.out('export', 'objects')).toContain('A1,Red laptop,,99\n');
  await page.getByRole('link', { name: 'Undo…' }).click();
  await commit(page, 'Undo complete');
  await page.getByRole('link', { name: 'import 7 in the history' }).click();
  await expect(listRows(page, 'Changes')).toContainText([/Red laptop A1.*unassigned → Laptops C2/]);
});

test('the whole tree or a subtree downloads in each format', async ({ page, app }) => {
  const download = async (name) => {
    const [started] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('link', { name }).click(),
    ]);
    return [started.suggestedFilename(), readFileSync(await started.path())];
  };
  await open(page, '/tree?category=C3');
  await button(page, 'Export…').click();
  expect((await download('objects as csv')).map(String)).toEqual([
    'objects.csv',
    '\ufeffid,name,category,cost\nA3,Old phone,C3,0.1\n',
  ]);
  expect((await download('report as text')).map(String)).toEqual(['report.txt', '- C3, 1, 0.1\n']);
  await open(page, '/tree');
  await button(page, 'Export…').click();
  expect((await app.import('objects', (await download('objects as xlsx'))[1])).rows).toMatchObject({
    total: 6,
    unchanged: 6,
  });
});
