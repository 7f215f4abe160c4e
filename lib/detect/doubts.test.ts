import { expect, it } from 'vitest';
import { read, rowTexts } from './test-support';

const objects = (text) => read(text, { kind: 'objects' });

it.each([
  'Serial Number,Model,User,Department,Price\nS-1,Book,A1,C2,5',
  'Project ID,Account,Team,Cost\np-1,6100,C2,5',
  'Bucket,Team,Size,Objects\nlogs,C2,5,1.2K',
])('asks for the id rather than take a weak column: %j', async (text) => {
  expect((await objects(text)).rows).toBeUndefined();
});

it.each([
  ['Project ID,Team,Cost\np-1,C2,5', 'p-1|C2|5'],
  ['Pers.-Nr.;Kostenstelle alt;Kostenstelle neu\n17;C2;C3', '17|C3'],
  ['Item Number,Description,Cost Ctr,Account,GL,Cost\ni1,Desk,4100,6100,700,5', 'i1|4100|Desk|5'],
  ['Employee,Department,Move to\nA1,C2,C3', 'A1|C3'],
  ['id,category,cost\nB1,NULL," $-   "', 'B1||0'],
])('reads %j', async (text, row) => {
  expect(rowTexts(await objects(text))).toEqual([row]);
});

it('adds no amounts of different currencies, unless their column names its own', async () => {
  const rows = 'a,5,EUR\nb,900,JPY\nc,6,eur\nd,,USD';
  expect(rowTexts(await objects(`id,Cost,Currency\n${rows}`))).toEqual(['a|5', 'b|!mixedUnits', 'c|6', 'd|']);
  expect((await objects(`id,Cost in USD,Currency\n${rows}`)).rows.faults.size).toBe(0);
});

it.each([
  ['id;Gewicht;Preis\na;2.125;1,50', '"2.125", in the column "Gewicht", is read with a decimal comma'],
  ['id,name,category,cost\na,A,C2,10\nb,B,C2,20\nAverage,,,15', 'may sum up other rows'],
])('tells of its doubt in %j', async (text, notice) => {
  expect((await objects(text)).reading.decisions.map(({ message }) => message).join(' ')).toContain(notice);
});
