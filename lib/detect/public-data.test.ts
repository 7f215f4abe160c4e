import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { Rows } from '../core/rows/rows';
import { asCategories, read, storeOf } from './test-support';
import type { Settings } from './types';

const folder = process.env.TALLYTREE_PUBLIC_DATA ?? '';
if (!folder)
  console.warn('The tests of the reader on public data are skipped: TALLYTREE_PUBLIC_DATA is not set.');

const bytesOf = (path: string) => readFileSync(join(folder, path));

async function rowsOf(path: string, settings: Settings = {}, tree?: Rows): Promise<Rows> {
  const { rows } = await read(bytesOf(path), settings, storeOf([], tree && asCategories(tree)));
  expect([rows?.faults.size, rows?.unresolved.size]).toEqual([0, 0]);
  return rows as Rows;
}

const sum = (values: string[]) => values.reduce((total, value) => total + Number(value), 0);

describe.skipIf(!folder)('public data', () => {
  it.each([
    ['java-kata/medium-org.data', 1498, 1],
    ['flare/flare.csv', 252, 1],
    ['google-taxonomy/taxonomy-with-ids.en-US.txt', 5427, 21],
    ['google-taxonomy/en-US.taxo.csv', 5582, 21],
    ['akeneo/categories.csv', 108, 2],
    ['countries/subregions.csv', 22, 22],
  ])('%s has %i categories and %i roots', async (path, count, roots) => {
    const rows = await rowsOf(path);
    expect([rows.kind, new Set(rows.ids).size]).toEqual(['categories', count]);
    expect(asCategories(rows).filter(({ parent }) => parent === null)).toHaveLength(roots);
  });

  it.each([
    ['flare/flare.csv', 'flare/flare.csv', 252, [956129]],
    ['akeneo/categories.csv', 'akeneo/tablets.csv', 25, [4]],
    ['java-kata/medium-org.data', 'java-kata/medium-user.data', 1498, [13161, 390192531]],
  ])('%s holds the objects of %s', async (treePath, path, count, sums) => {
    const tree = await rowsOf(treePath);
    const rows = await rowsOf(path, {}, tree);
    expect(rows.categories?.filter((id) => tree.ids.includes(id))).toHaveLength(count);
    expect(rows.measures.map(({ values }) => sum(values))).toEqual(sums);
  });

  it('countries go into their subregions', async () => {
    const { categories = [], measures } = await rowsOf('countries/countries.csv', {
      map: { category: 'subregion_id' },
      measures: ['population'],
    });
    expect([categories.length, categories.filter((id) => id === '').length]).toEqual([250, 3]);
    expect(sum(measures[0].values.filter((_, at) => categories[at] === '14'))).toBe(2011599527);
  });

  it("each of csv-spectrum's files has the cells of its JSON", async () => {
    for (const name of readdirSync(join(folder, 'csv-spectrum/csvs'))) {
      const [header, ...rows] = (await read(bytesOf(`csv-spectrum/csvs/${name}`))).reading.sample.map(
        ({ cells }) => cells,
      );
      const records = rows.map((cells) =>
        Object.fromEntries(header.map((key, column) => [key, cells[column] ?? ''])),
      );
      expect(records).toEqual(
        JSON.parse(bytesOf(`csv-spectrum/json/${name.replace('.csv', '.json')}`).toString()),
      );
    }
  });

  it('each workbook shows its sheets and cells', async () => {
    for (const name of readdirSync(join(folder, 'workbooks')).filter((file) => file.endsWith('.xlsx'))) {
      const bytes = bytesOf(`workbooks/${name}`);
      const { reading } = await read(bytes);
      expect(reading.sample.length).toBeGreaterThan(0);
      for (const sheet of reading.sheets ?? [])
        expect((await read(bytes, { sheet: sheet.name })).reading.sheet).toBe(sheet.name);
    }
  });
});
