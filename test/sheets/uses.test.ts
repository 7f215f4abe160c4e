import { describe, expect, test } from 'vitest';
import { allProblems } from '@/lib/core/review/review';
import { openFile } from '@/lib/detect/open-file';
import { meaningOf } from '@/lib/detect/sheet/headers/meaning';
import { NO_STORE } from '@/lib/detect/store-hints';
import { newService } from '../support/stores';
import { FIVE, inTurn, money, named, settingsOf, THREE } from './made-sheets';

test.each([
  ['Nom du projet', 'project name'],
  ['tipo de gasto', 'amount type'],
  ['Número de empleados', 'count'],
  ['Tuoteryhmä', 'product group'],
  ['商品分類', 'product category'],
  ['Категории', 'category'],
  ['Importe 2024', 'amount 2024'],
  ['Plan 2024', 'Plan 2024'],
  ['NM_ORGAO', 'department name'],
  ['Closing_Amt', 'closing amount'],
  ['Importo (€)', 'amount (€)'],
  ['ORDERLINENUMBER', 'order line number'],
  ['Custom field (Cost Center)', 'Cost Center'],
  ['Type of expense', 'expense type'],
  ['Cost of sales', 'Cost of sales'],
  ['Categoria_II', 'Categoria 2'],
  ['Grupa 1', 'group 1'],
  ['Land value', 'Land value'],
  ['Candidate', 'Candidate'],
])('the header %s means %s', (header, meaning) => expect(meaningOf(header)).toBe(meaning));

describe('beside an amount that its header names', () => {
  const added = async (header, cell) =>
    (await settingsOf({ Department: THREE, Cost: money, [header]: cell })).measures.includes(header);

  test.each([
    ['Satisfaction', (row) => (row % 5) + 1],
    ['Survey', (row) => `${(row % 4) + 1}.${row % 10}`],
    ['Scheme', inTurn('489 7191 582 3148')],
    ['Hourly rate amount', money],
    ['Spend per capita', money],
    ['Rent (€/m²)', money],
    ['Latitudine', money],
    ['Kontonr', (row) => 1000 + row * 37],
    ['Wellbeing', (row) => `${row + 20}.${row % 10}`],
    ['Tenure', (row) => row % 12],
    ['Discount', inTurn('0 0.1 0.25')],
    ['Reorder quantity', (row) => 100 + row ** 2],
    ['Notice (days)', (row) => 100 + row ** 2],
    ['VAT', inTurn('19 7 19 0')],
    ['Num invoice', (row) => 1000 + row ** 2],
  ])('%s is kept as text', async (header, cell) => expect(await added(header, cell)).toBe(false));

  test.each([
    ['Seats', (row) => (row % 5) + 1],
    ['Aantal', (row) => (row % 5) + 1],
    ['QUANTITYORDERED', (row) => (row % 5) + 1],
    ['Kudos given', (row) => (row % 2) * (row % 5)],
    ['Correction', (row) => (row % 9) - 4],
    ['Discount', money],
    ['Sales last 30 days', money],
    ['VAT', money],
    ['Num invoices', (row) => 1000 + row ** 2],
    ['Stipend', inTurn('500 1000 1500')],
    ['Lease per month', money],
    ['Pay floor (£)', (row) => 40_000 + row * 500],
  ])('%s is added up', async (header, cell) => expect(await added(header, cell)).toBe(true));
});

describe('a column called Balance', () => {
  const day = (row) => `2026-01-${10 + (row % 19)}`;
  const cents = (row) => ((row * 7919) % 9000) + 1001;
  const upTo = (last) => Array.from({ length: last + 1 }, (_, row) => cents(row)).reduce((a, b) => a + b);
  const shown = (value) => (value / 100).toFixed(2);

  test.each([
    ['runs down the rows, so it is kept as text', (row) => upTo(row), ['Amount']],
    ['runs up the rows, so it is kept as text', (row) => 900_000 - upTo(row) + cents(row), ['Amount']],
    ['is what each invoice has open, so it is added up', (row) => cents(row) - row, ['Amount', 'Balance']],
  ])('%s', async (_, balance, measures) => {
    const columns = { Date: day, Category: THREE, Amount: (row) => shown(cents(row)) };
    expect((await settingsOf({ ...columns, Balance: (row) => shown(balance(row)) })).measures).toEqual(
      measures,
    );
  });
});

