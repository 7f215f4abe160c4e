import fc from 'fast-check';
import { expect, test } from 'vitest';
import { firstInOrder } from './first-in-order';

test('the first places are those of a stable sort', () => {
  fc.assert(
    fc.property(
      fc.nat(6_000),
      fc.integer({ min: 1, max: 300 }),
      fc.integer({ min: 1, max: 5_000 }),
      (size, most, kinds) => {
        const takes = (at) => at % 7 !== 3;
        const compare = (a, b) => ((a * 7919) % kinds) - ((b * 7919) % kinds);
        const sorted = [...Array(size).keys()].filter(takes).sort(compare);
        expect(firstInOrder(size, most, takes, compare)).toEqual(sorted.slice(0, most));
      },
    ),
  );
});

test('a list in the opposite order costs little more than one comparison a place', () => {
  let comparisons = 0;
  const compare = (a, b) => {
    comparisons++;
    return b - a;
  };
  expect(firstInOrder(500_000, 50, () => true, compare)[0]).toBe(499_999);
  expect(comparisons).toBeLessThan(600_000);
});
