import { expect, test } from 'vitest';
import { openFile } from '@/lib/detect/open-file';
import { NO_STORE } from '@/lib/detect/store-hints';
import { money, named, sheet, THREE } from './made-sheets';

const day = (row) => `2026-04-${10 + row}`;
const lines = (count, line) => Array.from({ length: count }, (_, at) => `${line(at)}\n`).join('');

async function pinnedFor(text) {
  return (await openFile(new Blob([text])).read({ settings: { auto: true }, hints: NO_STORE })).reading
    .pinned;
}

test('a header in unknown words is found below many lines of details', async () => {
  const table = sheet(
    { Dyddiad: day, Adran: THREE, Eitem: named('Peth'), Taliad: money, Cod: (row) => `X${row}` },
    14,
  );
  const details = lines(12, (at) => `${named('Manylyn')(at)},${at}`);
  expect(await pinnedFor(details + table)).toMatchObject({ headerLine: 13, measures: ['Taliad'] });
});

test('a header in another language shows the delimiter, where the notes above it outnumber the rows', async () => {
  const table = sheet({ 日期: day, 分类: THREE, 说明: named('项'), 金额: money }, 9);
  expect(await pinnedFor(lines(20, named('提示')) + table)).toMatchObject({
    delimiter: ',',
    headerLine: 21,
    levels: ['分类'],
    measures: ['金额'],
  });
});

const TOOLS = sheet({ ID: (row) => 40 + row * 3, Name: named('Tool'), Team: THREE, Cost: money }, 14);

test('a title that a data tool has padded with names is no header', async () => {
  const pinned = await pinnedFor(`Tools of the yard,Unnamed: 1,Unnamed: 2,Unnamed: 3\n${TOOLS}`);
  expect(pinned).toMatchObject({ headerLine: 2, levels: ['Team'], measures: ['Cost'] });
});

test('such names are the header where data follows them', async () => {
  const pinned = await pinnedFor(TOOLS.replace(/.*/, 'Tools,Unnamed: 1,Unnamed: 2,Unnamed: 3'));
  expect(pinned.headerLine).toBe(1);
});

test('a row of data below a title is no header', async () => {
  expect((await pinnedFor(TOOLS.replace(/.*/, 'Tools of the yard'))).headerLine).toBe(0);
});
