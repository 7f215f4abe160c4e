import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromUnits, isValue, toUnits } from '../../base/decimal';
import { IdIndex } from '../../base/id-index';
import { caselessKey, cleanText, keyFunction } from '../../base/ids';
import { orderOf } from '../../base/lists/order-of';
import { printable } from '../../base/text/printable';
import { ExactSums } from './exact-sums';
import { rollUp } from './roll-up';
import { buildTree } from './tree';

test('the totals of a category are those of all that have it as an ancestor', () => {
  const anyNodes = fc
    .array(fc.tuple(fc.nat(), fc.nat(5), fc.bigInt(-(10n ** 28n), 10n ** 28n)), { maxLength: 25 })
    .chain((list) => {
      const nodes = list.map(([pick, objects, sum], at) => ({
        id: `n${at}`,
        parent: pick % (at + 1) === at ? null : `n${pick % (at + 1)}`,
        objects,
        sum,
      }));
      return fc.shuffledSubarray(nodes, { minLength: nodes.length });
    });
  fc.assert(
    fc.property(anyNodes, (nodes) => {
      const tree = buildTree(nodes, caselessKey);
      const rolled = rollUp(tree, ({ objects, sum }) => ({ objects, sums: [sum] }));
      const isUnder = (node, top) =>
        node === top ||
        (node.parent !== null &&
          isUnder(
            nodes.find(({ id }) => id === node.parent),
            top,
          ));
      nodes.forEach((top, index) => {
        const below = nodes.filter((node) => isUnder(node, top));
        expect(rolled[index]).toEqual({
          objects: below.reduce((n, node) => n + node.objects, 0),
          sums: [below.reduce((n, node) => n + node.sum, 0n)],
        });
        expect([...tree.subtreeOf(index)].map((at) => nodes[at].id).sort()).toEqual(
          below.map(({ id }) => id).sort(),
        );
      });
    }),
  );
});

test('a tree 100,000 levels deep needs no stack', () => {
  const nodes = Array.from({ length: 100_000 }, (_, at) => ({
    id: `n${at}`,
    parent: at === 0 ? null : `n${at - 1}`,
  }));
  expect(rollUp(buildTree(nodes, caselessKey), () => ({ objects: 1, sums: [] }))[0].objects).toBe(100_000);
});

test('0.1 and 0.2 make 0.3, and every value prints in its shortest exact form', () => {
  expect(fromUnits(toUnits('0.1') + toUnits('0.2'))).toBe('0.3');
  expect(fromUnits(toUnits('-0.5'))).toBe('-0.5');
  fc.assert(
    fc.property(
      fc.bigInt(1n - 10n ** 29n, 10n ** 29n - 1n),
      (units) => isValue(fromUnits(units)) && toUnits(fromUnits(units)) === units,
    ),
  );
  expect(['1.50', '01', '-0', '1e3', '', '1.', '1'.repeat(21), '0.0000000001'].filter(isValue)).toEqual([]);
});

test('a key ignores outer blanks, Unicode form and, unless exact, case, but never zeros', () => {
  expect(caselessKey('\u200b Su\u0308ß\u00a0')).toBe(caselessKey('SÜß'));
  expect(caselessKey('ΟΔΟΣ')).toBe(caselessKey('οδοσ'));
  expect(caselessKey('0071')).not.toBe(caselessKey('71'));
  expect(keyFunction('exact')(' Aa ')).toBe('Aa');
});

test('a terminal is shown control characters, and does not get them', () => {
  expect(printable('a\u001b[2J\nb')).toBe('a\\u001b[2J\\u000ab');
});

test('sums are exact across the limit of a double', () => {
  const units = fc.oneof(
    ...[12n, 24n, 25n, 29n].map((digits) => fc.bigInt(1n - 10n ** digits, 10n ** digits - 1n)),
  );
  const anyObjects = fc.array(
    fc.tuple(fc.array(fc.option(units), { maxLength: 3 }), fc.constantFrom(1, -1)),
    { maxLength: 40, size: 'max' },
  );
  fc.assert(
    fc.property(anyObjects, (objects) => {
      const running = new ExactSums(0, 3);
      running.makeRoomFor(2);
      for (const [values, sign] of objects) {
        for (const [slot, value] of values.entries()) {
          running.addValue(0, slot, value === null ? '' : fromUnits(value), -sign);
          running.addValue(1, slot, value === null ? '' : fromUnits(value), sign);
        }
      }
      for (const slot of [0, 1, 2]) {
        const gain = objects.reduce((sum, [values, sign]) => sum + BigInt(sign) * (values[slot] ?? 0n), 0n);
        expect([0, 1].map((account) => running.totalsOf(account).sums[slot])).toEqual([-gain, gain]);
      }
    }),
    { numRuns: 500 },
  );
});

test.each([caselessKey, cleanText, (id) => id.slice(1)])(
  'an index of ids agrees with a list of their keys, by %o',
  (keyOf) => {
    // With the neighbours of the capitals, a tab, and the Kelvin sign, whose key is plain.
    const anyId = fc.string({ unit: fc.constantFrom(...'azAZ@[`{k\u212a \té'), maxLength: 3 });
    fc.assert(
      fc.property(fc.array(anyId, { maxLength: 300, size: 'max' }), fc.array(anyId), (ids, others) => {
        const index = new IdIndex(ids.length, keyOf);
        const keys = [...new Set(ids.map(keyOf))];
        const places = (list) => list.map((id) => keys.indexOf(keyOf(id)));
        expect(ids.map((id) => index.add(id))).toEqual(places(ids));
        expect(others.map((id) => index.get(id) ?? -1)).toEqual(places(others));
        expect([...index.getAll(others)]).toEqual(places(others));
      }),
    );
  },
);

test('places are put in order, whether they are dense or sparse', () => {
  fc.assert(
    fc.property(fc.array(fc.oneof(fc.nat(30), fc.nat(300))), (places) => {
      expect(orderOf(places)).toEqual([...places.keys()].sort((a, b) => places[a] - places[b]));
    }),
  );
});