test('a balance that dwarfs the amounts is kept as text in a sorted statement, and twin costs among zeros are not', async () => {
  const columns = { Date: (row) => `2026-01-${10 + (row % 19)}`, Category: THREE };
  const cost = (row) => (row % 3 === 0 ? '0.00' : money(row));
  expect(
    (await settingsOf({ ...columns, Amount: money, Balance: (row) => `9${money(row * 7)}` })).measures,
  ).toEqual(['Amount']);
  expect((await settingsOf({ ...columns, BlendedCost: cost, UnblendedCost: cost })).measures).toHaveLength(2);
});

test('a price is kept as text only beside the total that it gives', async () => {
  const columns = { Category: THREE, Quantity: (row) => 2 + (row % 7), 'Unit price': money };
  const Total = (row) => (money(row) * columns.Quantity(row)).toFixed(2);
  expect((await settingsOf(columns)).measures).toEqual(['Quantity', 'Unit price']);
  expect((await settingsOf({ ...columns, Total })).measures).toEqual(['Quantity', 'Total']);
});

test("in a dated bill the prices are kept as text beside a cost, though they don't multiply out", async () => {
  const columns = { Service: THREE, Quantity: (row) => 2 + (row % 7), 'Unit price': money };
  const day = (row) => `2026-01-${10 + (row % 19)}`;
  const other = (row) => money(row + 3);
  expect((await settingsOf({ ...columns, Date: day, 'Cost in USD': other })).measures).not.toContain(
    'Unit price',
  );
  expect((await settingsOf({ ...columns, Date: day, 'Tax amount': other })).measures).toContain('Unit price');
});

test('a limit is added up where there is no other amount, and so are small fractions beside a count', async () => {
  expect((await settingsOf({ Team: THREE, 'Credit limit': money })).measures).toEqual(['Credit limit']);
  const columns = { Team: THREE, Quantity: (row) => 2 + (row % 7), Verd: (row) => `${row + 20}.50` };
  expect((await settingsOf(columns)).measures).toEqual(['Quantity', 'Verd']);
});

test('a serial within a code and a flag of -1 are no amounts, and one type is a tree where nothing else is', async () => {
  const serial = (row) => 11_000 + ((row * 7919) % 5000);
  const settings = await settingsOf({
    Part: (row) => `P${row % 3}.${serial(row)}`,
    Series: serial,
    Type: () => 'Shirts',
    Live: inTurn('1 0 -1'),
    Mass: money,
  });
  expect(settings).toMatchObject({ measures: ['Mass'], levels: ['Type'] });
});

test("a budget's Object is no id, and the bullets of notes are no tree", async () => {
  const budget = await settingsOf({
    Agency: THREE,
    Fund: FIVE,
    Year: () => 2026,
    Object: (row) => `Item ${row % 50}`,
    Amount: money,
  });
  expect(budget.noIds).toBe(true);
  const code = (row) =>
    ['01', '02', '03', '04', '05', '06'][Math.floor(row / 10)] + (row % 10 === 0 ? '' : `.${row % 10}`);
  const list = await settingsOf({
    Code: code,
    Description: (row) => `Service ${row}`,
    Note: (row) => ['', `- Covers ${row}`, `Also ${row}`][row % 3],
  });
  expect(list.map).toMatchObject({ code: 'Code' });
});

