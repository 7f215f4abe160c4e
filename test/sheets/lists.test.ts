import { expect, test } from 'vitest';
import { openFile } from '@/lib/detect/open-file';
import { NO_STORE } from '@/lib/detect/store-hints';
import { newService } from '../support/stores';
import { FIVE, inTurn, money, named, settingsOf, sheet } from './made-sheets';

/** Each text for four rows. */
const inFours = (texts) => (row) => inTurn(texts)(Math.floor(row / 4));
const CLASSES = inFours('Asset Liability Income Expense');
const number = (row) => 1000 * (1 + Math.floor(row / 4)) + (row % 4) * 100;
const CHART = { Code: number, Name: named('Post'), Type: CLASSES };
const group = (row) => 21 + Math.floor(row / 4);
const GROUPS = { Group: group, 'Group name': (row) => named('Field')(group(row)) };

test.each([
  ['a flat chart, whose round codes are no parents', CHART, { levels: ['Type', 'Code+Name'] }],
  [
    'a chart whose balances are all 0',
    { ...CHART, Balance: () => '0.00' },
    { levels: ['Type', 'Code+Name'] },
  ],
  [
    'a chart of one type',
    { Code: number, 'Account name': named('Post'), Type: () => 'Equity' },
    { levels: ['Type', 'Code+Account name'] },
  ],
  [
    'a chart in which some accounts have no code',
    { ...CHART, Code: (row) => (row < 3 ? '' : number(row)) },
    { levels: ['Type', 'Code+Name'] },
  ],
  [
    'a chart whose types are unknown words, but have their runs of codes',
    { Konto: number, Bezeichnung: named('Posten'), Klasse: inFours('Eins Zwei Drei Vier') },
    { levels: ['Klasse', 'Konto+Bezeichnung'] },
  ],
  [
    'a chart whose round codes are headings',
    { ...CHART, Name: (row) => (row % 4 === 0 ? CLASSES(row) : named('Post')(row)) },
    { map: { code: 'Code', name: 'Name' } },
  ],
  [
    'a chart of paths',
    {
      Type: (row) => `${CLASSES(row)} account`,
      'Full Account Name': (row) => CLASSES(row) + (row % 4 === 0 ? '' : `:${named('Post')(row)}`),
      'Account Name': (row) => (row % 4 === 0 ? CLASSES(row) : named('Post')(row)),
    },
    { map: { path: 'Full Account Name' } },
  ],
  [
    "a classification whose codes carry on from their groups'",
    { ...GROUPS, Unit: (row) => `${group(row)}${1 + (row % 4) * 2}`, Description: named('Trade') },
    { levels: ['Group+Group name', 'Unit+Description'] },
  ],
  [
    'a list of cost centres',
    {
      'Cost centre': (row) => `K${7 + row * 9}`,
      'Cost centre name': named('Desk'),
      Area: inFours('Up Down'),
    },
    { levels: ['Area', 'Cost centre+Cost centre name'] },
  ],
])('%s is a list of categories, and the same again changes nothing', async (_, columns, settings) => {
  const [service, text] = [await newService('sqlite'), sheet(columns, 16)];
  const { file, review } = await service.import('auto', text);
  expect(file.reading.pinned).toMatchObject({ kind: 'categories', ...settings });
  expect(review.rows).toMatchObject({ total: 16, create: 16 });
  const pinned = await openFile(new Blob([text])).read({ settings: file.reading.pinned, hints: NO_STORE });
  expect(pinned.rows).toEqual(file.rows);
  // The page names the kind once any setting is changed.
  const inPage = await openFile(new Blob([text])).read({
    settings: { auto: true, kind: 'categories' },
    hints: NO_STORE,
  });
  expect(inPage.rows).toEqual(file.rows);
  expect((await service.preview('auto', text)).review.rows).toMatchObject({ unchanged: 16 });
});

test.each([
  ['a trial balance', { ...CHART, Balance: money }],
  ['products within their types', { ...CHART, Type: inFours('Saws Drills Files Clamps') }],
  [
    "a sales team's accounts",
    {
      'Account ID': (row) => `AC-${row * 13}-QX`,
      'Account Name': named('Firm'),
      Industry: (row) => ['Asset management', 'Bank', 'Retail'][row % 3],
    },
  ],
  [
    "parts whose numbers start with their group's",
    { ...GROUPS, 'Part code': (row) => `${group(row)}.${500 + row * 7}`, Description: named('Bolt') },
  ],
  [
    'people who each have a team',
    { 'Employee ID': (row) => `E${row}`, Team: named('Crew'), Area: inFours('Up Down') },
  ],
])('%s stay objects', async (_, columns) => expect((await settingsOf(columns, 16)).kind).toBe('objects'));

