import { describe, expect, test } from 'vitest';
import { FIVE, inTurn, money, named, settingsOf, THREE } from './made-sheets';

const count = (row) => ((row * row * 37 + row * 11) % 400) + 1;
const small = (row) => ((row * 7) % 40) + 1;
const large = (row) => 20_000 + ((row * row * 7919 + row * 31) % 900_000);
const measuresOf = async (columns) => (await settingsOf({ Team: THREE, ...columns })).measures;
const isAdded = async (header, cell) => (await measuresOf({ Cost: money, [header]: cell })).includes(header);

describe('by its header', () => {
  test.each([
    ...[
      'Low stock [Mill]',
      'Safety stock',
      'Pack size',
      'MINQTY',
      'Re-order point',
      'Days on hand',
      'Shelf life',
    ],
    ...[
      'Stock mínimo',
      'Estoque baixo',
      "Seuil d'alerte",
      'Meldebestand',
      'Minimumsbeholdning',
      'Stan minimalny',
    ],
    ...[
      'Sales growth',
      'Preisindex',
      'Stundensatz',
      'Prix moyen',
      'Cost/km',
      'Gasto por habitante',
      'Rank in sales',
    ],
    ...['Program', 'Kapitel', 'Trimestre', 'inventario_id'],
  ])('%s is kept as text', async (header) => expect(await isAdded(header, count)).toBe(false));

  test.each([
    ...['Stock out', 'Sick days', 'Damaged', 'Stückzahl', 'Pezzi', "Nombre d'agents", 'Días trabajados'],
    ...['VAT 20%', 'Progress payment', 'Restbuchwert', 'Mar', '2024', 'Muu €'],
  ])('%s is added up', async (header) => expect(await isAdded(header, small)).toBe(true));
});

test('a general fund may head amounts, and so may a label above sums of all sizes', async () => {
  expect(await isAdded('General fund', large)).toBe(true);
  expect(await isAdded('Cargo', (row) => (count(row) ** 2 / 7).toFixed(2))).toBe(true);
});

test('a column without a header is no amount beside a named one', async () => {
  expect(await measuresOf({ Cost: money, '': large })).toEqual(['Cost']);
});

test('a share or a change is money only if it is of the size of money', async () => {
  const percent = (row) => `${small(row) - 9}.5`;
  expect(await measuresOf({ Budget: large, 'Budget change': percent, Zork: percent })).toEqual(['Budget']);
  expect(await measuresOf({ Budget: large, Eigenanteil: (row) => large(row) - 70 * row })).toHaveLength(2);
});

describe('under an unknown header', () => {
  const spent = (row) => large(row + 7);

  test.each([
    ['a percentage', (row) => Math.round((100 * spent(row)) / large(row))],
    ['a growth', (row) => Math.round((100 * (spent(row) - large(row))) / large(row))],
  ])('%s of two other columns is kept as text', async (_, Zork) =>
    expect(await measuresOf({ Budget: large, Spent: spent, Zork })).toEqual(['Budget', 'Spent']),
  );

  test('a figure for each head is kept as text', async () => {
    const Zork = (row) => (large(row) / small(row)).toFixed(2);
    expect(await measuresOf({ Budget: large, Headcount: small, Zork })).toEqual(['Budget', 'Headcount']);
  });

  test('small numbers are added up if they are a part of a total, or the quantity of a price', async () => {
    const Total = (row) => (Number(money(row)) + small(row)).toFixed(2);
    expect(await measuresOf({ Cost: money, Zork: small, Total })).toContain('Zork');
    const Amount = (row) => (money(row) * small(row)).toFixed(2);
    expect(await measuresOf({ Price: money, Zork: small, Amount })).toContain('Zork');
  });

  test('numbers are the codes of the text beside them', async () => {
    const columns = {
      Zork: (row) => 101 + (row % 20) ** 2,
      Blorp: (row) => named('Office')(row % 20),
      Quux: money,
    };
    expect(await measuresOf(columns)).toEqual(['Quux']);
  });
});

describe('a figure that repeats', () => {
  const group = (row) => Math.floor(row / 3);

  test("is kept as text where it is a year's", async () => {
    const columns = {
      Year: (row) => 2000 + group(row),
      Grant: money,
      Output: (row) => large(group(row)) + 0.5,
    };
    expect(await measuresOf(columns)).toEqual(['Grant']);
  });

  test("is kept as text where it is the sum of its group's rows", async () => {
    const Charged = (row) =>
      [0, 1, 2].reduce((sum, at) => sum + Number(money(group(row) * 3 + at)), 0).toFixed(2);
    expect(await measuresOf({ Order: (row) => `S${group(row)}`, Amount: money, Charged })).toEqual([
      'Amount',
    ]);
  });

  test("is added up where it is a job's salary, or a budget for each month", async () => {
    const pay = { Job: FIVE, 'Total pay': (row) => large(row % 5), Overtime: money };
    expect(await measuresOf(pay)).toHaveLength(2);
    expect(await measuresOf({ Budget: inTurn('400 500 650'), Actual: money })).toHaveLength(2);
  });
});

test('a running total is kept as text without dates too', async () => {
  const Total = (row) => Array.from({ length: row + 1 }, (_, at) => count(at)).reduce((a, b) => a + b);
  expect(await measuresOf({ Item: named('Part'), Amount: count, Total })).toEqual(['Amount']);
});
