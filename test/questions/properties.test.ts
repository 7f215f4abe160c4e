import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromUnits, toUnits } from '@/lib/base/decimal';
import { unpackTexts } from '@/lib/core/model/packed';
import { BARS, PARTS } from '@/lib/core/past/bars';
import { csvLine } from '@/lib/formats/text/write-csv';
import { objectsOf } from '@/lib/service/browse/object-list';
import { search } from '@/lib/service/browse/search';
import { overview } from '@/lib/service/browse/tree';
import { objectsBehind } from '@/lib/service/past/behind';
import { exportComparison } from '@/lib/service/past/compare';
import { topTens } from '@/lib/service/questions/top';
import { readCatalog } from '@/lib/store/catalog';
import { allObjects } from '@/lib/store/objects';
import { runs, take } from '../support/random-steps';
import { DATABASES, joined, newService } from '../support/stores';
import { exportOf, reportOf } from './support';

const TREE = 'id,parent,name\na,,\nb,a,\nc,b,\nd,a,\ne,,\n';
const HEADER = ['id', 'name', 'category', 'cost', 'site', 'a=b'];
const OPTIONS = { measure: ['cost'], attribute: ['site', 'a=b'], asWritten: true };

const category = fc.constantFrom('a', 'b', 'c', 'd', 'e');
const text = fc.constantFrom(
  '',
  'Köln',
  'KÖLN',
  'Ko\u0308ln',
  'x|y',
  '\\p',
  'a\x01\x03\x01\x02b\x01',
  "' or 1=1 --",
  '=1',
);
const cost = fc.constantFrom(
  '',
  '0',
  '0.1',
  '0.2',
  '-0.5',
  '-3',
  '999999999999999',
  '9223372036854775807',
  '9223372036854775806.5',
);
const name = fc.constantFrom('', 'Red lamp', 'Blue lamp', 'Red red desk');
const rows = fc.uniqueArray(
  fc.tuple(
    fc.nat(11).map((at) => `o${at}`),
    name,
    fc.oneof(category, fc.constant('')),
    cost,
    text,
    text,
  ),
  { selector: ([id]) => id, minLength: 1, maxLength: 12, size: 'max' },
);
const conditions = fc.array(fc.tuple(fc.constantFrom('site', 'a=b'), text), { minLength: 1, maxLength: 5 });

const fileOf = (list) => [HEADER, ...list].map((cells) => csvLine(cells, (column) => column === 3)).join('');
const whereOf = (pairs) => pairs.map((pair) => pair.join('='));
const keyOf = (value) => value.normalize('NFC').toLowerCase();
const sumOf = (values) => fromUnits(values.reduce((sum, value) => sum + toUnits(String(value)), 0n));

function matches(pairs, textOf) {
  return pairs.every(([attribute]) =>
    pairs.some(([other, value]) => other === attribute && keyOf(value) === keyOf(textOf(attribute))),
  );
}

/** A store with the tree, the measure and the attributes, that holds just these objects. */
async function holding(service, list) {
  await service.import('objects', fileOf([['start', '', '', '1', 'x', 'x']]), {
    ...OPTIONS,
    removeMissing: true,
  });
  await service.edit({ action: 'deleteObjects', objects: ['start'] });
  if (list.length > 0) await service.import('objects', fileOf(list), OPTIONS);
}

const anyChange = fc.oneof(
  {
    weight: 4,
    arbitrary: fc
      .record({ kind: fc.constant('objects'), text: rows.map(fileOf), removeMissing: fc.boolean() })
      .map((step) => ({ ...step, ...OPTIONS })),
  },
  fc.record({
    action: fc.constant('moveObjects'),
    objects: fc.constant(['o1', 'o2']),
    category: fc.option(category),
  }),
  fc.record({ action: fc.constant('moveCategory'), id: category, parent: fc.option(category) }),
  fc.constantFrom(
    { action: 'removeDefinition', of: 'attributes', current: 'site' },
    { action: 'deleteCategory', id: 'd' },
    { kind: 'categories', text: TREE },
  ),
  fc.record({ back: fc.nat() }),
);

/** Each object with its cost, its attributes, and every scope that holds it. */
function snapshot(service) {
  return service.caller.store.read(async (tx) => {
    const catalog = await readCatalog(tx);
    const { tree, attributes, measures } = catalog;
    const objects = new Map();
    for await (const page of allObjects(tx, catalog)) {
      for (const object of page) {
        const texts = unpackTexts(object.attributes);
        objects.set(object.id, {
          scopes: [
            null,
            ...(object.category
              ? tree.pathOf(tree.indexOf(object.category)).map((at) => tree.nodes[at].id)
              : ['']),
          ],
          cost: object.values.split(';')[measures[0].slot] ?? '',
          textOf: (wanted) => texts[attributes.find((one) => one.name === wanted)?.slot] ?? '',
        });
      }
    }
    return objects;
  });
}

/** The rule of comparisons, where an object is within a scope only while it `counts`. */
function splitByRule(before, after, scope, counts) {
  const sums = Object.fromEntries(BARS.map((bar) => [bar, 0n]));
  for (const id of new Set([...before.keys(), ...after.keys()])) {
    const [was, is] = [before.get(id), after.get(id)];
    const [wasIn, isIn] = [was, is].map((one) => one?.scopes.includes(scope) && counts(one));
    const [old, next] = [wasIn ? toUnits(was.cost) : 0n, isIn ? toUnits(is.cost) : 0n];
    sums.before += old;
    sums.after += next;
    sums[!was ? 'added' : !is ? 'removed' : wasIn && isIn ? 'changed' : 'moved'] += next - old;
  }
  return Object.fromEntries(BARS.map((bar) => [bar, fromUnits(sums[bar])]));
}

