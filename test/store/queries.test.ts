import { describe, expect, test } from 'vitest';
import { exportRecords } from '@/lib/service/browse/export';
import { objectsOf } from '@/lib/service/browse/object-list';
import { search } from '@/lib/service/browse/search';
import { overview, treemap, treeRows } from '@/lib/service/browse/tree';
import { suggest } from '@/lib/service/imports/file/suggestions';
import { topCategories, topCategoriesUsing, topWords } from '@/lib/service/questions/top';
import { DATABASES, newService, openService, seededService } from '../support/stores';

const ids = (records) => records.map(({ id }) => id);

describe.each(DATABASES)('on %s', (database) => {
  test('search finds ids, and words and their beginnings without case or accents', async () => {
    const service = await seededService(database);
    await service.import(
      'objects',
      'id,name\nB1,Crème brûlée set\nB2,Laptop lap desk\nB3,東京タワー\nB4,100% wool',
    );
    const found = async (query) => {
      const { categories, objects } = await search(service.caller, { query });
      return ids([...categories, ...objects]);
    };
    expect(await found('LAP')).toEqual(['C2', 'B2', 'A1', 'A2']);
    expect(await found('lap re')).toEqual(['A1']);
    expect(await found('brulee CREM')).toEqual(['B1']);
    expect(await found('京')).toEqual(['B3']);
    expect(await found('a1')).toEqual(['A1']);
    expect(await found('büro')).toEqual(['Büro']);
    for (const query of ['aptop', '%', '_', "'; --", ' ']) expect(await found(query)).toEqual([]);
    await service.import('objects', 'id,name\nA1,Green lamp');
    await service.edit({ action: 'deleteObjects', objects: ['B2'] });
    expect([await found('lap'), await found('green')]).toEqual([['C2', 'A2'], ['A1']]);
  });

  test('search finds the few names in which two common words meet', async () => {
    const service = await newService(database);
    const names = Array.from(
      { length: 5000 },
      (_, at) => `o${at},${at === 4990 ? 'red blue' : at % 2 ? 'red' : 'blue'}`,
    );
    await service.import('objects', `id,name\n${names.join('\n')}`);
    expect(ids((await search(service.caller, { query: 'blu re' })).objects)).toEqual(['o4990']);
  });

  test('the top tens follow the data', async () => {
    const service = await seededService(database);
    const { caller } = service;
    await service.import('assignments', 'A1,C2\nA2,C2\nSüß,Büro');
    expect((await topWords(caller)).slice(0, 2)).toEqual([
      { word: 'laptop', uses: 2 },
      { word: 'blue', uses: 1 },
    ]);
    expect(await topCategoriesUsing(caller, { word: 'Laptop' })).toEqual([
      { id: 'C2', name: 'Laptops', figure: '2' },
    ]);
    expect((await topCategories(caller, { figure: 1, own: false })).map(({ figure }) => figure)).toEqual([
      '30.1',
      '30',
      '1',
      '0.1',
    ]);
    expect(ids(await topCategories(caller, { figure: 0, own: true }))).toEqual(['C2', 'C3', 'Büro']);
    await service.edit({ action: 'deleteObjects', objects: ['A1', 'A2'] });
    expect((await topWords(caller)).map(({ word }) => word)).not.toContain('laptop');
  });

  test('pages hold each object once, in the same order on every database', async () => {
    const service = await newService(database);
    const names = ['zebra', 'Éclair', 'apple', 'Apple pie', ''];
    const all = Array.from({ length: 260 }, (_, at) => ({
      id: `${'a_B-é'[at % 5]}x${at}`,
      name: names[(at % 7) % 5],
    }));
    await service.import('objects', `id,name\n${all.map(({ id, name }) => `${id},${name}`).join('\n')}`);
    const byId = (list) => ids(list).sort((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1));
    const paged = async (order) => {
      const seen = [];
      for (let page = {}; seen.length === 0 || page.next; seen.push(...ids(page.objects))) {
        page = await objectsOf(service.caller, { category: null, order, after: page.next });
      }
      return seen;
    };
    expect(await paged('id')).toEqual(byId(all));
    expect(await paged('name')).toEqual(
      ['', 'apple', 'Apple pie', 'Éclair', 'zebra'].flatMap((name) =>
        byId(all.filter((one) => one.name === name)),
      ),
    );
  });

  test('a large category is paged by id, wherever its ids lie among the others', async () => {
    const service = await newService(database);
    await service.import('categories', 'id,parent\nfirst,\nlast,');
    await service.import(
      'objects',
      `id,category\n${Array.from({ length: 42_000 }, (_, at) => `o${10_000 + at},${at < 21_000 ? 'first' : 'last'}`).join('\n')}`,
    );
    const span = async (category, key) => {
      const { objects, next } = await objectsOf(service.caller, {
        category,
        order: 'id',
        after: key && { words: '', key },
      });
      return [objects[0].id, objects.at(-1).id, next !== undefined];
    };
    expect(await span('first')).toEqual(['o10000', 'o10049', true]);
    expect(await span('first', 'o30990')).toEqual(['o30991', 'o30999', false]);
    expect(await span('last')).toEqual(['o31000', 'o31049', true]);
    expect(await span('last', 'o51990')).toEqual(['o51991', 'o51999', false]);
  });

  test('the tree table lists only what is opened, a step at a time, in any order', async () => {
    const service = await newService(database);
    await service.import(
      'categories',
      `id,parent\nroot,\n${Array.from({ length: 450 }, (_, at) => `k${at},root`).join('\n')}\nleaf,k3`,
    );
    await service.import('objects', 'id,category,cost\na,leaf,5\nb,k400,-2');
    const rows = async (request) =>
      (await treeRows(service.caller, { root: null, shown: [], ...request })).map(
        (row) => row.category?.id ?? row.more,
      );
    expect((await rows({})).slice(-2)).toEqual(['k199', 250]);
    expect(await rows({ shown: [['root', 0]] })).toEqual(['root']);
    expect(
      await rows({
        shown: [
          ['root', 1],
          ['k3', 9],
        ],
        sort: { by: 1, descending: true },
      }),
    ).toEqual(['root', 'k3', 'leaf', 449]);
    expect((await rows({ root: 'root', sort: { by: 1, descending: false } }))[0]).toBe('k400');
    expect((await treemap(service.caller, { root: null, figure: 1 })).tiles).toMatchObject([
      { id: 'k3', size: 5, tiles: [{ id: 'leaf' }] },
    ]);
  });

  test("another process's commit shows at once, whatever is cached", async () => {
    const service = await seededService(database);
    expect((await overview(service.caller)).assigned).toEqual(['1', '0.1']);
    await service.instance.import('assignments', 'A1,C2');
    expect((await overview((await openService(service.instance)).caller)).assigned).toEqual(['2', '10.1']);
  });

  test('suggestions mend zeros, accents, a name for an id and a typo, and never guess a rounded id', async () => {
    const { caller } = await seededService(database);
    const near = async (entity, ...given) =>
      (await suggest(caller, { entity, ids: given })).map((list) =>
        list.map(({ id, reason }) => `${id} ${reason}`).join(),
      );
    expect(await near('object', '71', 'suss', 'red laptop', '730000000012354', '7.3E+14', 'zzzz')).toEqual([
      '0071 zeros',
      'Süß spelling',
      'A1 name',
      '730000000012345 typo',
      '',
      '',
    ]);
    expect(await near('category', 'Buro', 'Phones', 'Laptop', 'C22', 'C3 - Mobiles')).toEqual([
      'Büro spelling',
      'C3 name',
      'C2 name',
      'C2 typo',
      'C3 start',
    ]);
  });

  test('awkward text survives an export and its import, as CSV and as a workbook', async () => {
    const service = await newService(database);
    const texts = [
      '=1+1',
      '007',
      "'; drop table objects; --",
      'a "b",\r\nc',
      '<b>&amp;',
      '_x0041_',
      'Total',
      '# x',
      '{a,"b"}\\',
      'NULL😀',
      '1E5',
      '\u0007bell',
    ];
    const shared = { ids: texts, names: texts, unresolved: [], setAside: [], removeMissing: false };
    await service.run({
      kind: 'categories',
      ...shared,
      categories: texts.map((_, at) => texts[at - 1] ?? ''),
    });
    const values = ['1.125', '-5', '99999999999999999999.999999999', '0.000000001', '123456789012345'];
    await service.run({
      kind: 'objects',
      ...shared,
      categories: texts,
      measures: [{ name: '=year', values: texts.map((_, at) => values[at] ?? '') }],
    });
    expect(await service.export('objects')).toContain("'=1+1,'=1+1,'=1+1,1.125");
    for (const kind of ['categories', 'objects', 'assignments']) {
      for (const format of ['csv', 'xlsx']) {
        const pieces = [];
        for await (const piece of exportRecords(service.caller, { kind, format, bom: true }))
          pieces.push(piece);
        const { review, file } = await service.preview(kind, new Blob(pieces));
        expect(review.rows, `${kind} as ${format}`).toMatchObject({
          total: texts.length,
          unchanged: texts.length,
        });
        expect(file.rows.measures).toHaveLength(kind === 'objects' ? 1 : 0);
      }
    }
  });
});
