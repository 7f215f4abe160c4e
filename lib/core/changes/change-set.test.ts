import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toUnits } from '../../base/decimal';
import { packValues } from '../model/values';
import { changesIn, countActions, invert, noChanges, onlyRecord } from './change-set';
import { shownOf, viewChanges } from './change-view';
import { ChangeWriter, numbered, PAGE_SIZE, pagesOf } from './change-writer';
import { changedTotals, usageChanges } from './changed-totals';
import { fromChunk, toChunk } from './chunks';
import { digestTexts } from './digest';
import { objectFields } from './fields';

const MEASURES = [
  { slot: 0, name: 'cost' },
  { slot: 2, name: 'name' },
];
const DEFINITIONS = { measures: MEASURES, attributes: [] };
const FIELDS = objectFields([0, 2]);

const text = fc.string({ unit: fc.constantFrom(...'ap|,"\\\né😀'), maxLength: 4 });
const value = fc.constantFrom('', '1', '-0.25', '0.000000001', '99999999999999999999.5', '-3999999999999999');
const record = fc.tuple(text, fc.constantFrom('', 'a', 'B|"b"', 'ç\\'), value, value);
const anyChanges = fc
  .array(fc.tuple(text, fc.option(record), fc.option(record)), { minLength: 1, maxLength: 12 })
  .map((list) =>
    list
      .map(([id, before, after], at) => ({ seq: 3 * at + 1, id: `${id}${at}`, before, after }))
      .filter(({ before, after }) => JSON.stringify(before) !== JSON.stringify(after)),
  )
  .filter((changes) => changes.length > 0);

const holds = (predicate, ...more) =>
  fc.assert(
    fc.property(
      anyChanges,
      ...more,
      (changes, ...rest) => void predicate(changes, pagesOf(FIELDS, changes)[0], ...rest),
    ),
  );

test('any changes come back from their chunk as they went in, together and one by one', () => {
  holds((changes, page) => {
    expect([...changesIn([fromChunk(toChunk('objects', page))], FIELDS)]).toEqual(changes);
    expect([...changesIn([onlyRecord(page, changes.length - 1)], FIELDS)]).toEqual(changes.slice(-1));
  });
});

test('a chunk of version 1 gives the same page', () => {
  const fields = (values) => values && [values[0], values[1] || null, packValues([values[2], '', values[3]])];
  holds((changes, page) => {
    const records = changes.map(({ seq, id, before, after }) => {
      const old = fields(before);
      return [seq, id, old, fields(after)?.map((field, at) => (field === old?.[at] ? 0 : field)) ?? null];
    });
    expect(fromChunk({ entity: 'objects', body: JSON.stringify(records) }, 1)).toEqual(page);
  });
});

test('inverted, each change goes the other way', () => {
  holds((changes, page) => {
    expect([...changesIn([invert(page)], FIELDS)]).toEqual(
      changes.map((one) => ({ ...one, before: one.after, after: one.before })),
    );
  });
});

test('the counts, the totals and the use of measures are those of the records, taken one by one', () => {
  const own = new Map([['a', { objects: 50, sums: [7n] }]]);
  holds((changes, page) => {
    const sides = changes
      .flatMap(({ before, after }) => [
        [before, -1],
        [after, 1],
      ])
      .filter(([values]) => values);
    const totals = changedTotals(own, [page]);
    expect(new Set(totals.keys())).toEqual(new Set(sides.map(([values]) => values[1] || null)));
    for (const [category, { objects, sums }] of totals) {
      const here = sides.filter(([values]) => values[1] === (category ?? ''));
      const sum = (at) => here.reduce((all, [values, sign]) => all + BigInt(sign) * toUnits(values[at]), 0n);
      expect(objects).toBe(here.reduce((all, [, sign]) => all + sign, category === 'a' ? 50 : 0));
      expect([sums[0] ?? 0n, sums[2] ?? 0n]).toEqual([sum(2) + (category === 'a' ? 7n : 0n), sum(3)]);
    }
    expect(usageChanges([page]).get(2) ?? 0).toBe(
      sides.reduce((all, [values, sign]) => all + (values[3] ? sign : 0), 0),
    );
    expect(countActions({ ...noChanges(), objects: [page] }).objects).toEqual({
      create: changes.filter(({ before }) => !before).length,
      update: changes.filter(({ before, after }) => before && after).length,
      remove: changes.filter(({ after }) => !after).length,
    });
  });
});

test('what is sent to the browser shows the same as the whole page', () => {
  holds((_, page) =>
    expect(viewChanges('objects', shownOf(page), DEFINITIONS)).toEqual(
      viewChanges('objects', page, DEFINITIONS),
    ),
  );
});

test('the digest follows each id and both values of each changed field, and nothing else', () => {
  const digest = (changes) =>
    [...digestTexts({ ...noChanges(), objects: pagesOf(FIELDS, changes) }, DEFINITIONS)].join('');
  holds(
    (changes, _, place, field) => {
      const at = place % changes.length;
      const change = changes[at];
      const withOther = (...sides) =>
        changes.with(at, {
          ...change,
          ...Object.fromEntries(sides.map((side) => [side, change[side].with(field, '42')])),
        });
      const others = [
        changes.with(at, { ...change, id: `${change.id}x` }),
        changes.toSpliced(at, 1),
        ...['before', 'after'].filter((side) => change[side]).map((side) => withOther(side)),
      ];
      expect(others.map(digest)).not.toContain(digest(changes));
      expect(digest(changes.with(at, { ...change, seq: 99 }))).toBe(digest(changes));
      if (change.before && change.before[field] === change.after?.[field])
        expect(digest(withOther('before', 'after'))).toBe(digest(changes));
    },
    fc.nat(),
    fc.nat(3),
  );
});

test('changes are listed by rank, and written in the order of the store with the new ones last', () => {
  const writer = new ChangeWriter(['name']);
  const seqs = Array.from({ length: PAGE_SIZE + 2 }, (_, at) => (at === 5 ? 0 : at + 1));
  for (const seq of seqs)
    writer.add({ seq, id: `o${seq}`, before: seq ? ['old'] : null, after: ['new'] }, 9000 - seq);
  const listed = writer.finish();
  expect(listed.flatMap((page) => page.seqs)).toEqual(seqs.toSorted((a, b) => b - a));
  const { pages, next } = numbered(listed, ['name'], 5000);
  expect([pages.flatMap((page) => page.seqs), next]).toEqual([[...seqs.filter(Boolean), 5000], 5001]);
  expect([...changesIn(pages, ['name'])].at(-1)).toMatchObject({ id: 'o0', before: null });
});
