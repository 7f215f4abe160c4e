import fc from 'fast-check';
import { slices } from '@/lib/base/slices';
import { Moves } from '@/lib/core/changes/moves';
import { pageOf } from '@/lib/core/model/object-page';

export const CATEGORY_IDS = [null, 'a', 'B "b"', 'ç\n'];

const anyText = fc.string({ unit: fc.constantFrom(...'aZ ,"\\\né😀'), maxLength: 4 });
const anyValues = fc.constantFrom(
  '',
  '1',
  '-0.25;3',
  ';;0.000000001',
  '99999999999999999999.5;-3999999999999999',
);

/** Objects, each with the number of another category than its own. */
export const anyMoves = fc
  .array(fc.tuple(anyText, anyText, anyValues, fc.nat(3), fc.integer({ min: 1, max: 3 })), {
    minLength: 1,
    maxLength: 12,
  })
  .map((list) =>
    list.map(([id, name, values, home, step], at) => ({
      before: { seq: 3 * at + 1, id: `${id}${at}`, name, category: CATEGORY_IDS[home], values },
      target: (home + step) % 4,
    })),
  );

export function inPages(moves, size) {
  const pages = Array.from(slices(moves, size), (slice) => ({
    ...pageOf(
      slice.map(({ before }) => before),
      CATEGORY_IDS,
    ),
    targets: Int32Array.from(slice, ({ target }) => target),
  }));
  return new Moves(pages, CATEGORY_IDS);
}
