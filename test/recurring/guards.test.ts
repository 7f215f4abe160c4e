import { describe, expect, test } from 'vitest';
import { applyGuards } from '@/lib/service/imports/file/import-file';
import { DATABASES, newService, seededService } from '../support/stores';
import { staff, withPayroll } from './support';

function refusalOf(previewed) {
  try {
    return applyGuards(previewed);
  } catch (error) {
    return error.code;
  }
}

describe.each(DATABASES)('on %s', (database) => {
  test('keepBlanks leaves names, places, measures and attributes alone, and says how many', async () => {
    const service = await withPayroll(database);
    const before = await service.everything();
    const blank = 'Staff no,Name,Team,Salary,Office\nE100,,,,\nE101,,,,';
    const { review, receipt } = await service.importNext(blank, { keepBlanks: true });
    expect([receipt, review.notices, review.unassigned.count]).toEqual([
      undefined,
      ['Blank cells leave 8 stored values alone.'],
      0,
    ]);
    await service.import('assignments', 'object,category,Office\nE100,Marketing,', { keepBlanks: true });
    await service.import('categories', 'id,parent,name\nSales,,', { keepBlanks: true });
    expect(await service.everything()).toEqual(before);
    expect((await service.next(blank)).review.notices).toEqual(['Blank cells clear 8 stored values.']);
  });

  test('within a category, only its objects are missing, also where the file moves some out of it', async () => {
    const service = await withPayroll(database);
    await service.edit({ action: 'moveCategory', id: 'Support', parent: 'Sales' });
    const file = 'id,category,Salary\nE101,Marketing,1\nE102,Support,2\nE104,Sales,n/a\nE100,Marketing,3';
    const { answer } = await service.import('objects', file, { removeMissing: true, within: 'sales' });
    expect([answer.missing, answer.removable, answer.changes.objects.remove]).toEqual([5, 8, 5]);
    expect((await service.export('assignments')).match(/E\d+/g)).toEqual([
      'E100',
      'E101',
      'E102',
      'E103',
      'E104',
      'E106',
      'E109',
    ]);
    await expect(
      service.preview('objects', file, { removeMissing: true, within: 'Nowhere' }),
    ).rejects.toThrow('no category "Nowhere"');
  });
});

test('keepBlanks keeps a parent, and within keeps the categories outside', async () => {
  const service = await newService('sqlite');
  await service.import('categories', 'id,parent\nA,\nA1,A\nA2,A\nB,\nB1,B');
  await service.import('categories', 'id,parent,name\nA,,\nA1,,First', {
    keepBlanks: true,
    removeMissing: true,
    within: 'A',
  });
  expect(await service.export('categories')).toBe('id,parent,name\nA,,\nA1,A,First\nB,,\nB1,B,\n');
});

test.each(['objects', 'assignments'])(
  'keepBlanks leaves %s below their row where only a lower level is blank',
  async (kind) => {
    const service = await newService('sqlite');
    const options = { level: ['Division', 'Team'], createCategories: true, keepBlanks: true };
    await service.import('objects', 'id,Division,Team\nA,Tech,Web\nB,Tech,Web\nC,Sales,EU', options);
    await service.import(kind, 'id,Division,Team\nA,Tech,\nB,Sales,', options);
    expect(await service.export('assignments')).toBe(
      'object,category\nA,Tech > Web\nB,Sales\nC,Sales > EU\n',
    );
  },
);

test('updateOnly makes no category of an unknown manager, and skips those below them', async () => {
  const service = await newService('sqlite');
  await service.import('objects', 'id,name,boss\nE1,Ann,\nE2,Bo,E1', { map: ['manager=boss'] });
  const { review, receipt } = await service.import('objects', 'id,name,boss\nE1,Ann,\nE2,Bo,E3\nE3,Cy,E1', {
    map: ['manager=boss'],
    updateOnly: true,
  });
  expect([receipt, review.rows.notFound]).toEqual([undefined, 2]);
});

test('updateOnly creates no object, nor the category that only such a row names', async () => {
  const service = await withPayroll();
  const file = 'Staff no,Name,Team,Salary,Office\nE100,Renamed,Sales,1,\nE999,New,Legal,2,';
  const { receipt, review } = await service.importNext(file, { updateOnly: true });
  expect(receipt).toMatchObject({ rows: { update: 1, notFound: 1 }, changes: { categories: { create: 0 } } });
  expect(review.problems.objectsNotFound.at(0)).toMatchObject({ id: 'E999', lines: [3] });
  await expect(service.preview('objects', file, { updateOnly: true, noIds: true })).rejects.toMatchObject({
    code: 'usage',
  });
});