describe.each(DATABASES)('on %s', (database) => {
  test('under a filter, every answer is that of a store with only the matching objects', async () => {
    const [whole, only] = [await newService(database), await newService(database)];
    for (const service of [whole, only]) await service.import('categories', TREE);
    let partial = 0;
    await fc.assert(
      fc.asyncProperty(
        rows,
        conditions,
        fc.option(category, { nil: undefined }),
        async (list, pairs, root) => {
          const matching = list.filter((row) =>
            matches(pairs, (attribute) => row[HEADER.indexOf(attribute)]),
          );
          partial += Number(matching.length > 0 && matching.length < list.length);
          await holding(whole, list);
          await holding(only, matching);
          const answers = async (service, where) => {
            const { caller } = service;
            const ids = ({ objects }) => objects.map(({ id }) => id);
            const listOf = (order, descending) =>
              objectsOf(caller, { category: root ?? null, where, order, descending });
            return [
              (await overview(caller, { where, by: root && 'site' })).total,
              await reportOf(service, { where, root, format: 'json' }),
              await exportOf(service, { where, root }),
              await topTens(caller, { where, measure: 'cost' }),
              await topTens(caller, { where, word: 'lamp', list: 'categories' }),
              ids(await search(caller, { query: 'red', where })).sort(),
              ids(await search(caller, { query: 'o1', where })),
              ids(await listOf('name', false)),
              ids(await listOf('id', true)),
              ids(await listOf({ of: 'measures', name: 'cost' }, true)),
            ];
          };
          expect(await answers(whole, whereOf(pairs))).toEqual(await answers(only));
        },
      ),
      runs(40),
    );
    expect(partial).toBeGreaterThan(10);
  });

  test('over a random history, filtered and broken-down reports and comparisons follow the stored objects', async () => {
    const service = await newService(database);
    const states = [new Map()];
    const start = [
      { kind: 'categories', text: TREE },
      { kind: 'objects', text: fileOf([['o1', '', 'c', '1', 'x|y', '=1']]), ...OPTIONS },
    ];
    for (const step of start) if (await take(service, step)) states.push(await snapshot(service));
    // Undoing the first two would take the measure away, which the tests of the past cover.
    for (const step of fc.sample(anyChange, 70))
      if ((step.back === undefined || states.length > 9) && (await take(service, step)))
        states.push(await snapshot(service));

    const seen = new Set();
    await fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 2, max: states.length - 1 }),
        fc.nat(6),
        conditions,
        async (from, length, all) => {
          const to = Math.min(from + length, states.length - 1);
          const pairs = all.filter(([attribute]) => attribute === 'a=b');
          const [before, after, where] = [states[from], states[to], whereOf(pairs)];
          // An attribute that exists at neither time, nor now, is refused.
          const by = [before, after].some((state) => [...state.values()].some((one) => one.textOf('site')))
            ? 'site'
            : 'a=b';
          const counts = (value) => (one) =>
            matches(pairs, one.textOf) && (value === undefined || keyOf(one.textOf(by)) === keyOf(value));
          const scopesIn = ({ total, unassigned, categories }) => [
            { ...total, id: null },
            { ...unassigned, id: '' },
            ...categories,
          ];

          const times = { from: String(from), to: String(to), where };
          const compared = await exportComparison(service.caller, {
            ...times,
            by,
            format: 'json',
            bom: false,
          });
          for (const { id, measures, parts } of scopesIn(JSON.parse(await joined(compared)))) {
            expect(measures.cost, `${id} from ${from} to ${to}`).toEqual(
              splitByRule(before, after, id, counts()),
            );
            for (const part of parts)
              expect(part.measures.cost).toEqual(splitByRule(before, after, id, counts(part.value)));
            for (const bar of ['before', 'after', 'added', 'removed'])
              expect(sumOf(parts.map((part) => part.measures.cost[bar]))).toBe(measures.cost[bar]);
            for (const part of PARTS) if (measures.cost[part] !== '0') seen.add(part);
          }
          for (const bar of BARS) {
            const { largest } = await objectsBehind(service.caller, {
              ...times,
              category: null,
              measure: 'cost',
              bar,
            });
            expect(sumOf(largest.map(({ amount }) => amount))).toBe(
              splitByRule(before, after, null, counts())[bar],
            );
          }

          const reportBy = [...after.values()].some((one) => one.textOf(by)) ? by : undefined;
          const report = JSON.parse(
            await reportOf(service, { at: String(to), where, by: reportBy, format: 'json' }),
          );
          for (const { id, objects, measures, parts } of reportBy ? scopesIn(report) : report.categories) {
            expect(measures.cost).toBe(splitByRule(after, after, id, counts()).after);
            if (!reportBy) continue;
            for (const part of parts)
              expect(part.measures.cost).toBe(splitByRule(after, after, id, counts(part.value)).after);
            expect(parts.reduce((sum, part) => sum + part.objects, 0)).toBe(objects);
            expect(sumOf(parts.map((part) => part.measures.cost))).toBe(measures.cost);
          }
        },
      ),
      runs(60),
    );
    expect(seen.size).toBe(PARTS.length);
  });
});
