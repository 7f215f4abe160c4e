import { describe, expect, test } from 'vitest';
import { categoryHistory, objectHistory } from '@/lib/service/browse/history';
import { searchChanges } from '@/lib/service/browse/import-changes';
import { explain } from '@/lib/service/imports/explain';
import { preview } from '@/lib/service/imports/preview';
import { objectsBehind } from '@/lib/service/past/behind';
import { breakdown } from '@/lib/service/past/breakdown';
import { removedRecord } from '@/lib/service/past/removed';
import { setIdMatching } from '@/lib/service/upkeep/settings';
import { restoreFixture } from '../release/questions.mjs';
import { DATABASES, newInstance, newService, openService, seededService } from '../support/stores';

/** Import 3 adds N1, removes X1, gives W1 a rise, and moves W2 to a sibling and W3 to Sales, each with a rise. */
async function twoMonths(database) {
  const service = await newService(database);
  await service.import(
    'categories',
    'id,parent,name\nENG,,Engineering\nWEB,ENG,Web\nAPP,ENG,Apps\nSAL,,=Sales',
  );
  await service.import('objects', 'id,category,cost\nW1,WEB,10\nW2,WEB,20\nW3,WEB,30\nX1,APP,40\nU1,,0.5');
  const month = 'id,name,category,cost\nW1,,WEB,11\nW2,,APP,22\nW3,@home,SAL,33\nN1,,APP,5\nU1,,,0.5';
  await service.import('objects', month, { removeMissing: true });
  return service;
}

const costOf = async (service, id, from, to) =>
  Object.values(
    JSON.parse(await service.compare(from, to)).categories.find((one) => one.id === id).measures.cost,
  ).join();

