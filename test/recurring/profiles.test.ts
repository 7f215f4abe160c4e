import { randomUUID } from 'node:crypto';
import { utils, write } from '@e965/xlsx';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { totalChanges } from '@/lib/core/changes/change-set';
import { skippedLines } from '@/lib/core/review/review';
import { problemsCsv } from '@/lib/detect/problems-file/problems-csv';
import { history } from '@/lib/service/browse/history';
import { commitFile, previewFile } from '@/lib/service/imports/file/import-file';
import { changeProfile } from '@/lib/service/profiles/profiles';
import { check } from '@/lib/service/upkeep/check/check';
import { copyStore } from '@/lib/service/upkeep/copy-store';
import { EXPORTS } from '../sheets/exports';
import { DATABASES, newService, seededService } from '../support/stores';
import { staff, withPayroll } from './support';

const raised = (row) => ({ ...row, Salary: row.Salary + 100 });
const problemsOf = ({ file, review }) => [...problemsCsv(file, skippedLines(review.problems))].join('');
const notices = ({ file }) => file.reading.notices.join('\n');

describe.each(DATABASES)('on %s', (database) => {
  test('a profile reads the next file, the history names it, and a copy of the store carries it', async () => {
    const service = await withPayroll(database);
    const { receipt } = await service.importNext(staff(12, raised), { profile: 'PAYROLL' });
    expect(receipt).toMatchObject({ profile: 'payroll', rows: { update: 12 } });
    expect((await history(service.caller, { size: 5 })).map(({ profile }) => profile)).toEqual([
      'payroll',
      null,
    ]);

    const copy = await newService('postgres');
    await copyStore(service.caller, copy.caller);
    const { unusual, answer } = await copy.preview(undefined, staff(12, raised), { profile: 'payroll' });
    expect([totalChanges(answer.changes), unusual.map(({ code }) => code)]).toEqual([0, ['importedBefore']]);
  });

  test.each([
    ['is no JSON', (body) => body.slice(0, 40)],
    ['has lost its columns', (body) => body.replace('"columns"', '"other"')],
    ['reads a column that it does not have', (body) => body.replace('"Salary",', '"Other",')],
  ])('a profile that %s is refused by name, reported by check, and can be removed', async (_, damage) => {
    const service = await withPayroll(database);
    const { db } = service.caller.store;
    const { body } = await db.selectFrom('profiles').select('body').executeTakeFirst();
    await db
      .updateTable('profiles')
      .set({ body: damage(body) })
      .execute();
    await expect(service.next(staff())).rejects.toMatchObject({
      code: 'damagedProfile',
      message: expect.stringContaining('"payroll"'),
    });
    expect((await check(service.caller)).faults).toEqual([expect.stringContaining('"payroll" is damaged')]);
    expect(await service.profiles()).toMatchObject([{ name: 'payroll', damaged: true }]);
    await changeProfile(service.caller, { action: 'remove', name: 'payroll' });
    await expect(service.next(staff())).rejects.toMatchObject({ code: 'notFound' });
  });
});

test('in any order of its columns, below any title and with any delimiter, the same file changes nothing', async () => {
  const service = await withPayroll();
  const rows = staff()
    .split('\n')
    .map((line) => line.split(','));
  const order = fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 });
  const title = fc.array(fc.constantFrom('Staff of March', '', 'Name,Exported by HR', 'id,category'), {
    maxLength: 4,
  });
  await fc.assert(
    fc.asyncProperty(order, title, fc.constantFrom(',', ';', '\t'), async (columns, above, delimiter) => {
      const lines = rows.map((cells) => columns.map((column) => cells[column]).join(delimiter));
      const { review } = await service.next([...above, ...lines].join('\n'));
      expect(review.rows).toMatchObject({ total: 12, unchanged: 12 });
    }),
    { numRuns: 40 },
  );
});

test.each(EXPORTS)('the profile of $name reads its file as the first import did', async ({ text }) => {
  const service = await newService('sqlite');
  const first = await service.import('auto', text, { saveProfile: 'own' });
  const again = await service.preview(undefined, text, { profile: 'own' });
  expect([again.review.rows.total, totalChanges(again.answer.changes)]).toEqual([first.review.rows.total, 0]);
  expect(again.file.reading.columns).toEqual(first.file.reading.columns);
});

