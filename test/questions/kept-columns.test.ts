import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { countObjects } from '@/lib/core/model/catalog';
import { ExactSums } from '@/lib/core/model/exact-sums';
import { fieldsWanted } from '@/lib/core/questions/columns';
import { csvLine } from '@/lib/formats/text/write-csv';
import { readRolled } from '@/lib/service/browse/rolled';
import { buildColumns } from '@/lib/service/questions/build-columns';
import { columnPageOf } from '@/lib/service/questions/column-pages';
import { readAhead, readColumns } from '@/lib/service/questions/read-columns';
import { repair } from '@/lib/service/upkeep/check/check';
import { setIdMatching } from '@/lib/service/upkeep/settings';
import { readCatalog } from '@/lib/store/catalog';
import { scanObjects } from '@/lib/store/objects';
import { runs, take } from '../support/random-steps';
import { DATABASES, newService } from '../support/stores';

const TREE = 'id,parent,name\na,,\nb,a,\nc,b,\nd,a,\ne,,\n';
const HEADER = ['id', 'category', 'cost', 'site', 'note'];
const OPTIONS = { measure: ['cost'], attribute: ['site', 'note'], asWritten: true };
const TEXTS = ['', 'Köln', 'KÖLN', 'köln', 'x|y', 'X|Y', '\\p', 'a\x01\x03b', 'Paris', 'absent'];

const fileOf = (list) => [HEADER, ...list].map((cells) => csvLine(cells, (column) => column === 2)).join('');

const category = fc.constantFrom('a', 'b', 'c', 'd', 'e');
const id = fc.nat(11).map((at) => `o${at}`);
const text = fc.constantFrom(...TEXTS.slice(0, -1));
const cost = fc.constantFrom('', '0', '0.1', '-3', '9223372036854775807', '9223372036854775806.5');
const rows = fc.uniqueArray(fc.tuple(id, fc.oneof(category, fc.constant('')), cost, text, text), {
  selector: ([key]) => key,
  minLength: 1,
});

const anyChange = fc.oneof(
  { weight: 4, arbitrary: rows.map((list) => ({ kind: 'objects', text: fileOf(list), ...OPTIONS })) },
  {
    weight: 2,
    arbitrary: fc.record({
      action: fc.constant('deleteObjects'),
      objects: fc.uniqueArray(id, { minLength: 1, maxLength: 2 }),
    }),
  },
  fc.record({ action: fc.constant('moveObjects'), objects: fc.tuple(id), category: fc.option(category) }),
  fc.record({ action: fc.constant('deleteCategory'), id: category }),
  fc.constantFrom(
    { action: 'removeDefinition', of: 'attributes', current: 'site' },
    { action: 'removeDefinition', of: 'measures', current: 'cost' },
    { kind: 'categories', text: TREE },
  ),
  { weight: 3, arbitrary: fc.record({ back: fc.nat() }) },
);

/** The objects that the changes name come first, so that they decide the values' order and spelling. */
async function filled(database) {
  const service = await newService(database);
  await service.import('categories', `${TREE}z,,\n`);
  const named = Array.from({ length: 8 }, (_, at) => [`o${at}`, 'c', '1', TEXTS[at], TEXTS[8 - at]]);
  const idle = Array.from({ length: 200 }, (_, at) => [`idle${at}`, 'z', '', at % 2 ? 'KöLN' : '', '']);
  await service.import('objects', fileOf([...named, ...idle]), OPTIONS);
  return service;
}

/** All that a question can learn from columns. */
function contentOf({ seqs, categories, numbers, texts }, { measures, attributes }) {
  const rows = Int32Array.from(seqs.keys());
  const valuesOf = (column) => {
    const sums = new ExactSums(rows.length, 1);
    column.addTo(sums, 0, { categories: rows, rowParts: new Uint8Array(rows.length).fill(1), parts: 1 });
    return Array.from(rows, (row) => column.has(row) && sums.totalsOf(row).sums[0]);
  };
  return {
    seqs,
    categories,
    measures: measures.map(numbers).map(valuesOf),
    attributes: attributes
      .map(texts)
      .map((column) => [column.codes, column.values, TEXTS.map((one) => column.codeOf(one))]),
  };
}

async function freshColumns(tx, catalog, shape = {}) {
  const pages = [];
  for await (const page of scanObjects(tx, catalog)) pages.push(columnPageOf(page));
  const { keyOf } = catalog;
  return buildColumns(pages, { rows: countObjects(catalog), fields: fieldsWanted(catalog), keyOf, ...shape });
}

/** Whether some work fetches whole columns. Once the catalog is at hand, those can only be the objects'. */
async function readsObjects({ store }, work) {
  await store.read(readCatalog);
  const pack = vi.spyOn(store.dialect, 'pack');
  try {
    return { given: await work(), wasRead: pack.mock.calls.length > 0 };
  } finally {
    pack.mockRestore();
  }
}

