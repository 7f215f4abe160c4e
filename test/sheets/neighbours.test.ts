import { describe, expect, test } from 'vitest';
import { newService } from '../support/stores';
import { FIVE, inTurn, money, named, settingsOf, THREE } from './made-sheets';

// Columns whose use depends on the columns beside them.

test.each([
  ['lie close together', 'Vehicle', (row) => 9200 + row * 13, false],
  ['come in runs', 'Voucher', (row) => 3001 * 2 ** (row % 6) + Math.floor(row / 6), false],
  ['are longer than any amount', 'Trace', (row) => `${7 + row ** 3}00012345678901`, false],
  ['stand below the name of a document', 'Cheque', (row) => 1003 + row ** 3, false],
  ['stand below a header that ends in such a name', 'Debit account', inTurn('4110 910 6100'), false],
  ['count documents', 'Cheques', (row) => 1003 + row ** 3, true],
  ['are the cost of a period', 'Cost this period', (row) => 1003 + row ** 3, true],
  ['are what was spent to date', 'Spent to date', (row) => 1003 + row ** 3, true],
  ['are a level of stock', 'Stock level', (row) => row % 9, true],
  ['are a level of pay', 'Job level', (row) => row % 9, false],
  ['are fiscal years', 'FY', inTurn('23 24 25'), false],
  ['are spread widely', 'Wibble', (row) => 1003 + row ** 3, true],
  ['lie close together but are round', 'Wibble', (row) => 9000 + row * 10, true],
  ['lie close together below a year', 'FY2025', (row) => 9200 + row * 13, true],
])('beside money, whole numbers that %s', async (_, header, cell, isAdded) => {
  const columns = { ID: (row) => `A${row}`, Team: THREE, Cost: money, [header]: cell };
  expect((await settingsOf(columns)).measures).toEqual(isAdded ? ['Cost', header] : ['Cost']);
});

describe('a column called a total', () => {
  const ticket = (row) => named('Fault')(row % 12);

  test.each([
    ['is kept as text where it stands on each row of its group', (row) => money(row % 12), ['Hours']],
    ['is added up where each row has its own', (row) => money(row + 7), ['Hours', 'Total logged']],
  ])('%s', async (_, total, measures) => {
    const columns = { Project: THREE, Ticket: ticket, Hours: money, 'Total logged': total };
    expect((await settingsOf(columns)).measures).toEqual(measures);
  });
});

test.each([
  ['are codes in a record with many texts', 8, []],
  ['are the amounts of a narrow sheet', 2, ['Scheme']],
])('two whole numbers that repeat %s', async (_, count, measures) => {
  const texts = Array.from({ length: count }, (_, at) => [named('Field')(at), at % 2 ? THREE : FIVE]);
  const columns = {
    Name: named('Person'),
    Team: THREE,
    ...Object.fromEntries(texts),
    Scheme: inTurn('62 10'),
  };
  expect((await settingsOf(columns)).measures ?? []).toEqual(measures);
});

test('a word among money costs its row only in the first three such columns', async () => {
  const slip = (row) => (row === 5 ? 'Joan' : money(row + 3));
  const columns = { Team: THREE, Cost: money, Fee: slip, Salary: money, 'Other value': slip };
  expect((await settingsOf(columns)).measures).toEqual(['Cost', 'Fee', 'Salary']);
});

test('amounts among dashes that are set in are no outline', async () => {
  const overtime = (row) => (row < 4 ? `-$${money(row)}` : row > 17 ? `$${money(row)}` : '\t-');
  const settings = await settingsOf(
    { Agency: THREE, Name: named('Clerk'), Salary: money, Overtime: overtime },
    20,
  );
  expect(settings).toMatchObject({ levels: ['Agency'], measures: ['Salary', 'Overtime'] });
});

test('codes that several names share leave the level to their names', async () => {
  const columns = {
    'Source category name': (row) => named('Levy')(row % 4),
    'Source subcategory': (row) => (row % 4 < 2 ? '00' : '05'),
    'Source subcategory name': (row) => named('Duty')(row % 8),
    Amount: money,
  };
  expect((await settingsOf(columns)).levels).toEqual(['Source category name', 'Source subcategory name']);
});

test.each([
  ['months are the tree', (row) => `2026-0${1 + (row % 3)}`, ['When']],
  ['days are not', (row) => `2026-01-1${row % 3}`, []],
])('where nothing else groups the rows, %s', async (_, When, levels) => {
  expect((await settingsOf({ When, Name: named('Spice'), Cost: money })).levels ?? []).toEqual(levels);
});

test.each([
  ['are the tree where they have rows', (row) => (row === 0 ? '' : `P${row % Math.min(row, 3)}`), 'Manager'],
  ['give way to it where many have none', (row) => (row === 0 ? '' : row % 3 ? 'P0' : 'P99'), undefined],
])('beside a lopsided department, managers %s', async (_, Manager, manager) => {
  const Unit = (row) => (row === 7 ? 'Mill' : 'Yard');
  const settings = await settingsOf(
    {
      ID: (row) => `P${row}`,
      Name: named('Clerk'),
      Unit: (row) => (row % 3 === 2 ? '' : Unit(row)),
      Manager,
      Salary: money,
    },
    30,
  );
  expect(settings.map.manager).toBe(manager);
  expect(settings.levels ?? []).toEqual(manager ? [] : ['Unit']);
});

test.each([
  ['Age group', 'Store'],
  ['Stock group', 'Stock group'],
])('beside a store, %s gives the tree %s', async (header, level) => {
  expect((await settingsOf({ [header]: FIVE, Store: THREE, Cost: money })).levels).toEqual([level]);
});

test('a closing row that adds up the columns of fiscal years is no object', async () => {
  const text = 'Team,Item,FY24,FY25\nMoss,Rope,1210,1330\nMoss,Tar,415,520\nFern,Oars,2302,2107\n,,3927,3957';
  const { review } = await (await newService('sqlite')).preview('auto', text);
  expect(review.control).toMatchObject([
    { name: 'FY24', taken: '3927' },
    { name: 'FY25', taken: '3957' },
  ]);
});
