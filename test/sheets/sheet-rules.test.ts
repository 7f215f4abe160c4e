import { readFileSync } from 'node:fs';
import { read } from '@e965/xlsx';
import { sql } from 'kysely';
import { describe, expect, test } from 'vitest';
import { allProblems } from '@/lib/core/review/review';
import { openFile } from '@/lib/detect/open-file';
import { NO_STORE } from '@/lib/detect/store-hints';
import { exportRecords } from '@/lib/service/browse/export';
import { importChanges } from '@/lib/service/browse/history';
import { object } from '@/lib/service/browse/objects';
import { overview } from '@/lib/service/browse/tree';
import { check, repair } from '@/lib/service/upkeep/check/check';
import { DATABASES, newService, seededService } from '../support/stores';

const sample = (name) => readFileSync(`public/samples/${name}.csv`);
const problemsOf = ({ review }) =>
  [...allProblems(review.problems)].map(([, { code, lines }]) => `${code} ${lines}`);
const LEDGER = 'Date,Category,Amount\n2026-01-05,Travel,10\n2026-01-05,Travel,10\n2026-01-09,Office,5\n';

describe.each(DATABASES)('on %s', (database) => {
  test("a first sheet is one import and one undo, and next month's finds its tree", async () => {
    const service = await newService(database);
    const empty = await service.everything();
    const first = await service.import('auto', sample('staff'));
    expect(first.receipt.changes).toMatchObject({
      objects: { create: 212 },
      categories: { create: 15 },
      measures: { create: 2 },
      attributes: { create: 4 },
    });
    expect(first.review.unassigned.notice).toContain('3 objects, with FTE');
    expect((await service.report()).match(/\w+ > Support, \d+/g).sort()).toEqual([
      'Engineering > Support, 9',
      'Sales > Support, 12',
    ]);
    const before = await service.everything();

    const asked = await service.preview('auto', sample('staff-next-month'));
    expect(asked.review.rows).toMatchObject({ create: 0, update: 6, notFound: 4 });
    expect(asked.answer.missing).toBe(4);
    const next = await service.import('auto', sample('staff-next-month'), {
      createCategories: true,
      removeMissing: true,
    });
    expect(next.receipt.changes).toMatchObject({
      objects: { create: 4, update: 6, remove: 4 },
      categories: { create: 2 },
    });
    expect((await check(service.caller)).faults).toEqual([]);
    await service.undo(2);
    expect(await service.everything()).toEqual(before);
    await service.undo(1);
    expect(await service.everything()).toEqual(empty);
  });

  test('an attribute is changed, shown and undone by itself, and a move leaves it out of the history', async () => {
    const service = await seededService(database);
    await service.import('objects', 'id,site,note\nA1,Oslo|Nord,a\\b\nA2,Rome,', {
      attribute: ['site', 'note'],
    });
    await service.import('objects', 'id,SITE\nA1,Bern\nA2,Rome');
    await service.import('objects', 'id,note\nA1,later');
    await service.import('assignments', 'A1,C2');
    expect(await importChanges(service.caller, { id: 4, offset: 0, size: 9 })).toMatchObject([
      { id: 'A1', fields: [{ field: 'site', before: 'Oslo|Nord', after: 'Bern', attribute: true }] },
    ]);
    const { rows } = await sql`select body from import_chunks where import_id = 6`.execute(
      service.caller.store.db,
    );
    expect(rows[0].body).not.toContain('Bern');
    await service.undo(4);
    expect((await object(service.caller, { id: 'A1' })).attributes).toEqual([
      ['site', 'Oslo|Nord'],
      ['note', 'later'],
    ]);
    expect((await service.undo(3)).problems[0].message).toContain('import 5 changed its "note" to "later"');
    expect((await check(service.caller)).faults).toEqual([]);

    await sql`update attributes set used = 9`.execute(service.caller.store.db);
    expect(await repair(service.caller)).toMatchObject({
      repaired: [expect.stringContaining('"note" is kept as having 9')],
      faults: [],
    });
    await sql`update objects set attributes = '|forged' where id = 'A1'`.execute(service.caller.store.db);
    expect((await check(service.caller)).faults).toEqual([
      expect.stringContaining('does not end in what is stored for object "A1"'),
    ]);
  });

  test("an assignments file writes a stored attribute's column, also where the object stays", async () => {
    const service = await seededService(database);
    await service.import('objects', 'id,site\nA1,Oslo\nA2,Rome\nA3,Bern', { attribute: ['site'] });
    const before = await service.everything();
    const text = 'object,category,Site,remark\nA1,C3,Graz,x\nA3,C3,Linz,y\nA2,nowhere,Wien,z\nB9,C3,Wels,z';
    const { review, file } = await service.import('assignments', text);
    expect(review.rows).toMatchObject({ update: 2, notFound: 2 });
    expect(review.summary).toMatchObject({ objects: 1, categories: 1 });
    expect(file.reading.notices).toEqual(['Column not used: "remark".']);
    const sites = await Promise.all(['A1', 'A2', 'A3'].map((id) => object(service.caller, { id })));
    expect(sites.map(({ attributes }) => attributes.join())).toEqual(['site,Graz', 'site,Rome', 'site,Linz']);
    expect((await service.import('assignments', text)).receipt).toBeUndefined();
    const kept = await service.import('assignments', text, { attribute: ['remark'] });
    expect(kept.receipt.changes).toMatchObject({ attributes: { create: 1 }, objects: { update: 2 } });
    expect((await check(service.caller)).faults).toEqual([]);
    await service.undo(5);
    await service.undo(4);
    expect(await service.everything()).toEqual(before);
  });

  test('rows without ids replace or add to those of an earlier file, as the user says', async () => {
    const service = await newService(database);
    await service.import('auto', LEDGER);
    const corrected = LEDGER.replace(',5\n', ',6\n');
    await expect(service.preview('auto', corrected)).rejects.toThrow(
      '3 stored objects came from another file',
    );
    const named = await service.preview('objects', corrected, { noIds: true });
    expect(named.file.reading.questions).toMatchObject([{ code: 'earlierRows', blocking: false }]);
    await service.import('auto', corrected, { append: true });
    await service.import('auto', LEDGER.replace(',5\n', ',7\n'), { replace: 1 });
    expect(await service.report()).toBe('- Travel, 4, 40\n- Office, 2, 13\n');
    await service.undo(3);
    await service.undo(2);
    await service.undo(1);
    expect((await service.preview('auto', corrected)).review.rows.create).toBe(3);
  });
});

