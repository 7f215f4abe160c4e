import { expect, test } from 'vitest';
import { newService } from '../support/stores';
import { FIVE, inTurn, money, named, settingsOf, sheet, THREE } from './made-sheets';

/** A name for each run of so many rows. */
const runs = (stem, length) => (row) => named(stem)(Math.floor(row / length));
const day = (row) => `2026-03-${10 + (row % 19)}`;

test.each([
  [
    'headers of one sort, on little evidence',
    { Agency: runs('Office', 6), Program: runs('Scheme', 2) },
    ['Agency', 'Program'],
  ],
  [
    'headers about different things, on the same',
    { Agency: runs('Office', 6), Date: day, Model: runs('Van', 2) },
    ['Agency'],
  ],
  [
    "values that start with their parents' codes",
    {
      Fund: (row) => `${40 + Math.floor(row / 6)} Pot`,
      Date: day,
      Room: (row) => `${40 + Math.floor(row / 6)}${Math.floor(row / 2) % 3} Hall`,
    },
    ['Fund', 'Room'],
  ],
  ['numbered headers in any language', { 'Grupa I': THREE, 'Grupa II': FIVE }, ['Grupa I', 'Grupa II']],
  ['numbered headers that name no grouping', { 'Tag I': THREE, Team: THREE, 'Tag II': FIVE }, ['Team']],
  ['a category that all rows share, beside job titles', { Category: () => 'Staff', Title: FIVE }, ['Title']],
  ['a category that all rows share, beside nothing', { Category: () => 'Staff' }, ['Category']],
  ['a header whose main word comes first', { Shade: FIVE, 'Programme annuel': THREE }, ['Programme annuel']],
  ['a column of question marks', { Levy: inTurn('? ? - ? x1'), Name: FIVE }, ['Name']],
  ['a column of signs', { Effect: inTurn('+ = * ~'), Name: FIVE }, ['Name']],
  [
    'a category that seldom repeats in a short file',
    { Account: THREE, Category: (row) => named('Spend')(row % 19) },
    ['Category'],
  ],
  ["a recipient's organisation", { 'Recipient org': FIVE, Region: THREE }, ['Region']],
  [
    "deals' stages, beside their accounts",
    { 'Account name': FIVE, Stage: inTurn('Lead Demo Offer Deal Churn Hold') },
    ['Stage'],
  ],
  [
    'a maker that fits above the category by chance',
    { Category: runs('Kind', 2), Manufacturer: runs('Firm', 6) },
    ['Category'],
  ],
  [
    'an unknown header that stands after its would-be child',
    { Shade: runs('Tint', 2), Date: day, Zork: runs('Lot', 12) },
    ['Shade'],
  ],
  ['the type of the last activity', { 'Last activity type': FIVE, Region: THREE }, ['Region']],
  [
    "a worker's category",
    { 'Worker category': FIVE, 'Home department name': THREE },
    ['Home department name'],
  ],
  ['the department that is charged', { Type: FIVE, 'Charge department': THREE }, ['Charge department']],
  ["a transaction's category", { Account: FIVE, 'Transaction category': THREE }, ['Transaction category']],
  ['the type of an order', { 'Order type': THREE, Supplier: FIVE }, ['Supplier']],
  ['a head of expense', { Shade: FIVE, 'Expense head': THREE }, ['Expense head']],
  ['a current state', { 'Current phase': FIVE, Shade: THREE }, ['Shade']],
  ['a plural in another language', { Shade: FIVE, Abteilungen: THREE }, ['Abteilungen']],
  [
    'a number before a word of another language',
    { Shade: FIVE, '2026 Abteilung': THREE },
    ['2026 Abteilung'],
  ],
  ['a cost centre in a Romance language', { Shade: FIVE, 'Centre de coût': THREE }, ['Centre de coût']],
  ['nothing but tags and units', { UOM: FIVE, Tags: THREE }, ['Tags']],
  ['a category for each row', { Name: named('Line'), Category: named('Spend') }, ['Category']],
])('the levels under %s', async (_, columns, levels) =>
  expect((await settingsOf({ ...columns, Amount: money }, 24)).levels).toEqual(levels),
);

test('numbers under the header of a place are the tree where nothing else is', async () =>
  expect((await settingsOf({ Location: inTurn('1 2 3'), Amount: money })).map.category).toBe('Location'));

test('first names that repeat in a long list are no tree', async () => {
  const columns = { 'First name': (row) => named('Kim')(row % 80), 'Last name': named('Lee'), Amount: money };
  expect((await settingsOf(columns, 300)).levels ?? []).toEqual([]);
});