test('a missing column is refused by its name with the likeliest new one, which a profile can remember', async () => {
  const service = await withPayroll();
  const renamed = staff(12, ({ Salary, ...row }) => ({ Floor: 3, ...row, 'Base salary': Salary + 100 }));
  await expect(service.next(renamed)).rejects.toThrow(
    'lacks the column "Salary", which the profile "payroll" reads. Is it "Base salary" now?',
  );
  const without = await service.next(renamed, { ignore: ['Salary'] });
  expect(without.review.rows.unchanged).toBe(12);

  await service.importNext(renamed, { rename: ['Base salary=Salary'], saveProfile: 'payroll' });
  expect(await service.export('objects')).toMatch(
    /^id,name,category,Salary,Office\nE100,Person 0,Marketing,41100,/,
  );
  expect((await service.next(renamed)).review.rows.unchanged).toBe(12);
  expect((await service.next(staff())).review.rows.update).toBe(12);
});

test('a new column gets a notice and is not read, whatever its header promises', async () => {
  const service = await withPayroll(
    'sqlite',
    {},
    staff(12, ({ Name, Salary, ...row }) => row),
  );
  const previewed = await service.next(staff());
  expect(notices(previewed)).toContain('The columns "Name" and "Salary" are new, and not read.');
  expect(totalChanges(previewed.answer.changes)).toBe(0);
  const kept = await service.next(staff(), { attribute: ['Name'], measure: ['Salary'] });
  expect(kept.answer.changes).toMatchObject({ measures: { create: 1 }, attributes: { create: 1 } });
});

test('a blank top level is not filled down next month, though no category is created then', async () => {
  const file = (top) => `id,Division,Team,cost\nA,Ops,IT,1\nB,${top},HR,2\nC,${top},HR,3\nD,Sales,EU,4`;
  const service = await withPayroll('sqlite', { level: ['Division', 'Team'] }, file('Ops'));
  expect((await service.next(file(''), { createCategories: false })).review.unassigned.count).toBe(2);
});

test('columns of one name go by their order, and a file without a header must keep its width', async () => {
  const service = await seededService('sqlite');
  await service.import('objects', 'id,x,x\nA1,1,2', { measure: ['3'], saveProfile: 'twins' });
  await service.import(undefined, 'x,x,id\n5,6,A1', { profile: 'twins' });
  expect(await service.export('objects')).toMatch(/\nA1,.*,6\n/);
  await expect(service.preview(undefined, 'id,x\nA1,7', { profile: 'twins' })).rejects.toThrow(
    '1 column called "x"',
  );

  expect(
    (await service.preview(undefined, 'id,x,x,x\nA1,0,1,6', { profile: 'twins', ignore: ['2'] })).review.rows
      .unchanged,
  ).toBe(1);

  await service.import('assignments', 'C3,A1', { map: ['object=2', 'category=1'], saveProfile: 'bare' });
  expect((await service.preview(undefined, 'C2,A1', { profile: 'bare' })).review.rows.update).toBe(1);
  await expect(service.preview(undefined, 'new,C2,A1', { profile: 'bare' })).rejects.toMatchObject({
    code: 'otherColumns',
  });
  await expect(service.preview('objects', 'C2,A1', { profile: 'bare' })).rejects.toThrow(
    'reads files of assignments',
  );
});

test('the decimal mark and an old encoding are not guessed again, but UTF-8 and a workbook are read as they are', async () => {
  const file = (name, cost) => `id;name;category;cost\nB1;${name};Büro;${cost}\n`;
  const service = await seededService('sqlite');
  await service.import('objects', Buffer.from(file('Ä', '1,5'), 'latin1'), {
    encoding: 'windows-1252',
    saveProfile: 'old',
  });
  const book = utils.book_new();
  utils.book_append_sheet(book, utils.aoa_to_sheet([['Notes'], ['none']]), 'Read me');
  utils.book_append_sheet(
    book,
    utils.aoa_to_sheet([['April'], ['cost', 'id', 'name', 'category'], [2.5, 'B1', 'Ü', 'Büro']]),
    'April',
  );
  for (const [content, stored] of [
    [Buffer.from(file('È', '1.250'), 'latin1'), 'B1,È,Büro,1250'],
    [file('Ö', '1,250'), 'B1,Ö,Büro,1.25'],
    [write(book, { type: 'buffer', bookType: 'xlsx' }), 'B1,Ü,Büro,2.5'],
  ]) {
    await service.import(undefined, content, { profile: 'old' });
    expect(await service.export('objects')).toContain(stored);
  }
});

test('a file of whole numbers leaves the decimal mark open', async () => {
  const service = await seededService('sqlite');
  await service.import('objects', 'id;cost\nA1;5', { saveProfile: 'whole' });
  await expect(service.preview(undefined, 'id;cost\nA1;1,250', { profile: 'whole' })).rejects.toThrow(
    'Which is the decimal mark?',
  );
});