describe('managers', () => {
  const STAFF =
    'id,name,boss,pay\nA,Ann,A,1\nB,Bob,A,2\nC,Cy,Bob,4\nD,Di,E,8\nE,Ed,D,16\nF,Flo,X,32\nG,Gil,F,64\n';

  test('one who reports to themselves is a root; a cycle and an unknown manager are problems of their rows', async () => {
    const service = await newService('sqlite');
    const done = await service.import('objects', STAFF, { map: ['manager=boss'] });
    expect(problemsOf(done)).toEqual(['parentNotFound 7', 'parentSetAside 8', 'cycle 5,6']);
    expect(await service.report()).toBe('- A, 3, 7\n  - B, 2, 6\n');
  });

  test("next month's file moves a manager's category with them, and the same again changes nothing", async () => {
    const service = await newService('sqlite');
    const file = (boss) =>
      `Nro,Nimi,Esimies,Palkka\nH-1,Aino A,,10\nH-2,Eero B,H-1,20\nH-3,Iida C,${boss},45\nH-4,Olli D,H-2,80\nH-5,Pia E,H-3,165\n`;
    await service.import('auto', file('H-1'));
    await service.import('auto', file('H-2'));
    expect(await service.report()).toBe('- H-1, 5, 320\n  - H-2, 4, 310\n    - H-3, 2, 210\n');
    expect((await service.import('auto', file('H-2'))).receipt).toBeUndefined();
  });
});