test("a ledger's id of a party, one path for all rows and a key in parts are passed over", async () => {
  const columns = {
    Date: (row) => `2026-01-${10 + (row % 19)}`,
    Type: THREE,
    id: (row) => 400 + (row % 35),
    Path: () => 'IT/Lists/Assets',
    LinkKey: (row) => `T${row % 4}|L${row % 20}`,
  };
  expect(await settingsOf({ ...columns, Avg_Cost: money })).toMatchObject({ noIds: true, levels: ['Type'] });
  expect((await settingsOf({ Type: THREE, Avg_Cost: money })).measures).toEqual(['Avg_Cost']);
});

test('the head of a list of managers is no group heading, though it has only an id', async () => {
  const service = await newService('sqlite');
  const { review } = await service.import('objects', 'id,manager\nE1,\nE2,E1', { map: ['manager=manager'] });
  expect(review.rows).toMatchObject({ total: 2, create: 2 });
});

test('tickets that name their parents are objects, so that their other columns are kept', async () => {
  const others =
    'Status Priority Reporter Creator Resolution Sprint Watchers Board Votes Rank Security'.split(' ');
  const { kind, levels, attributes } = await settingsOf({
    'Issue id': (row) => 10_000 + row * 7,
    Summary: (row) => `Mend thing ${row}`,
    'Issue type': THREE,
    Created: (row) => `${10 + (row % 19)}/Sep/25 6:42 PM`,
    Parent: (row) => (row < 5 ? '' : 10_000 + (row % 5) * 7),
    ...Object.fromEntries(others.map((header) => [header, () => 'Same'])),
  });
  expect({ kind, levels }).toEqual({ kind: 'objects', levels: ['Issue type'] });
  expect(attributes).toEqual(['Created', 'Parent', ...others]);
});

test('without telling headers small numbers are added up, but not a pair of coordinates', async () => {
  const { measures } = await settingsOf({
    A: THREE,
    B: (row) => (row % 5) + 1,
    C: (row) => `45.${1000 + ((row * 137) % 9000)}`,
    D: (row) => `7.${1000 + ((row * 251) % 9000)}`,
    E: money,
  });
  expect(measures).toEqual(['B', 'E']);
});

test.each([
  ['weekdays', { A: inTurn('Mon Tue Wed Thu Fri Sat Sun'), B: THREE }, ['B']],
  ['states', { A: inTurn('Open Closed Pending Cancelled'), B: THREE }, ['B']],
  ['states, where nothing else groups', { Type: inTurn('Open Closed') }, ['Type']],
  ['a category in Japanese', { 担当: FIVE, 分類: THREE }, ['分類']],
  ['units in Finnish', { Yksikkö: inTurn('kpl m2 erä jm h'), Vaihe: THREE }, ['Vaihe']],
  ['a team in Czech', { Funkce: FIVE, Tým: THREE }, ['Tým']],
  [
    'a product that repeats',
    { Operation: FIVE, ProductName: inTurn('Ash Beech Elm Fir Oak Pine Yew') },
    ['ProductName'],
  ],
  [
    'names whose codes are half blank',
    { Sector: THREE, 'Sector code': (row) => ['', 'S2', ''][row % 3] },
    ['Sector'],
  ],
])('the tree beside %s', async (_, columns, levels) =>
  expect((await settingsOf({ ...columns, Amount: money })).levels).toEqual(levels),
);