test('a last resort does not skip the new objects of a store that has a tree', async () => {
  const service = await newService('sqlite');
  await service.import('auto', sheet({ ID: (row) => `A${row}`, Team: FIVE, Amount: money }));
  const text = sheet({ ID: (row) => `B${row}`, Tags: THREE, Amount: money });
  expect((await service.preview('auto', text)).review.rows).toMatchObject({ notFound: 0, invalid: 0 });
});

test('ids that count up with gaps are no codes, though 58 extends 5', async () => {
  const ID = inTurn('1 2 3 4 5 6 7 8 9 10 58 59 60 61 62 63');
  expect((await settingsOf({ ID, Type: THREE, Amount: money }, 16)).levels).toEqual(['Type']);
});

test("an account's number is not the code of the supplier that it happens to go with", async () => {
  const Account = (row) => `A${410 + (row % 5) * 7}`;
  expect((await settingsOf({ Account, Supplier: FIVE, Amount: money })).levels).not.toEqual([
    'Account+Supplier',
  ]);
  expect((await settingsOf({ Account, Wording: FIVE, Amount: money })).levels).toEqual(['Account+Wording']);
});

test("the keys of a ledger's lines are no tree, though they extend those of its documents", async () => {
  const Key = (row) => `D${Math.floor(row / 3)}x${row % 3 === 0 ? '' : `|L${row % 3}`}`;
  const columns = { Key, Type: THREE, Amount: money };
  expect((await settingsOf({ ...columns, Date: day })).levels).toEqual(['Type']);
  expect((await settingsOf(columns)).map.code).toBe('Key');
});

test.each([
  [
    'codes under a header that names no grouping',
    { 'Payroll number': (row) => 31 + (row % 3), Agency: THREE },
  ],
  [
    'a parent that is no category',
    { 'Parent department': () => 'Works', Organisation: () => 'Roads', Type: THREE },
  ],
  ['two ids under one header', { Ref: (row) => `R-${row}`, ref: (row) => `R-${row}`, Team: THREE }],
  ['two levels under one header', { Team: THREE, team: FIVE }],
])('the same sheet again changes nothing, with %s', async (_, columns) => {
  const [service, text] = [await newService('sqlite'), sheet({ ...columns, Amount: money })];
  await service.import('auto', text);
  expect((await service.preview('auto', text)).review.rows).toMatchObject({ unchanged: 60 });
});

test('a header in unknown words is found below the names of its groups, and a first row of data is not taken for it', async () => {
  const [header, ...rows] = sheet({
    Dia: day,
    Ramo: THREE,
    Quien: FIVE,
    Tanto: money,
    Sello: inTurn('x y'),
  }).split('\r\n');
  const read = async (...top) =>
    (await (await newService('sqlite')).preview('auto', ['Datos,,,Cifras,', ...top, ...rows].join('\n'))).file
      .reading;
  expect(await read(header)).toMatchObject({ headerLine: 2, dataRows: 60 });
  expect(await read()).toMatchObject({ headerLine: 0 });
});

test('bare codes are no level below named ones, and sentences are a poor one', async () => {
  const stock = await settingsOf({
    'Category code': (row) => 10 + (row % 3),
    'Category name': THREE,
    Nsn: (row) => `${10 + (row % 3)}05-AB${row % 12}`,
    Amount: money,
  });
  expect(stock.levels).toEqual(['Category code+Category name']);
  const Purpose = (row) => `To be used wherever the trustees of ${FIVE(row)} find that it is needed most`;
  expect((await settingsOf({ Charity: THREE, Purpose, Amount: money })).levels).toEqual(['Charity']);
});

test("a row without an id counts in a wider sheet, and a data tool's index is no id in its place", async () => {
  const columns = {
    index: (row) => (row * 7) % 30,
    SKU: (row) => (row === 9 ? '' : `K-${row}`),
    Category: THREE,
    Colour: FIVE,
    Size: () => 'M',
    Sales: money,
  };
  expect((await settingsOf(columns, 30)).noIds).toBe(true);
});

test("a product's type goes before its name, though there are only two", async () => {
  const columns = {
    'Item name': (row) => named('Dish')(row % 8),
    'Item type': (row) => (row % 8 ? 'Food' : 'Drink'),
  };
  expect((await settingsOf({ ...columns, Amount: money })).levels).toEqual(['Item type']);
});

test('a first row without an id is taken for a total, and the ids stay', async () => {
  const SKU = (row) => (row === 0 ? '' : `K-${row}`);
  const columns = { SKU, Name: named('Cap'), Category: THREE, Colour: FIVE, Size: () => 'M', Sales: money };
  expect((await settingsOf(columns, 30)).map.id).toBe('SKU');
});
