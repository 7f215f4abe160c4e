import { join } from 'node:path';
import Database from 'better-sqlite3';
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
  tab,
  test,
  treeRow,
} from './support';

const imports = async (app) => JSON.parse(await app.out('history', '--json')).length;
const isAction = (request) => Boolean(request.headers()['next-action']);

test.describe('an empty store', () => {
  test.use({ data: 'none' });

  test('offers sample data, whose assignments file goes the whole way to the totals', async ({
    page,
    app,
  }) => {
    await open(page, '/');
    await page.getByText('in files of their own').click();
    await expect(page.getByRole('heading', { level: 3 })).toHaveText([
      'Categories',
      'Objects',
      'Assignments',
    ]);
    await button(page, 'Load sample data').click();
    await expect(button(page, 'Preview the sample assignments')).toBeFocused();
    await page.keyboard.press('Enter');
    await expect(headline(page)).toHaveText([
      '96 objects to be assigned to 11 categories',
      '6 objects not found',
      '3 categories not found',
      '3 conflicts',
      '2 invalid rows',
    ]);
    await expect(page.getByText('108 objects found, 12 already in place')).toBeVisible();
    await expect(button(page, 'Continue')).toHaveAccessibleDescription(
      'Skips 18 rows: 6 in conflict, 10 not found and 2 invalid.',
    );
    await page.setViewportSize({ width: 1280, height: 800 });
    await expect(listRows(page, 'What is wrong').first()).toBeInViewport();
    expect(await imports(app)).toBe(2);
    await commit(page);
    await page.getByRole('link', { name: 'See the tree' }).click();
    await expect(treeRow(page, 'HQ').getByRole('gridcell')).toHaveText([
      /Larkfield/,
      '378',
      '539,940.5',
      '7,827.0',
      '100%',
    ]);
    await expect(page.getByRole('link', { name: '42 unassigned objects' })).toBeVisible();
  });
});

test('pasted cells and a dropped file both give the preview, in the singular where it is 1', async ({
  page,
}) => {
  for (const how of ['paste', 'drop']) {
    await open(page, '/');
    await page.evaluate((type) => {
      const cells = 'object\tcategory\nA1\tC2\nX1\tK1\nA2\tC2\nA2\tC3\n';
      const data = new DataTransfer();
      if (type === 'paste') data.setData('text/plain', cells);
      else data.items.add(new File([cells], 'dropped.txt'));
      const event =
        type === 'paste'
          ? new ClipboardEvent(type, { clipboardData: data, bubbles: true })
          : new DragEvent(type, { dataTransfer: data, bubbles: true });
      document.body.dispatchEvent(event);
    }, how);
    await expect(headline(page)).toHaveText([
      '1 object to be assigned to 1 category',
      '1 object not found',
      '1 category not found',
      '1 conflict',
    ]);
  }
});

test('category and object files get their own counts, and each changed field', async ({ page }) => {
  await preview(page, 'id,parent,name\nC2,Büro,Portables\nK1,C1,Tablets\nC3,C1,Phones\nK2,NOPE,Lost');
  await expect(headline(page)).toHaveText([
    '1 new category',
    '1 category changed',
    '1 category unchanged',
    '1 parent not found',
  ]);
  await expect(listRows(page, 'What will happen').first()).toContainText(
    /name Laptops → Portables.*parent Hardware C1 → Office Büro.*line 2/,
  );
  await preview(page, 'id,name,cost\nA1,Red laptop,1200.5\nA2,Blue laptop,20');
  await expect(headline(page)).toHaveText(['0 new objects', '1 object changed', '1 object unchanged']);
  await expect(listRows(page, 'What will happen')).toContainText(['cost 10.0 → 1,200.5']);
});

test('Continue is disabled with nothing to write, and Cancel leaves no trace', async ({ page, app }) => {
  await preview(page, 'object,category\nA3,C3');
  await expect(button(page, 'Continue')).toBeDisabled();
  await expect(page.getByText('There is nothing to write.')).toBeVisible();
  await button(page, 'Cancel').click();
  await expect.poll(() => page.workers().length).toBe(0);
  await expect(page).toHaveURL('/');
  await preview(page, 'object,category\nA1,C3', 'kept.csv');
  await open(page, '/');
  await expect(page.getByRole('region', { name: 'Recent drafts' }).getByRole('listitem')).toHaveText([
    /kept\.csv/,
  ]);
  expect(await imports(app)).toBe(2);
});