describe('durations', () => {
  const TIMES = 'Project,Start time,Duration\nMoss,09:00:00,01:30:00\nMoss,11:00:00,00:45:00\nFern,13:00:00,';

  test('are added up as hours, and times of day are not', async () => {
    const service = await newService('sqlite');
    const { review } = await service.import('auto', `${TIMES}1 day 02:00:36`);
    expect(review.control).toMatchObject([{ name: 'Duration', taken: '28.26' }]);
    expect(await service.report()).toBe('- Moss, 2, 2.25\n- Fern, 1, 26.01\n');
  });

  test.each(['3:45', '90'])('%s among them is a problem, since it may be minutes', async (cell) => {
    const { review } = await (await newService('sqlite')).preview('auto', TIMES + cell);
    expect([...allProblems(review.problems)].map(([, { message }]) => message)).toEqual([
      `"${cell}" in the column "Duration" is not a duration such as 1:30:00.`,
    ]);
  });

  test('need no seconds under a header of hours', async () => {
    const text = 'Date,Project,Hours\n2026-01-05,Moss,7:30\n2026-01-06,Moss,0:15\n2026-01-06,Fern,8';
    const { review } = await (await newService('sqlite')).preview('auto', text);
    expect(review.control).toMatchObject([{ name: 'Hours', taken: '15.75' }]);
  });

  const SPELT = 'Entry,Project,Aika\n71,Moss,1h 30m\n72,Moss,45m\n73,Fern,2h\n74,Fern,1 hr 15 mins';

  test('with their units need no header, and the pinned command reads the same', async () => {
    const service = await newService('sqlite');
    const { review, file } = await service.import('auto', SPELT);
    expect(await service.report()).toBe('- Moss, 2, 2.25\n- Fern, 2, 3.25\n');
    const again = await openFile(new Blob([SPELT])).read({ settings: file.reading.pinned, hints: NO_STORE });
    expect(again.rows.measures[0].values).toEqual(['1.5', '0.75', '2', '1.25']);
    expect(review.control).toMatchObject([{ name: 'Aika', taken: '5.5' }]);
  });

  test('are not counted again in a closing row that has their sum', async () => {
    const { review } = await (await newService('sqlite')).preview('auto', `${SPELT}\n,,5h 30m`);
    expect(review.rows.total).toBe(4);
  });

  test('in days are a problem, since a working day has no fixed length', async () => {
    const { review } = await (await newService('sqlite')).preview('auto', `${SPELT}\n75,Fern,1d 2h`);
    expect(review.rows).toMatchObject({ create: 4, invalid: 1 });
  });

  test('are not seen in lengths that all end in m', async () => {
    const { review } = await (await newService('sqlite')).preview(
      'auto',
      'Item,Team,Cable\nA1,Moss,30m\nA2,Moss,45m',
    );
    expect(review.control).toMatchObject([{ name: 'Cable', taken: '75' }]);
  });

  test('are not counted twice where the sheet has them as numbers too', async () => {
    const columns = { Project: THREE, 'Duration (h)': () => '01:30:00', 'Duration (decimal)': () => '1.50' };
    expect((await settingsOf(columns)).measures).toEqual(['Duration (decimal)']);
  });
});

test("a unit's cost is not added up beside the larger cost of its line", async () => {
  const bill = {
    Date: (row) => `2026-03-${10 + (row % 19)}`,
    Team: THREE,
    'Unit cost': inTurn('1.25 3.75 12.10'),
  };
  expect((await settingsOf({ ...bill, 'Daily cost': money })).measures).toEqual(['Daily cost']);
  expect((await settingsOf({ ...bill, 'Upkeep cost': inTurn('0.35 0.65') })).measures).toContain('Unit cost');
});

test.each([
  ['beside their names', { 'Budget authority': inTurn('2105 2310 4471'), 'Budget authority name': THREE }],
  ['under the header of a level', { 'Source subcategory': (row) => 105 + row * 37 }],
  ['of vehicles', { Unit: (row) => 4101 + row * 13 }],
  ['on a meter', { 'Meter reading': (row) => 900 + row * row * 17 }],
])('numbers %s are no amounts', async (_, columns) =>
  expect((await settingsOf({ Team: FIVE, ...columns, Amount: money })).measures).toEqual(['Amount']),
);

test("a budget's objects of expenditure may repeat", async () => {
  const budget = { Fund: THREE, Team: FIVE, Object: (row) => named('Outlay')(row % 40), Amount: money };
  expect((await settingsOf(budget)).noIds).toBe(true);
});
