import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromUnits, toUnits } from '@/lib/base/decimal';
import { BARS, PARTS } from '@/lib/core/past/bars';
import { pairMeasures } from '@/lib/core/past/pair-measures';
import { explain } from '@/lib/service/imports/explain';
import { preview } from '@/lib/service/imports/preview';
import { objectsBehind } from '@/lib/service/past/behind';
import { trend } from '@/lib/service/past/trend';
import { readCatalog } from '@/lib/store/catalog';
import { allObjects } from '@/lib/store/objects';
import { anyFile } from '../support/arbitraries';
import { anyStep, runs, take } from '../support/random-steps';
import { DATABASES, newService } from '../support/stores';

const [TOTAL, UNASSIGNED] = [null, ''];
const keyOf = (id) => id?.toLowerCase() ?? null;

/** The store as it stands: each object with its values, and with every scope that holds it. */
function snapshot(service) {
  return service.caller.store.read(async (tx) => {
    const catalog = await readCatalog(tx);
    const { tree, measures } = catalog;
    const objects = new Map();
    for await (const page of allObjects(tx, catalog)) {
      for (const { id, category, values } of page) {
        const path = category
          ? tree.pathOf(tree.indexOf(category)).map((at) => tree.nodes[at].id)
          : [UNASSIGNED];
        objects.set(keyOf(id), { scopes: [TOTAL, ...path.map(keyOf)], values: values.split(';') });
      }
    }
    return { objects, measures, categories: tree.nodes.map(({ id }) => keyOf(id)) };
  });
}

/** The rule of docs/rules.md, object by object. No `slots` is the count. */
function splitByRule(before, after, scope, slots) {
  const sums = Object.fromEntries(BARS.map((bar) => [bar, 0n]));
  for (const id of new Set([...before.objects.keys(), ...after.objects.keys()])) {
    const [was, is] = [before.objects.get(id), after.objects.get(id)];
    const [wasIn, isIn] = [was, is].map((object) => object?.scopes.includes(keyOf(scope)));
    const old = wasIn ? toUnits(slots ? (was.values[slots.before] ?? '') : '1') : 0n;
    const next = isIn ? toUnits(slots ? (is.values[slots.after] ?? '') : '1') : 0n;
    sums.before += old;
    sums.after += next;
    sums[!was ? 'added' : !is ? 'removed' : wasIn && isIn ? 'changed' : 'moved'] += next - old;
  }
  return Object.fromEntries(BARS.map((bar) => [bar, fromUnits(sums[bar])]));
}

const sumOf = (values) => fromUnits(values.reduce((sum, value) => sum + toUnits(String(value)), 0n));

const category = fc.constantFrom('a', 'b', 'c', 'd', 'e', 'f');
/** Random files seldom keep an object and give it another value, or move a category that holds something. */
const anyMonth = fc.oneof(
  { arbitrary: anyStep, weight: 3 },
  fc.record({ action: fc.constant('moveCategory'), id: category, parent: fc.option(category) }),
  fc
    .array(fc.tuple(category, fc.integer({ min: -9, max: 99 })), { minLength: 2, maxLength: 6 })
    .map((rows) => ({
      kind: 'objects',
      text: `id,category,cost\n${rows.map(([place, cost], at) => `o${at + 1},${place},${cost}.5`).join('\n')}`,
      measure: ['cost'],
      createCategories: true,
    })),
);

/** Plays a random history, and keeps what stood after each import. */
async function played(database, steps) {
  const service = await newService(database);
  const look = async () => ({ ...(await snapshot(service)), report: await service.report('json') });
  const states = [await look()];
  const start = { kind: 'categories', text: 'id,parent,name\na,,\nb,a,\nc,b,\nd,a,\ne,,\nf,e,\n' };
  for (const step of [start, ...fc.sample(anyMonth, steps)])
    if (await take(service, step)) states.push(await look());
  return { service, states };
}