test.each([
  [
    'an outline',
    'no,title\n1,A\n1.1,B\n1.2,C\n1.10,D\n1.10.1,E\n10,F\n10.1,G',
    '- 1, 0\n  - 1.1, 0\n  - 1.2, 0\n  - 1.10, 0\n    - 1.10.1, 0\n- 10, 0\n  - 10.1, 0\n',
  ],
  [
    'parts that grow by a digit',
    'code,name\n01,A\n01.1,B\n01.11,C\n01.12,D\n01.2,E\n01.21,F',
    '- 01, 0\n  - 01.1, 0\n    - 01.11, 0\n    - 01.12, 0\n  - 01.2, 0\n    - 01.21, 0\n',
  ],
  [
    'a range',
    'code,name\n11,A\n111,B\n31-33,C\n311,D\n3111,E\n332,F',
    '- 11, 0\n  - 111, 0\n- 31-33, 0\n  - 311, 0\n    - 3111, 0\n  - 332, 0\n',
  ],
  [
    'accounts with subtotals',
    'Konto,Bezeichnung,Saldo\n1000,Assets,70\n1100,Cash,30\n1110,Till,10\n1120,Bank,20\n1200,Stock,40\n2000,Debts,5\n2100,Loan,5',
    '- 1000, 5, 70\n  - 1100, 3, 30\n- 2000, 2, 5\n',
  ],
  [
    'ids that only count up',
    `id,name\n${Array.from({ length: 12 }, (_, at) => `${at + 1},N${at}`).join('\n')}`,
    Array.from({ length: 12 }, (_, at) => `- ${at + 1}, 0\n`).join(''),
  ],
  [
    'codes that two levels share',
    'Item,Division no,Division,Team no,Team,Cost\nI-1,1,North,2,Red,1\nI-2,1,North,2,Red,2\nI-3,2,South,1,Blue,4\nI-4,2,South,3,Red,8',
    '- 1, 2, 3\n  - 1 > 2, 2, 3\n- 2, 2, 12\n  - 2 > 1, 1, 4\n  - 2 > 3, 1, 8\n',
  ],
  [
    'blank levels',
    'sku,Category,Subcategory,Price\nS-1,Tools,Saws,1\nS-2,,Saws,2\nS-3,Tools,,4\nS-4,NULL,NULL,8',
    '- Tools, 2, 5\n  - Tools > Saws, 1, 1\n',
  ],
  [
    'a list of categories by levels',
    'Division,Department\nSales,Europe\nSales,Asia\nOps,Europe',
    '- Sales, 0\n  - Sales > Europe, 0\n  - Sales > Asia, 0\n- Ops, 0\n  - Ops > Europe, 0\n',
  ],
  [
    'a list of categories by levels with codes',
    'Division code,Division,Team code,Team\nD1,Sales,T1,Europe\nD1,Sales,T2,Asia\nD2,Ops,T3,Europe',
    '- D1, 0\n  - T1, 0\n  - T2, 0\n- D2, 0\n  - T3, 0\n',
  ],
  [
    'a list of categories in unknown words',
    'tunnus,ylempi,nimi\nK1,,Koti\nK2,K1,Keittiö\nK3,K1,Piha\nK4,K2,Pannut',
    '- K1, 0\n  - K2, 0\n    - K4, 0\n  - K3, 0\n',
  ],
  [
    'people without figures',
    'Name,Department\nAnn Lee,Sales\nBo Chen,Sales\nCy Diaz,Ops',
    '- Sales, 2\n- Ops, 1\n',
  ],
  [
    'codes that zeros fill up',
    'codigo,cuenta\n1.0.00,Activo\n1.1.00,Caja\n1.1.01,Chica\n1.1.10,Banco\n1.1.11,Giro\n2.0.00,Pasivo\n2.1.00,Deuda',
    '- 1.0.00, 0\n  - 1.1.00, 0\n    - 1.1.01, 0\n    - 1.1.10, 0\n    - 1.1.11, 0\n- 2.0.00, 0\n  - 2.1.00, 0\n',
  ],
  [
    'a header with a digit above numbers',
    `FOD1P,Fach,Feld\n${Array.from({ length: 8 }, (_, at) => `${1107 + at * 3},Fach ${'ABCDEFGH'[at]},${at < 4 ? 'Kunst' : 'Recht'}`).join('\n')}`,
    '- Kunst, 4\n- Recht, 4\n',
  ],
  [
    'divisions that the data puts below departments',
    `Department,Division,Salary\n${['A,Aa', 'A,Ab', 'B,Ba', 'C,Ca', 'D,Da'].flatMap((place) => Array(4).fill(`${place},1.5`)).join('\n')}`,
    '- A, 8, 12\n  - A > Aa, 4, 6\n  - A > Ab, 4, 6\n- B, 4, 6\n  - B > Ba, 4, 6\n- C, 4, 6\n  - C > Ca, 4, 6\n- D, 4, 6\n  - D > Da, 4, 6\n',
  ],
  [
    'scores, coordinates, rates and a data tool’s index',
    ',Team,Score,GeoX,Years served,VAT rate,Cost\n0,Red,71,395265,3,19,"$1,200"\n2,Red,64,395101,12,7,$90\n3,Blue,88,391442,5,19,$5\n7,Blue,71,396020,3,19,$5\n8,Blue,50,391007,1,7,$1',
    '- Red, 2, 1290\n- Blue, 3, 11\n',
  ],
  [
    'hours by user, where units of measure are no tree',
    'User,Unit,Quantity\nAnn Lee,hours,1.5\nAnn Lee,days,2\nBo Chen,hours,4\nBo Chen,hours,8\nBo Chen,days,1',
    '- Ann Lee, 2, 3.5\n- Bo Chen, 3, 13\n',
  ],
  [
    'a classification whose sections have no rows',
    'section,code,description,parent\nI,01,Farming,A\nI,01.1,Crops,01\nI,02,Forestry,A\nII,05,Coal,B\nII,05.1,Hard coal,05\nII,05.2,Lignite,05',
    '- A, 0\n  - 01, 0\n    - 01.1, 0\n  - 02, 0\n- B, 0\n  - 05, 0\n    - 05.1, 0\n    - 05.2, 0\n',
  ],
  [
    'years as headers',
    'Region,Land,2023,2024\nNord,Aa,1,2\nNord,Bb,4,8\nSüd,Cc,16,32',
    '- Nord, 2, 5, 10\n- Süd, 1, 16, 32\n',
  ],
  [
    'row numbers, years, postcodes and flags',
    'A,B,C,D,E,F\n1,Nord,2019,01067,1,5.5\n2,Nord,2021,80331,0,5.5\n3,Süd,2019,20095,1,7\n4,Süd,2020,01067,1,1\n5,Nord,2020,50667,0,2',
    '- Nord, 3, 13\n- Süd, 2, 8\n',
  ],
])('%s', async (_, text, report) => {
  const service = await newService('sqlite');
  expect(problemsOf(await service.import('auto', text))).toEqual([]);
  expect(await service.report()).toBe(report);
  expect((await service.import('auto', text)).receipt).toBeUndefined();
});