test('a double click writes once', async ({ page, app }) => {
  await preview(page, 'object,category\nA1,C2');
  await button(page, 'Continue').dblclick();
  await expect(page.getByRole('heading', { name: 'Import complete' })).toBeVisible();
  expect(await imports(app)).toBe(3);
});

test("a second tab's change of a previewed object is refused with a fresh preview, and an unrelated one is not", async ({
  page,
  context,
  app,
}) => {
  const second = await context.newPage();
  await preview(page, 'object,category\nA1,C2\nA2,C2');
  await preview(second, 'object,category\nA1,C3');
  await commit(second);
  await button(page, 'Continue').click();
  await expect(alert(page)).toContainText(/changed after your preview.*Nothing was written.*"A1"/);
  await expect(listRows(page, 'What will happen').first()).toContainText('Phones C3 → Laptops C2');
  expect(await imports(app)).toBe(3);

  await preview(second, 'object,category\n0071,C3');
  await commit(second);
  await commit(page);
  expect(await app.out('export', 'assignments')).toBe('object,category\nA1,C2\nA2,C2\nA3,C3\n0071,C3\n');
});

for (const [what, forged, answer] of [
  ['other changes', '["A1","A2"]', 'changed after your preview'],
  ['an id twice', '["A1","a1"]', 'names "a1" twice'],
]) {
  test(`a batch forged to hold ${what} writes nothing`, async ({ page, app }) => {
    await preview(page, 'object,category\nA1,C2');
    await page.evaluate((objects) => {
      const send = window.fetch;
      window.fetch = async (url, init) => {
        for (const [name, part] of init?.body instanceof FormData ? [...init.body] : []) {
          if (part instanceof Blob)
            init.body.set(name, new Blob([(await part.text()).replace('["A1"]', objects)]));
        }
        return send(url, init);
      };
    }, forged);
    await button(page, 'Continue').click();
    await expect(alert(page)).toContainText(answer);
    expect(await imports(app)).toBe(2);
  });
}

test('a write that fails part-way names the cause, changes nothing, and keeps the preview for another try', async ({
  page,
  app,
}) => {
  await preview(page, 'object,category\nA1,C2\nA2,C2');
  const database = new Database(join(app.dataDir, 'tallytree.sqlite'));
  database.exec(
    "create trigger fail before update on objects when new.id = 'A2' begin select raise(abort, 'the second row is cursed'); end",
  );
  await button(page, 'Continue').click();
  await expect(alert(page)).toContainText('the second row is cursed');
  expect(await app.out('export', 'assignments')).toBe('object,category\nA3,C3\n');
  database.exec('drop trigger fail').close();
  await commit(page);
  expect(await app.out('report', '--root', 'C2')).toBe('- C2, 2, 30\n');
});

test('a lost server, or a lost answer, keeps the preview, and trying again writes once', async ({
  page,
  app,
  server,
}) => {
  await preview(page, 'object,category\nA1,C2');
  await server.stop();
  await button(page, 'Continue').click();
  await expect(alert(page)).toContainText('connection to the server was lost');
  await app.serve({ port: new URL(server.url).port });

  await page.evaluate(() => {
    const send = window.fetch;
    window.fetch = async (...request) => {
      window.fetch = send;
      await (await send(...request)).text();
      throw new TypeError('Failed to fetch');
    };
  });
  await Promise.all([page.waitForEvent('requestfinished', isAction), button(page, 'Continue').click()]);
  expect(await imports(app)).toBe(3);
  await commit(page);
  expect(await imports(app)).toBe(3);
});

test('a file that cannot be read is named for what it is', async ({ page }) => {
  await choose(page, '%PDF-1.7\n1 0 obj\n');
  await expect(alert(page)).toContainText('PDF');
  await choose(page, 'id,parent,name\nK1,,"Open\nK2,,Two\n');
  await expect(alert(page)).toContainText(/quote.*line 2|line 2.*quote/i);
});

test('markup in names, ids and file names is shown as text everywhere', async ({ page }) => {
  const markup = '<img src=x onerror=alert(1)>';
  const shownAsText = async () => {
    await expect(page.getByRole('main').getByText(markup).filter({ visible: true }).first()).toBeVisible();
    await expect(page.locator('img')).toHaveCount(0);
  };
  await preview(page, `id,parent,name\n${markup},,${markup} name\nK2,${markup}2,`, `${markup}.csv`);
  await tab(page, 'Impact').click();
  await shownAsText();
  await commit(page);
  await shownAsText();
  for (const path of [
    '/tree',
    `/tree?category=${encodeURIComponent(markup)}`,
    '/search?q=img',
    '/history',
    '/history/3',
  ]) {
    await open(page, path);
    await shownAsText();
  }
});