describe.each(DATABASES)('on %s', (database) => {
  test('over a random history with undos, the past and every split are what the stored records were', async () => {
    const { service, states } = await played(database, 120);
    const { caller } = service;
    expect(states.length).toBeGreaterThan(60);
    for (const [at, { report }] of states.entries())
      expect(await service.report('json', undefined, at), `after import ${at}`).toBe(report);

    for (const scope of [TOTAL, UNASSIGNED, 'a', 'b', 'e']) {
      const { points, measures } = await trend(caller, { category: scope });
      const expected = states.slice(1).map((state) => {
        const slots = pairMeasures(state.measures, states.at(-1).measures).slice(0, measures.length);
        const exists = !scope || state.categories.includes(scope);
        return [undefined, ...slots].map((one) =>
          exists && one?.before !== -1 ? splitByRule(state, state, scope, one).before : '',
        );
      });
      expect(points.map(({ figures }) => figures)).toEqual(expected);
    }

    const seen = new Set();
    const time = fc.nat(states.length - 1);
    await fc.assert(
      fc.asyncProperty(time, fc.oneof(time, fc.nat(3)), fc.nat(), async (from, length, pick) => {
        const to = Math.min(from + length, states.length - 1);
        const [before, after] = [states[from], states[to]];
        const { total, unassigned, categories } = JSON.parse(await service.compare(from, to));
        expect(categories.map(({ id }) => keyOf(id)).sort()).toEqual(
          [...new Set([...before.categories, ...after.categories])].sort(),
        );
        const cells = [{ ...total, id: TOTAL }, { ...unassigned, id: UNASSIGNED }, ...categories].flatMap(
          (row) =>
            [undefined, ...pairMeasures(before.measures, after.measures)].map((slots) => ({ row, slots })),
        );
        for (const { row, slots } of cells) {
          const given = slots ? row.measures[slots.name] : row.objects;
          const split = Object.fromEntries(BARS.map((bar) => [bar, String(given[bar])]));
          expect(sumOf(['before', ...PARTS].map((bar) => split[bar]))).toBe(split.after);
          expect(split, `${row.id} from ${from} to ${to}`).toEqual(splitByRule(before, after, row.id, slots));
          for (const part of PARTS) if (split[part] !== '0') seen.add(part);
        }
        const { row, slots } = cells[pick % cells.length];
        const request = { from: String(from), to: String(to), category: row.id, measure: slots?.name };
        for (const bar of BARS) {
          const { largest } = await objectsBehind(caller, { ...request, bar });
          expect(sumOf(largest.map(({ amount }) => amount))).toBe(
            splitByRule(before, after, row.id, slots)[bar],
          );
        }
      }),
      runs(60),
    );
    expect(seen.size).toBe(PARTS.length);
  });

  test("a preview's split is that of the import once it is written, and its rows add up to each part", async () => {
    const { service } = await played(database, 12);
    let parts = 0;
    await fc.assert(
      fc.asyncProperty(anyFile, fc.nat(), async ({ kind, text, ...options }, pick) => {
        const { batch } = (await service.preview(kind, text, options)).prepared.gathered;
        const { impact, measures, digest } = (await preview(service.caller, batch)).preview;
        const scopes = [TOTAL, UNASSIGNED, ...impact.rows.map(({ id }) => id)];
        const [category, figure] = [scopes[pick % scopes.length], pick % (measures.length + 1)];
        const { split, behind } = await explain(service.caller, { batch, digest, category, figure });
        const before = await snapshot(service);
        await service.run(batch);
        const { slot } = measures[figure - 1] ?? {};
        const slots = figure > 0 ? { before: slot, after: slot } : undefined;
        expect(split).toEqual(splitByRule(before, await snapshot(service), category, slots));
        for (const part of PARTS) {
          expect(sumOf(behind[part].largest.map(({ amount }) => amount))).toBe(split[part]);
          if (split[part] !== '0') parts++;
        }
      }),
      runs(120),
    );
    expect(parts).toBeGreaterThan(10);
  });
});
