import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assignmentRows, categoryRows, objectRows } from '@/test/support/arbitraries';
import { caselessKey as keyOf } from '../../base/ids';
import { Table } from '../../formats/table';
import { apply } from '../changes/apply';
import { changesIn } from '../changes/change-set';
import { CATEGORY_SHAPE } from '../changes/fields';
import { findIn } from '../model/found';
import { numberCategories, pageOf } from '../model/object-page';
import { buildTree } from '../model/tree';
import { verdictDigits } from '../review/preview';
import { allProblems, noRows, review } from '../review/review';
import { prepare } from '../rows/mends';
import { readRows } from '../rows/read-rows';
import { planBatch } from './plan-batch';

const RECIPES = {
  assignments: { place: { by: 'id', column: 1 } },
  categories: { place: { by: 'id', column: 1 }, name: 2 },
  objects: {
    name: 1,
    place: { by: 'id', column: 2 },
    measures: [{ name: 'cost', column: 3, mark: 'point', unit: '', units: [] }],
  },
};

async function rowsOf(kind, list) {
  const table = new Table();
  // With a last cell that is not read, so that no row is blank.
  for (const [at, cells] of list.entries()) table.add([...cells, 'x'], cells.length + 1, at + 1);
  const layout = { headerLine: 0, headers: ['', '', '', '', ''], passedOver: [] };
  const recipe = {
    kind,
    ...layout,
    id: { column: 0 },
    measures: [],
    products: [],
    attributes: [],
    currencies: [],
    ...RECIPES[kind],
  };
  return (await readRows(table, recipe, { keyOf })).rows;
}

async function planned(kind, list, { categories = [], objects = [] }, mends = []) {
  const catalog = {
    keyOf,
    tree: buildTree(categories, keyOf),
    categoryIds: numberCategories(categories),
    own: new Map(),
    measures: [{ slot: 0, name: 'cost' }],
    attributes: [],
    nextSlot: { measures: 1, attributes: 0 },
  };
  const findObjects = (index) => findIn([pageOf(objects, catalog.categoryIds)], index);
  const prepared = prepare(await rowsOf(kind, list), mends, keyOf);
  const plan = await planBatch(prepared.gathered.batch, {
    catalog,
    findObjects,
    findBareObjects: findObjects,
  });
  return { plan, ...review(prepared, { ...plan, verdicts: verdictDigits(plan.verdicts) }) };
}

/** The rules as the manual words them, row by row, with no thought for speed. */
function naiveOutcomes(kind, list, { categories, objects }) {
  const lower = (text) => text.toLowerCase();
  const find = (records, id) => records.find((record) => lower(record.id) === lower(id));
  const said = (cells) =>
    JSON.stringify(
      cells.map((cell, at) => (at === (kind === 'objects' ? 2 : 1) || at === 0 ? lower(cell) : cell)),
    );
  const invalid = ([id, other]) =>
    id === '' ||
    (kind === 'assignments' && other === '') ||
    (kind === 'categories' && lower(id) === lower(other));
  const outcomes = list.map((cells, at) => {
    if (invalid(cells)) return 'invalid';
    const twins = list.filter((other) => !invalid(other) && lower(other[0]) === lower(cells[0]));
    if (twins.some((other) => said(other) !== said(cells))) return 'conflict';
    return list.slice(0, at).some((other) => said(other) === said(cells)) ? 'duplicate' : undefined;
  });

  // Skips rows until nothing is left to skip.
  for (let again = kind === 'categories'; again; ) {
    const rowOf = (id) => list.findIndex((cells, at) => !outcomes[at] && lower(cells[0]) === lower(id));
    const parentOf = (id) => (rowOf(id) >= 0 ? list[rowOf(id)][1] : find(categories, id)?.parent);
    const onCycle = (id) => {
      let up = id;
      return Array.from({ length: 8 }, () => (up &&= parentOf(up))).some(
        (step) => step && lower(step) === lower(id),
      );
    };
    const fates = list.map(([id, parent], at) => {
      if (outcomes[at]) return undefined;
      if (onCycle(id)) return 'invalid';
      return parent && rowOf(parent) < 0 && !find(categories, parent) ? 'notFound' : undefined;
    });
    fates.forEach((fate, at) => {
      if (fate) outcomes[at] = fate;
      for (const other of list.keys())
        if (fate === 'invalid' && said(list[other]) === said(list[at])) outcomes[other] = fate;
    });
    again = fates.some(Boolean);
  }

  return list.map((cells, at) => {
    if (outcomes[at]) return outcomes[at];
    const stored = find(kind === 'categories' ? categories : objects, cells[0]);
    if (kind === 'assignments' && (!stored || !find(categories, cells[1]))) return 'notFound';
    if (kind === 'objects' && cells[2] && !find(categories, cells[2])) return 'notFound';
    if (!stored) return 'create';
    const now = {
      assignments: [stored.id, stored.category ?? ''],
      categories: [stored.id, stored.parent ?? '', stored.name],
      objects: [stored.id, stored.name, stored.category ?? '', stored.values],
    }[kind];
    return said(now) === said(cells) ? 'unchanged' : 'update';
  });
}