test('sums and products are rounded once, and an invalid row skips its whole object', async () => {
  const service = await newService('sqlite');
  const text = 'id,q,p,tag\nA,3,0.0000000004,x\nA,1,0.0000000004,y\nB,1,1,z\nB,1,oops,\n';
  const done = await service.import('objects', text, {
    addUp: true,
    multiply: ['v=q*p'],
    attribute: ['tag'],
  });
  expect(await service.export('objects')).toBe('id,name,category,q,p,v\nA,,,4,0.000000001,0.000000002\n');
  expect(done.review.rows).toMatchObject({ create: 2, invalid: 2 });
});

test("next month's sheet works a stored product out again", async () => {
  const service = await newService('sqlite');
  const sheet = (price) => `id,team,Qty,Price\nA1,X,2,${price}\nA2,X,3,10\n`;
  await service.import('auto', sheet(5), { multiply: ['Qty × Price=Qty*Price'] });
  await service.import('auto', sheet(6));
  expect(await service.report()).toBe('- X, 2, 5, 16, 42\n');
});

const tenRows = (header, row) => [header, ...Array.from({ length: 10 }, (_, at) => row(at))].join('\n');
const team = (at) => (at % 2 ? 'X' : 'Y');

test.each([
  ['a rate', tenRows('team,Hourly Rate,P25th,cost', (at) => `${team(at)},1${at}.5,${at + 5},2`), 'cost'],
  ['a pay rate', tenRows('team,Pay Rate,cost', (at) => `${team(at)},1${at}.5,2`), 'Pay Rate,cost'],
  [
    "a date's month",
    tenRows('päivä,kk,team,cost', (at) => `2026-0${(at % 4) + 2}-2${at},${(at % 4) + 2},${team(at)},2`),
    'cost',
  ],
  [
    'small counts beside a date',
    tenRows('päivä,kpl,team,cost', (at) => `2026-0${(at % 4) + 2}-2${at},${(at % 3) + 2},${team(at)},2`),
    'kpl,cost',
  ],
])('what is added up in a sheet with %s', async (_, text, measures) => {
  const { rows } = await openFile(new Blob([text])).read({ settings: { auto: true }, hints: NO_STORE });
  expect(rows.measures.map(({ name }) => name).join()).toBe(measures);
});