test("a chart's reading offers objects, and a later ledger is booked to its accounts", async () => {
  const [service, text] = [await newService('sqlite'), sheet(CHART, 16)];
  const { file } = await service.import('auto', text);
  expect(file.reading.decisions.find(({ topic }) => topic === 'list').choices).toMatchObject([
    { settings: { kind: 'objects' } },
  ]);
  await service.import('auto', 'Date,Account,Amount\n2026-02-03,4100,12.50\n2026-02-04,4100,3.00');
  expect(await service.report()).toContain('- Expense, 2, 15.5\n  - 4000, 0, 0\n  - 4100, 2, 15.5\n');
});

test.each([
  [
    'marks',
    '52---- 521/// 5211// 52111/ 521110 522///',
    ['', '52----', '521///', '5211//', '52111/', '52----'],
  ],
  [
    'zeros before a check digit',
    '41000000-9 41100000-0 41110000-3 41120000-6 42000000-6 42100000-1',
    ['', '41000000-9', '41100000-0', '41100000-0', '', '42000000-6'],
  ],
  ['letters that belong to them', '5210A 5210B 5211A 5220X 5300C 5310D', undefined],
])('the parents of codes that end in %s', async (_, codes, parents) => {
  const text = sheet({ Code: inTurn(codes), Title: named('Trade') }, 6);
  const { rows } = await openFile(new Blob([text])).read({ settings: { auto: true }, hints: NO_STORE });
  expect(rows.categories).toEqual(parents);
});

test('units with amounts that name their parents are their own tree', async () => {
  const { map } = await settingsOf({
    'Team code': (row) => `T-${row}`,
    'Team name': named('Crew'),
    'Parent team code': (row) => (row === 0 ? '' : `T-${Math.floor((row - 1) / 3)}`),
    Budget: money,
  });
  expect(map).toEqual({ id: 'Team code', name: 'Team name', manager: 'Parent team code' });
});

test('a blank column of parents leaves a chart of accounts to its types', async () => {
  const chart = {
    'Account ID': (row) => 77001200 + row * 3,
    'Account name': named('Book'),
    'Account code': (row) => 101 + row * 7,
    'Account type': inTurn('Asset Liability Expense'),
    'Parent account': () => '',
  };
  expect(await settingsOf(chart, 24)).toMatchObject({
    kind: 'categories',
    levels: ['Account type', 'Account code+Account name'],
  });
});

test('a column of parents goes before the codes, unless it only names the tops', async () => {
  const Key = inTurn('xP x21 x211 x212 x34 x341 x342 xQ x57 x571 x572 x573');
  const read = (parents) => settingsOf({ Key, Label: named('Trade'), Under: inTurn(parents) }, 12);
  expect((await read(' xP x21 x21 xP x34 x34  xQ x57 x57 x57')).map.parent).toBe('Under');
  expect((await read(' xP xP xP xP xP xP  xQ xQ xQ xQ')).map.code).toBe('Key');
});

test('numbered codes with only their titles are categories, and SKUs with names are objects', async () => {
  const code = (row) => `0${111 + row * 3}`;
  expect((await settingsOf({ Code: code, Title: named('Trade') })).kind).toBe('categories');
  expect((await settingsOf({ SKU: code, Name: named('Trade') })).kind).toBe('objects');
});

test('a chart of accounts may end in subaccounts', async () => {
  const settings = await settingsOf({
    Class: (row) => ['Assets', 'Income', 'Expenses'][row % 3],
    Account: (row) => named('Head')(row % 33),
    Subaccount: named('Line'),
  });
  expect(settings.kind).toBe('categories');
  expect(settings.levels.at(-1)).toBe('Subaccount');
});

test('a narrow list of subclasses is a classification, and its codes are no dates', async () => {
  const columns = {
    Section: FIVE,
    Subclass: (row) => `${1000 + row * 13}-${row % 9}/01`,
    Name: named('Trade'),
  };
  expect(await settingsOf(columns)).toMatchObject({
    kind: 'categories',
    levels: ['Section', 'Subclass+Name'],
  });
});

test('two columns have a header if it names the groups', async () => {
  const columns = { Offering: named('Host'), OfferingCategory: FIVE };
  expect((await settingsOf(columns)).headerLine).toBe(1);
});