describe.each(DATABASES)('on %s', (database) => {
  test('a move within a subtree is nothing to it, and an object that moves and changes counts once', async () => {
    const service = await twoMonths(database);
    expect(await service.compare(2, 3, 'text')).toBe(
      `objects     before  after  added  removed  moved  changed
- ENG            4      3      1       -1     -1        0
  - WEB          3      1      0        0     -2        0
  - APP          1      2      1       -1      1        0
- SAL            0      1      0        0      1        0
Unassigned       1      1      0        0      0        0
Total            5      5      1       -1      0        0

cost        before  after  added  removed  moved  changed
- ENG          100     38      5      -40    -30        3
  - WEB         60     11      0        0    -50        1
  - APP         40     27      5      -40     22        0
- SAL            0     33      0        0     33        0
Unassigned     0.5    0.5      0        0      0        0
Total        100.5   71.5      5      -40      0        6
`,
    );
    expect(await service.compare(2, undefined, 'csv', 'sal')).toBe(
      "id,parent,name,level,figure,before,after,added,removed,moved,changed\nSAL,,'=Sales,0,objects,0,1,0,0,1,0\nSAL,,'=Sales,0,cost,0,33,0,0,33,0\n",
    );
  });

  test('a category that moves takes its objects along, in the history and in a preview', async () => {
    const service = await twoMonths(database);
    const { caller } = service;
    const { batch } = (await service.preview('categories', 'id,parent\nAPP,SAL')).prepared.gathered;
    const { digest } = (await preview(caller, batch)).preview;
    const { behind } = await explain(caller, { batch, digest, category: 'ENG', figure: 1 });
    await service.run(batch);
    await service.import('objects', 'id,category,cost\nW2,WEB,1000');
    expect(await costOf(service, 'ENG', 3, 4)).toBe('38,11,0,0,-27,0');
    expect(await costOf(service, 'APP', 3, 4)).toBe('27,27,0,0,0,0');
    const request = { from: '3', to: '4', category: 'ENG', measure: 'cost' };
    const moved = await objectsBehind(caller, { ...request, bar: 'moved' });
    expect(moved.largest.map(({ id, amount }) => `${id} ${amount}`)).toEqual(['W2 -22', 'N1 -5']);
    expect(behind.moved).toEqual(moved);
    const { rows } = await breakdown(caller, { ...request, category: null });
    expect(rows.map(({ id }) => id)).toEqual(['ENG', 'SAL']);
    await expect(explain(caller, { batch, digest, category: 'ENG', figure: 1 })).rejects.toMatchObject({
      code: 'stale',
    });
  });

  test('a measure has the name that it had then, and an id that came back is the same object', async () => {
    const service = await twoMonths(database);
    await service.import('objects', 'id,category,cost\nx1,APP,41');
    expect(await costOf(service, 'APP', 2, 4)).toBe('40,68,5,0,22,1');
    await service.edit({ action: 'renameDefinition', of: 'measures', current: 'cost', name: 'price' });
    expect(await service.report('csv', 'WEB', 2)).toBe(
      'id,parent,name,level,objects,cost\nWEB,ENG,Web,0,3,60\n',
    );
    expect(JSON.parse(await service.compare(2)).measures).toEqual(['price']);
  });

  test('the past may hold ids that differ only in letter case, though the present may not', async () => {
    const service = await newService(database);
    await setIdMatching(service.caller, 'exact');
    await service.import('categories', 'id,parent\nit,\nIT,');
    await service.import('objects', 'id,category,cost\nA,it,1\nB,IT,2');
    await service.import('assignments', 'object,category\nA,IT');
    await service.edit({ action: 'deleteCategory', id: 'it' });
    await setIdMatching(service.caller, 'ignoreCase');
    expect(await service.report('text', undefined, 2)).toBe('- it, 1, 1\n- IT, 1, 2\n');
    expect([await costOf(service, 'it', 2), await costOf(service, 'IT', 2)]).toEqual([
      '1,0,0,0,-1,0',
      '2,3,0,0,1,0',
    ]);
  });

  test('a day ends in UTC, a moment has its own offset, and a time that never was is refused', async () => {
    const service = await twoMonths(database);
    for (const [id, at] of [
      '2026-01-05T10:00:00.000Z',
      '2026-01-31T23:59:59.999Z',
      '2026-02-01T00:00:00.000Z',
    ].entries())
      await service.caller.store.db
        .updateTable('imports')
        .set({ at })
        .where('id', '=', id + 1)
        .execute();
    const importAt = async (time) => JSON.parse(await service.compare(time)).from;
    const times = ['2026-01-05', '2026-01-31', '2026-02-01', '2026-02-01T00:30+01:00', '2999-01-01'];
    expect(await Promise.all(times.map(importAt))).toEqual([1, 2, 3, 1, 3]);
    await expect(importAt('2026-01-04')).rejects.toThrow('The first import was on 2026-01-05 at 10:00 UTC.');
    await expect(importAt(4)).rejects.toThrow('There is no import "4". The latest is 3.');
    for (const time of ['2026-02-30', '2026-13-01', 'May', '-1', ''])
      await expect(importAt(time)).rejects.toMatchObject({ code: 'usage' });
    await expect(service.compare(3, 2)).rejects.toThrow('Import 3 comes after import 2.');
    await expect(service.report('text', 'ENG', 0)).rejects.toThrow(
      'There was no category "ENG" before the first',
    );
  });

  test('the history that the first release wrote has a past too', async () => {
    const instance = await newInstance(database);
    const { imports } = await restoreFixture(instance, 1);
    const service = await openService(instance);
    const reports = [];
    for (let id = 0; id <= imports; id++) reports.push(await service.report('json', undefined, id));
    const { total } = JSON.parse(await service.compare(0));
    expect(total.measures.cost).toMatchObject({ added: '9223372036854775808.8', moved: '0' });
    expect(JSON.parse(await service.compare(2)).total.objects).toMatchObject({ before: 6, removed: -1 });
    for (let id = imports; id > 0; id--) {
      expect(await service.report('json'), `after import ${id}`).toBe(reports[id]);
      await service.undo(id);
    }
  });

  test('a removed record leads to the import that removed it, until it comes back', async () => {
    const service = await seededService(database);
    const { caller } = service;
    await service.edit({ action: 'deleteObjects', objects: ['Süß'] });
    await service.edit({ action: 'renameCategory', id: 'C2', name: 'Notebooks' });
    await service.edit({ action: 'deleteCategory', id: 'C2' });
    const removed = (id) => removedRecord(caller, { entity: 'objects', id });
    const story = (steps) => steps.map(({ receipt, change }) => `${receipt.id} ${change.action}`);
    expect(await removed('SÜß')).toMatchObject({ id: 'Süß', name: 'Sweet jar', receipt: { id: 3 } });
    expect([await removed('Sü'), await removed('A1')]).toEqual([null, null]);
    expect(story(await objectHistory(caller, { id: 'Süß' }))).toEqual(['3 remove', '2 create']);
    expect(story(await categoryHistory(caller, { id: 'c2' }))).toEqual(['5 remove', '4 update', '1 create']);
    await service.undo(3);
    expect(await removed('Süß')).toBeNull();
  });

  test('a search of changes and the objects behind a bar reach across chunks', async () => {
    const service = await seededService(database);
    const rows = Array.from(
      { length: 5_000 },
      (_, at) => `N${at},${at % 1_000 ? 'Lamp' : 'Café'},C3,${at + 1}`,
    );
    await service.import('objects', `id,name,category,cost\n${rows.join('\n')}`);
    const found = await searchChanges(service.caller, { id: 3, search: 'phones CAFE', offset: 1, size: 3 });
    expect([found.total, found.items.map(({ id }) => id)]).toEqual([5, ['N1000', 'N2000', 'N3000']]);
    const request = { from: '2', category: 'C1', measure: 'cost', bar: 'added' };
    const { count, largest } = await objectsBehind(service.caller, request);
    expect([count, largest.length, largest[0].amount, largest[999].amount]).toEqual([
      5_000,
      1_000,
      '5000',
      '4001',
    ]);
  });
});

