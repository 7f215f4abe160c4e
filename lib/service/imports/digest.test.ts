import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyMoves, CATEGORY_IDS, inPages } from '@/test/support/moves';
import { noChanges } from '../../core/model/records';
import { digestOf } from './digest';

const digest = (moves, size = 3) => digestOf({ ...noChanges(), objects: inPages(moves, size) }, []);

test('the digest of packed moves follows each id and both its categories, and nothing else', () => {
  fc.assert(
    fc.property(anyMoves, fc.nat(), (moves, place) => {
      const at = place % moves.length;
      const { before, target } = moves[at];
      const third = CATEGORY_IDS.findIndex((id, number) => id !== before.category && number !== target);
      const withBefore = (fields) => moves.with(at, { before: { ...before, ...fields }, target });
      const others = [
        withBefore({ id: `${before.id}x` }),
        withBefore({ category: CATEGORY_IDS[third] }),
        moves.with(at, { before, target: third }),
        moves.toSpliced(at, 1),
      ];
      expect(others.map((other) => digest(other))).not.toContain(digest(moves));
      expect(digest(withBefore({ name: 'Renamed', values: '42' }), 2)).toBe(digest(moves));
    }),
  );
});