const anyStore = fc
  .tuple(fc.array(fc.nat(), { maxLength: 5 }), fc.array(fc.nat(), { maxLength: 4 }))
  .map(([parents, homes]) => {
    const ids = [...'abcde'].slice(0, parents.length);
    return {
      categories: ids.map((id, at) => ({
        seq: at + 1,
        id,
        name: '',
        parent: ids.slice(0, at)[parents[at] % (at + 1)] ?? null,
      })),
      objects: homes.map((home, at) => ({
        seq: at + 1,
        id: `o${at + 1}`,
        name: '',
        category: ids[home % 6] ?? null,
        values: '',
      })),
    };
  });

describe.each([
  ['assignments', assignmentRows],
  ['categories', categoryRows],
  ['objects', objectRows],
])('a file of %s', (kind, anyRows) => {
  test('gives each row the outcome that a naive model gives it, so they sum to the rows', () =>
    fc.assert(
      fc.asyncProperty(anyStore, anyRows, async (store, list) => {
        const outcomes = naiveOutcomes(kind, list, store);
        const expected = { ...noRows(), total: list.length };
        for (const outcome of outcomes) expected[outcome]++;
        const { rows, problems } = await planned(kind, list, store);
        expect(rows).toEqual(expected);
        const pointedAt = [...allProblems(problems)].flatMap(([, { lines }]) => lines);
        outcomes.forEach((outcome, at) => {
          if (outcome !== 'duplicate')
            expect(pointedAt.includes(at + 1)).toBe(/conflict|notFound|invalid/.test(outcome));
        });
      }),
      { numRuns: 1500 },
    ));

  test('has the same conflicts and counts in any order of its rows', () =>
    fc.assert(
      fc.asyncProperty(
        anyStore,
        anyRows.chain((list) =>
          fc.tuple(fc.constant(list), fc.shuffledSubarray(list, { minLength: list.length })),
        ),
        async (store, orders) => {
          const [one, other] = await Promise.all(orders.map((list) => planned(kind, list, store)));
          const conflicts = ({ problems }, list) =>
            [...allProblems(problems)]
              .flatMap(([sort, { lines }]) =>
                sort === 'conflicts' ? lines.map((line) => list[line - 1].join()) : [],
              )
              .sort();
          expect(conflicts(one, orders[0])).toEqual(conflicts(other, orders[1]));
          expect(one.rows).toEqual(other.rows);
        },
      ),
      { numRuns: 500 },
    ));
});

test('the tree stays a forest, whatever is skipped', () =>
  fc.assert(
    fc.asyncProperty(anyStore, categoryRows, async (store, list) => {
      const { plan } = await planned('categories', list, store);
      const after = apply(CATEGORY_SHAPE, store.categories, plan.changes.categories);
      for (const start of after) {
        let at = start;
        for (let steps = 0; at.parent !== null; steps++) {
          at = after.find(({ id }) => id === at.parent);
          expect(at).toBeDefined();
          expect(steps).toBeLessThan(after.length);
        }
      }
    }),
    { numRuns: 1500 },
  ));