test('a column that is called a code but repeats is a group, and no row is lost', async () => {
  const service = await newService('sqlite');
  const text = tenRows(
    'account_name,account_code,display_category',
    (at) =>
      `${at > 7 ? 'Fund a:' : ''}Fund ${'abcdefghij'[at]},${at < 5 ? 'Other Assets' : 'Fixed Assets'},Kind ${'abcdefghij'[at]}`,
  );
  expect((await service.import('auto', text)).review.rows).toMatchObject({ create: 10, total: 10 });
});

test('a measure keeps its unit and decimals, and another unit is a question', async () => {
  const service = await newService('sqlite');
  await service.import('auto', 'id,team,cost\nA1,X,€5.50\nA2,X,€7.00');
  expect((await overview(service.caller)).measures).toEqual([
    { slot: 0, name: 'cost', unit: '€', decimals: 2 },
  ]);
  const pieces = [];
  for await (const piece of exportRecords(service.caller, { kind: 'objects', format: 'xlsx', bom: false }))
    pieces.push(piece);
  expect(read(Buffer.concat(pieces)).Sheets.objects.D2).toMatchObject({ v: 5.5, w: '€5.50' });

  await expect(service.preview('auto', 'id,cost\nA1,$6')).rejects.toThrow(
    'in $, but the stored values are in €',
  );
  expect((await service.preview('objects', 'id,cost\nA1,$6')).file.reading.notices.join()).toContain(
    'stored values are in €',
  );
  await service.import('auto', 'id,cost\nA1,$6', { unit: ['cost=$'] });
  expect((await overview(service.caller)).measures[0].unit).toBe('$');
  await service.undo(2);
  expect((await overview(service.caller)).measures[0].unit).toBe('€');
});

test('a unit is set by a file that changes no object, and only once', async () => {
  const service = await newService('sqlite');
  const text = 'id,cost\nA1,5';
  await service.import('objects', text);
  const { receipt } = await service.import('objects', text, { unit: ['cost=$'] });
  expect(receipt.changes).toMatchObject({ measures: { update: 1 }, objects: { update: 0 } });
  expect((await overview(service.caller)).measures[0].unit).toBe('$');
  expect((await service.import('objects', text, { unit: ['cost=$'] })).receipt).toBeUndefined();
});