/** Holds the columns that a question gets equal to freshly read ones, and says whether it read the objects for them. */
function askAll(service) {
  return service.caller.store.read(async (tx) => {
    const catalog = await readCatalog(tx);
    const time = await readRolled(tx);
    const { given, wasRead } = await readsObjects(service.caller, () => readColumns(tx, time, catalog));
    const { places, byField } = await freshColumns(tx, catalog);
    const fresh = {
      ...places,
      numbers: ({ slot }) => byField.get(`m${slot}`),
      texts: ({ slot }) => byField.get(`a${slot}`),
    };
    const check = () => expect(contentOf(given, catalog)).toEqual(contentOf(fresh, catalog));
    check();
    return { wasRead, check };
  });
}

const wasRead = async (service) => (await askAll(service)).wasRead;

const change = (service, site) => service.import('objects', fileOf([['o1', 'a', '7', site, '']]), OPTIONS);

describe.each(DATABASES)('on %s', (database) => {
  test('over a random history, kept columns equal freshly read ones, and earlier ones stay as they were', async () => {
    const service = await filled(database);
    // Undos reach six imports back, which must not be the one that filled the store.
    for (const site of TEXTS.slice(1, 7)) await change(service, site);
    let earlier = await askAll(service);
    let caughtUp = 0;
    await fc.assert(
      fc.asyncProperty(fc.array(anyChange, { minLength: 1, maxLength: 4 }), async (steps) => {
        let commits = 0;
        for (const step of steps) if (await take(service, step)) commits++;
        const asked = await askAll(service);
        earlier.check();
        earlier = asked;
        caughtUp += Number(commits > 0 && !asked.wasRead);
      }),
      runs(60),
    );
    expect(caughtUp).toBeGreaterThan(20);
  });

  test('reading ahead spares the first question the pass, and is done once', async () => {
    const service = await filled(database);
    await readAhead(service.caller);
    expect(await wasRead(service)).toBe(false);
    await change(service, 'Rome');
    expect((await readsObjects(service.caller, () => readAhead(service.caller))).wasRead).toBe(false);
    expect(await wasRead(service)).toBe(false);
  });

  test('the objects are read anew where the history does not tell what has happened', async () => {
    const service = await filled(database);
    const { db } = service.caller.store;
    await askAll(service);
    await setIdMatching(service.caller, 'exact');
    await service.import('categories', 'id,parent,name\nnew,,\n');
    expect(await wasRead(service)).toBe(true);

    await db.updateTable('objects').set({ measures: '5' }).where('id', '=', 'o1').execute();
    await repair(service.caller);
    expect(await wasRead(service)).toBe(true);

    const { receipt } = await change(service, 'Rome');
    await db.updateTable('import_chunks').set({ body: '{' }).where('import_id', '=', receipt.id).execute();
    expect(await wasRead(service)).toBe(true);
  });

  test('a question on an earlier snapshot gets the columns of that snapshot', async () => {
    const service = await filled(database);
    await service.caller.store.read(async (tx) => {
      const catalog = await readCatalog(tx);
      await change(service, 'Rome');
      await askAll(service);
      const columns = await readColumns(tx, await readRolled(tx), catalog);
      expect(columns.texts(catalog.attributes[0]).codeOf('Rome')).toBeUndefined();
    });
    await askAll(service);
  });
});

test('a restored backup that has gone another way is not taken for the history that the columns have seen', async () => {
  const [service, backup] = [await filled('sqlite'), await newService('sqlite')];
  await backup.instance.takeStoreOf(service.instance);
  await change(service, 'Rome');
  await askAll(service);
  await backup.import('objects', fileOf([['o2', 'a', '8', 'Oslo', '']]), OPTIONS);
  await backup.edit({ action: 'deleteObjects', objects: ['o3'] });
  await service.instance.takeStoreOf(backup.instance);
  expect(await wasRead(service)).toBe(true);
});

test('columns grow past the room that they began with, and under a bound the largest attribute is left out', async () => {
  const service = await filled('sqlite');
  const many = (from, length) =>
    Array.from({ length }, (_, at) => [`n${from + at}`, 'a', '1', `site ${from + at}`, 'x']);
  await service.import('objects', fileOf(many(0, 15_000)), OPTIONS);
  await askAll(service);
  await service.import('objects', fileOf(many(15_000, 5_000)), OPTIONS);
  expect(await wasRead(service)).toBe(false);

  const { byField } = await service.caller.store.read(async (tx) =>
    freshColumns(tx, await readCatalog(tx), { mostBytes: 1_500_000 }),
  );
  expect([...byField.keys()]).toEqual(['m0', 'a1']);
});