test('rows without ids ask once whether they replace the last file, also beside a new column', async () => {
  const ledger = (amount, more = '') =>
    `Date,Category,Amount${more && ',Note'}\n2026-01-05,Travel,${amount}${more}\n2026-01-05,Travel,${amount}${more}`;
  const service = await withPayroll('sqlite', {}, ledger(10));
  await expect(service.next(ledger(11))).rejects.toMatchObject({ code: 'question' });
  await expect(service.next(ledger(11, ',x'))).rejects.toThrow('Does this file take their place');
  await service.importNext(ledger(11), { replace: 1, saveProfile: 'payroll' });
  await service.importNext(ledger(12, ',x'));
  await service.importNext(ledger(13));
  expect(await service.report()).toBe('- Travel, 2, 26\n');
  await service.importNext(ledger(1), { append: true });
  expect(await service.report()).toBe('- Travel, 4, 28\n');
});

test("rows without ids are replaced with those that mended or added to them, and never by the profile's word alone", async () => {
  const ledger = (...amounts) =>
    `Date,Category,Amount\n${amounts.map((one) => `2026-01-05,Travel,${one}`).join('\n')}`;
  const service = await withPayroll('sqlite', {}, ledger(1, 1));
  const first = await service.importNext(ledger(2, 2, 'two'), { replace: 1, saveProfile: 'payroll' });
  await service.import('auto', problemsOf(first).replace('two,', '2,'));
  await service.importNext(ledger(3), { append: true });
  expect(await service.report()).toBe('- Travel, 4, 9\n');
  const { receipt } = await service.importNext(ledger(5, 5));
  await service.undo((await service.undo(receipt.id)).receipt.id);
  const last = await service.importNext(ledger(6, 6));
  expect(await service.report()).toBe('- Travel, 2, 12\n');
  await service.import('auto', ledger(7, 7), { replace: last.receipt.id });
  await expect(service.next(ledger(8, 8))).rejects.toMatchObject({ code: 'question' });
});

test("a workbook's own sheet is kept though another fits better, and a new one beside it is a question", async () => {
  const bookOf = (sheets) => {
    const book = utils.book_new();
    for (const [name, text] of Object.entries(sheets))
      utils.book_append_sheet(
        book,
        utils.aoa_to_sheet(text.split('\n').map((line) => line.split(','))),
        name,
      );
    return write(book, { type: 'buffer', bookType: 'xlsx' });
  };
  const service = await withPayroll('sqlite', { sheet: 'Jan' }, bookOf({ Jan: staff(), Leavers: staff(3) }));
  await expect(
    service.next(bookOf({ Jan: staff().replace('Salary', 'Pay'), Leavers: staff(3) })),
  ).rejects.toThrow('Is it "Pay" now?');
  await expect(service.next(bookOf({ Jan: staff(), Feb: staff() }))).rejects.toThrow(
    '"Feb" now has its columns too',
  );
  await expect(service.next(bookOf({ Leavers: staff(3) }))).rejects.toThrow('Which one is to be imported?');
  expect(notices(await service.next(bookOf({ Leavers: staff(3), Feb: staff() })))).toContain(
    'The sheet "Feb" is read',
  );
});

test.each(DATABASES)('on %s a column goes on filling its measure after that is renamed', async (database) => {
  const service = await withPayroll(database);
  await service.edit({ action: 'renameDefinition', of: 'measures', current: 'Salary', name: 'Pay' });
  await service.importNext(staff(12, raised), { saveProfile: 'payroll' });
  await service.edit({ action: 'renameDefinition', of: 'measures', current: 'Pay', name: 'Wage' });
  expect(notices(await service.importNext(staff()))).toContain('"Salary" goes into "Wage"');
  expect(await service.export('objects')).toMatch(
    /^id,name,category,Wage,Office\nE100,Person 0,Marketing,41000,/,
  );
});

