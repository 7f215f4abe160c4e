import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyMoves, CATEGORY_IDS, inPages } from '@/test/support/moves';
import { noChanges } from '../model/records';
import { changedTotals } from '../model/totals';
import { packChanges } from './change-log';
import { viewChanges } from './change-view';
import { changesToShow, previewChunks } from './preview-chunks';

// Each pass that reads the pages must give what it gives for the same changes as records.

const asRecords = (moves) =>
  moves.map(({ before, target }) => ({ before, after: { ...before, category: CATEGORY_IDS[target] } }));

function holdsFor(result) {
  fc.assert(
    fc.property(anyMoves, fc.integer({ min: 1, max: 5 }), (moves, size) => {
      expect(result({ ...noChanges(), objects: inPages(moves, size) })).toEqual(
        result({ ...noChanges(), objects: asRecords(moves) }),
      );
    }),
  );
}

test('packed moves can be counted and walked as records', () => {
  holdsFor(({ objects }) => [objects.length, [...objects]]);
});

test('they make the same history', () => {
  holdsFor((changes) => [...packChanges(changes)]);
});

test('they make the same totals', () => {
  const own = new Map([['a', { objects: 50, sums: [7n] }]]);
  holdsFor(({ objects }) => changedTotals(own, objects));
});

test('they are shown the same', () => {
  holdsFor((changes) =>
    [...previewChunks(changes)].flatMap((chunk) => [...viewChanges(changesToShow(chunk, CATEGORY_IDS), [])]),
  );
});