test('the commands and the API give the same past', async () => {
  const { instance: app } = await twoMonths('sqlite');
  const { url } = await app.serve();
  const get = (path) => fetch(`${url}/api/v1/${path}`);
  const text = async (path) => (await get(path)).text();
  const json = async (path) => (await get(path)).json();

  expect(await app.out('report', '--at', 2, '--root', 'WEB')).toBe('- WEB, 3, 60\n');
  expect(await text('export/report?at=2&root=WEB')).toBe('- WEB, 3, 60\n');
  expect((await json('categories/WEB?at=2')).totals).toEqual({ objects: 3, measures: { cost: '60' } });
  expect((await json('subtree?id=WEB&at=2')).categories).toMatchObject([{ objects: 3 }]);
  expect(await text('compare?from=2')).toBe(await app.out('compare', 2, 3, '--format', 'json'));
  expect(await text('compare/objects?from=2&category=ENG&measure=cost&bar=moved')).toBe(
    "id,name,category before,category after,value before,value after,moved\nW3,'@home,WEB,SAL,30,33,-30\n",
  );
  expect((await json('trend?category=ENG')).imports).toMatchObject([
    { id: 1, objects: 0, measures: {} },
    { id: 2, objects: 4, measures: { cost: '100' } },
    { id: 3, objects: 3, measures: { cost: '38' } },
  ]);
  expect(await json('imports/3')).toMatchObject({
    control: [{ measure: 'cost', file: '71.5', taken: '71.5', skipped: '0' }],
    skipped: [],
  });
  expect(await text('imports/3/export')).toContain("update,object,W3,'@home,cost,30,33\n");

  expect(await json('objects/x1')).toMatchObject({
    status: 404,
    detail: expect.stringContaining('Import 3 (file.csv) removed "X1"'),
  });
  expect((await json('search?q=x1')).removed).toEqual({ id: 'X1', name: '', import: 3 });
  expect((await app.run(['search', 'x1'])).stderr).toContain('Import 3 (file.csv) removed "X1"');

  expect(await app.run(['compare', 9])).toMatchObject({ status: 1, stdout: '' });
  expect(await app.run(['report', '--at', 'May'])).toMatchObject({ status: 2, stdout: '' });
  const refused = ['compare?from=9', 'export/report?at=2001-01-01', 'compare?from=May', 'imports/9/export'];
  expect((await Promise.all(refused.map(get))).map(({ status }) => status)).toEqual([404, 404, 400, 404]);
});