test('updateOnly creates no category, and moves none below one that it refused', async () => {
  const service = await seededService('sqlite');
  const { review } = await service.import(
    'categories',
    'id,parent,name\nNew,C1,\nC2,New,Moved\nC3,C1,Renamed',
    { updateOnly: true },
  );
  expect(review.rows).toMatchObject({ update: 1, notFound: 2, create: 0 });
  expect([review.problems.objectsNotFound.length, review.problems.categoriesNotFound.at(0)]).toMatchObject([
    0,
    { id: 'New', lines: [2, 3] },
  ]);
  expect(await service.export('categories')).not.toMatch(/New|Moved/);
});

test('the limit on removals is 20% from ten records up, and none with a kind named', async () => {
  const service = await withPayroll('sqlite', { removeMissing: true }, staff(100));
  const refused = async (rows, options, kind) =>
    refusalOf(await service.preview(kind, staff(rows), { removeMissing: true, ...options })) ===
    'tooManyRemovals';
  const named = { map: ['id=Staff no'] };
  for (const [rows, options, kind, expected] of [
    [80, {}, 'auto', false],
    [79, {}, 'auto', true],
    [79, { profile: 'payroll', removeMissing: undefined }, 'objects', true],
    [79, { profile: 'payroll', removeMissing: false }, undefined, false],
    [1, named, 'objects', false],
    [93, { ...named, maxRemovals: '7%' }, 'objects', false],
    [92, { ...named, maxRemovals: '7%' }, 'objects', true],
    [99, { maxRemovals: '0' }, 'auto', true],
    [50, { maxRemovals: '50' }, 'auto', false],
    [73, { within: 'Sales' }, 'auto', false],
    [70, { within: 'Sales' }, 'auto', true],
  ])
    expect(await refused(rows, options, kind), JSON.stringify([rows, options, kind])).toBe(expected);
  await expect(service.next(staff(), { maxRemovals: 'many' })).rejects.toMatchObject({ code: 'usage' });
});

test('rows without ids that replace others are held to the limit by how many fewer they are', async () => {
  const ledger = (rows, amount) => `Date,Category,Amount\n${`2026-01-05,Travel,${amount}\n`.repeat(rows)}`;
  const service = await withPayroll('sqlite', {}, ledger(50, 1));
  expect(refusalOf(await service.next(ledger(45, 2), { replace: 1 }))).toBe(undefined);
  expect(refusalOf(await service.next(ledger(20, 2), { replace: 1 }))).toBe('tooManyRemovals');
});

test.each([
  ['a raise and a leaver', staff(11, (row) => ({ ...row, Salary: row.Salary * 2 })), [], undefined],
  ['half of the rows', staff(6), [/6, where import 1 had 12/], 'strict'],
  [
    'cents',
    staff(12, (row) => ({ ...row, Salary: row.Salary * 103 })),
    [/"Salary" is about 100 times/],
    'strict',
  ],
  [
    'thousands',
    staff(12, (row) => ({ ...row, Salary: row.Salary / 1000 })),
    [/"Salary" is about 1\/1,000 of/],
    'strict',
  ],
  [
    'a column gone blank',
    staff(12, (row, at) => ({ ...row, Office: at < 2 ? row.Office : '' })),
    [/"Office" is blank in 10 of 12/],
    'strict',
  ],
  ['the same file', staff(), [/imported before, as import 1\./], undefined],
])("beside a profile's last import: %s", async (_, file, messages, refusal) => {
  const previewed = await (await withPayroll()).next(file, { strict: true });
  expect(previewed.unusual.map(({ message }) => message)).toEqual(
    messages.map((one) => expect.stringMatching(one)),
  );
  expect(refusalOf(previewed)).toBe(refusal);
});

test('an import that was undone is no measure for the next', async () => {
  const service = await withPayroll();
  const cents = staff(12, (row) => ({ ...row, Salary: row.Salary * 100 }));
  await service.undo((await service.importNext(cents)).receipt.id);
  expect((await service.next(staff(13))).unusual).toEqual([]);
  expect((await service.next(cents)).unusual).toMatchObject([
    { code: 'otherScale' },
    { message: expect.stringContaining('which was undone') },
  ]);
});