test('a problems file fills blank levels down only where the import did', async () => {
  const service = await newService('sqlite');
  const text = 'sku,Category,Subcategory,Price\nS-1,Tools,Saws,1\nS-2,,Drills,oops\nS-3,,,4';
  const cellsOf = async (options) =>
    (
      await service.preview('auto', text, { level: ['Category', 'Subcategory'], ...options })
    ).file.portable.cellsAt(3);
  expect(await cellsOf({})).toEqual(['S-2', '', 'Drills', 'oops']);
  expect(await cellsOf({ fillDown: true })).toEqual(['S-2', 'Tools', 'Drills', 'oops']);
});

test('a guess neither moves nor renames stored objects', async () => {
  const service = await seededService('sqlite');
  await service.import('auto', 'id,shade,cost\nA1,dark red,1\nA2,dark red,2\nA3,pale blue,3');
  expect(await object(service.caller, { id: 'A3' })).toMatchObject({
    name: 'Old phone',
    category: { id: 'C3' },
    attributes: [['shade', 'pale blue']],
  });
});

test('number columns past the measures are attributes, and what is past those is named', async () => {
  const service = await newService('sqlite');
  const columns = Array.from({ length: 140 }, (_, at) => at);
  const rows = [1, 2, 3].map(
    (row) => `K-${row},${'x'.repeat(row * 5000)},${columns.map((at) => `${at + row}.5`)}`,
  );
  const { file, receipt } = await service.import(
    'auto',
    `id,long,${columns.map((at) => `cost ${at}`)}\n${rows.join('\n')}`,
  );
  expect(receipt.changes).toMatchObject({
    objects: { create: 3 },
    measures: { create: 32 },
    attributes: { create: 100 },
  });
  expect(file.reading.notices.join(' ')).toMatch(
    /kept as text: "cost 32".*10,000 characters: "long".*left out: "cost 132"/,
  );
});

test('a column of too many values is never a level, and is refused by name if it is asked for', async () => {
  const service = await newService('sqlite');
  const text = `Category,Subcategory,Amount\n${Array.from({ length: 200_001 }, (_, at) => `A,s${at},1`).join('\n')}`;
  const { reading } = await openFile(new Blob([text])).read({ settings: { auto: true }, hints: NO_STORE });
  expect(reading.levels).toEqual([[0]]);
  await expect(service.preview('auto', text, { level: ['Subcategory'] })).rejects.toThrow(
    '"Subcategory" would make more than the limit of 200,000',
  );
});

test('a broken name beside a code costs only its own row', async () => {
  const service = await newService('sqlite');
  const text = 'id,code,team\nA,T1,Re\0d\nB,T1,Red';
  const done = await service.import('objects', text, {
    map: ['id=id'],
    level: ['code+team'],
    createCategories: true,
  });
  expect([problemsOf(done), await service.export('categories')]).toEqual([
    ['badText 2'],
    'id,parent,name\nT1,,Red\n',
  ]);
});

test('a ledger whose repeated line is corrected away is still a question', async () => {
  const service = await newService('sqlite');
  const corrected = 'Date,Voucher,Category,Amount\n2026-01-05,V-1,Travel,10\n2026-01-09,V-2,Travel,5\n';
  await service.import('auto', `${corrected}2026-01-09,V-2,Travel,5\n`);
  await expect(service.preview('auto', corrected)).rejects.toThrow('3 stored objects came from another file');
});

test('a euro sign in the Korean code page leaves its column an amount', async () => {
  const service = await newService('sqlite');
  await service.import('auto', Buffer.from('id,team,cost\nA1,X,\xa2\xe65\nA2,X,\xa2\xe67', 'latin1'), {
    encoding: 'euc-kr',
  });
  expect(await service.report()).toBe('- X, 2, 12\n');
});