const chain = (length, top = '') =>
  Array.from({ length }, (_, at) => [`n${at}`, at === 0 ? top : `n${at - 1}`, '']).reverse();

test('a cycle is spelt out, and a very long one neither overflows the stack nor the message', async () => {
  const short = await planned('categories', chain(3, 'n2'), {});
  expect(short.problems.invalid.at(0).message).toContain('n2 → n1 → n0 → n2');
  const long = await planned('categories', chain(50_000, 'n49999'), {});
  expect(long.rows.invalid).toBe(50_000);
  expect(long.problems.invalid.at(0).message.length).toBeLessThan(400);
});

test('1,000 levels pass, and 1,001 levels or 200,001 categories are refused by name', async () => {
  expect((await planned('categories', chain(1000), {})).rows.create).toBe(1000);
  await expect(planned('categories', chain(1001), {})).rejects.toThrow('limit is 1,000');
  const flat = Array.from({ length: 200_001 }, (_, at) => [`n${at}`, '', '']);
  await expect(planned('categories', flat, {})).rejects.toThrow('limit is 200,000');
});

test('an id past 500 characters, a NUL, and a category called null are invalid rows', async () => {
  const list = [
    ['x'.repeat(501), '', ''],
    ['x'.repeat(500), '', ''],
    ['k', '', 'a\0b'],
    ['NULL', '', ''],
  ];
  const { problems } = await planned('categories', list, {});
  expect([...allProblems(problems)].map(([, { code }]) => code)).toEqual([
    'idTooLong',
    'badText',
    'reservedId',
  ]);
});

describe('mends', () => {
  const store = {
    categories: ['a', 'b'].map((id) => ({ id, parent: null })),
    objects: ['o1', 'o2'].map((id) => ({ id, name: '', category: null, values: '' })),
  };
  const conflicts = [
    ['o1', 'a'],
    ['o1', 'b'],
    ['o2', 'a'],
    ['o2', 'b'],
    ['o2', 'b'],
  ];
  const moves = async (list, ...mends) =>
    [...changesIn((await planned('assignments', list, store, mends)).plan.changes.objects, ['category'])]
      .map(({ id, after }) => id + after[0])
      .sort();

  test('a pick settles its own conflict only, and beats a choice for all', async () => {
    expect(await moves(conflicts, { type: 'pick', id: 'o1', line: 2 })).toEqual(['o1b']);
    expect(
      await moves(conflicts, { type: 'pick', id: 'o1', line: 2 }, { type: 'settleAll', winner: 'first' }),
    ).toEqual(['o1b', 'o2a']);
    expect(await moves(conflicts, { type: 'settleAll', winner: 'first' })).toEqual(['o1a', 'o2a']);
    expect(await moves(conflicts, { type: 'settleAll', winner: 'last' })).toEqual(['o1b', 'o2b']);
  });

  test('a choice for all does not settle a conflict that a later mend brings about', async () => {
    const list = [
      ['o1', 'a'],
      ['o1', 'b'],
      ['o2', 'a'],
      ['o9', 'b'],
    ];
    const mends = [
      { type: 'settleAll', winner: 'first' },
      { type: 'replace', entity: 'object', from: 'o9', to: 'o2' },
    ];
    expect(await moves(list, ...mends)).toEqual(['o1a']);
    expect(await moves(list, ...mends, { type: 'settleAll', winner: 'last' })).toEqual(['o1a', 'o2b']);
  });

  test('a replaced id that meets another row of its object is a conflict, not an overwrite', async () => {
    expect(
      await moves(
        [
          ['o1', 'a'],
          ['o9', 'b'],
        ],
        { type: 'replace', entity: 'object', from: 'o9', to: 'o1' },
      ),
    ).toEqual([]);
  });
});