describe('a remembered mend', () => {
  const short = (row) => ({ ...raised(row), Team: row.Team.replace('Marketing', 'Mktg') });
  async function mended() {
    const service = await withPayroll();
    const previewed = await service.next(staff(12, raised));
    const mends = [
      { type: 'replace', entity: 'category', from: 'Mktg', to: 'Marketing' },
      { type: 'leaveOut', lines: [3] },
    ];
    await commitFile(service.caller, { ...previewed, mends }, 'february.csv', randomUUID());
    return service;
  }

  test('is made again and shown as a decision, until it is forgotten', async () => {
    const service = await mended();
    expect((await service.profiles())[0].mends).toEqual([
      { entity: 'category', from: 'Mktg', to: 'Marketing' },
    ]);
    const { review, file } = await service.next(staff(12, short));
    expect(review.rows.unchanged).toBe(12);
    expect(file.reading.decisions).toContainEqual(
      expect.objectContaining({ topic: 'mend', rows: 4, lines: [2, 5, 8, 11] }),
    );
    await changeProfile(service.caller, { action: 'forget', name: 'payroll', from: 'mktg' });
    expect((await service.next(staff(12, short), { createCategories: false })).review.rows.notFound).toBe(4);
  });

  test('whose target is gone is a problem again, though other categories are created', async () => {
    const service = await mended();
    await service.edit({
      action: 'moveObjects',
      objects: ['E100', 'E103', 'E106', 'E109'],
      category: 'Sales',
    });
    await service.edit({ action: 'deleteCategory', id: 'Marketing' });
    const previewed = await service.next(
      staff(12, (row, at) => (at === 1 ? { ...row, Team: 'Legal' } : short(row))),
    );
    expect([previewed.review.rows.notFound, previewed.answer.changes.categories.create]).toEqual([4, 1]);
    expect(notices(previewed)).toContain(
      '"Mktg" was mended to "Marketing" before, but that is no longer stored',
    );
  });

  test('gives way once its own text is a category', async () => {
    const service = await mended();
    await service.edit({ action: 'addCategory', id: 'Mktg', name: 'New marketing', parent: null });
    await service.importNext(staff(12, short), { map: ['category=Team'] });
    expect(await service.report('text', 'Mktg')).toMatch(/^- Mktg, 4,/);
  });
});

describe('the problems file', () => {
  test.each(['auto', 'objects'])(
    'imports as %s without the flags of its original, and removes nothing',
    async (kind) => {
      const service = await seededService('sqlite');
      const first = await service.import(
        'objects',
        'Ref;Ticket;Bin;Count;Each;Year\nR1;7;C2;2;1,5;2024\nR2;8;C9;3;2,5;2025',
        {
          map: ['id=Ticket', 'category=Bin', 'name=Ref'],
          measure: ['Count'],
          multiply: ['worth=Count*Each'],
          removeMissing: true,
        },
      );
      await service.import(kind, problemsOf(first).replace('C9,', 'C3,'));
      expect(await service.export('objects')).toMatch(/\n7,R1,C2,.*2,3\n8,R2,C3,.*3,7\.5\n$/);
    },
  );

  test('clears nothing by its blanks, and a row that was cut off stays a problem', async () => {
    const service = await withPayroll();
    const header = 'Staff no,Name,Team,Salary,Office';
    const refused = await service.next(`${header}\nE100,,,tbd,\n`, { keepBlanks: true });
    await service.import('auto', problemsOf(refused).replace('tbd,', '5,'));
    expect(await service.export('objects')).toContain('E100,Person 0,Marketing,5,Room 0');
    const cut = await service.next(staff().slice(0, -9));
    expect((await service.preview('auto', problemsOf(cut))).review.rows).toMatchObject({
      total: 1,
      invalid: 1,
    });
  });

  test('of a file without a header keeps its attributes, and a profile neither removes by it nor takes it for its last file', async () => {
    const service = await seededService('sqlite');
    const rows = ['A1,C2,red', 'A2,C2,blue', 'A3,C9,green', '0071,C2,grey', 'B1,C2,pink'].join('\n');
    const first = await service.import('objects', rows, {
      attribute: ['3'],
      removeMissing: true,
      saveProfile: 'bare',
    });
    const { receipt, unusual } = await service.import(undefined, problemsOf(first).replace('C9,', 'C2,'), {
      profile: 'bare',
    });
    expect([receipt.changes.objects, receipt.changes.attributes.create, unusual]).toEqual([
      { create: 0, update: 1, remove: 0 },
      0,
      [],
    ]);
    expect(
      (await service.preview(undefined, rows, { profile: 'bare' })).unusual.map(({ code }) => code),
    ).toEqual(['importedBefore']);
  });
});

test('saving takes an importer, a name, and the import of a whole file', async () => {
  const service = await withPayroll();
  const save = (change, caller = service.caller) =>
    changeProfile(caller, { action: 'save', name: 'other', import: 1, ...change });
  const viewer = { ...service.caller, actor: { name: 'viewer', role: 'viewer' } };
  await service.undo(1);
  await expect(save({}, viewer)).rejects.toMatchObject({ code: 'forbidden' });
  await expect(save({ name: ' ' })).rejects.toThrow("can't name a profile");
  await expect(save({ name: 'Payroll' })).rejects.toMatchObject({ code: 'taken' });
  await expect(save({ import: 2 })).rejects.toThrow('the import of a whole file');
  await expect(save({ import: 9 })).rejects.toMatchObject({ code: 'notFound' });
  await expect(previewFile(service.caller, new Blob([staff()]), {}, String)).rejects.toMatchObject({
    code: 'badRequest',
  });
  expect(await service.profiles()).toMatchObject([{ name: 'payroll', lastImport: null }]);
});
