import { expect, test } from 'vitest';
import { slices } from '../../base/lists/slices';
import { pagesOf } from '../../core/changes/change-writer';
import { toChunk } from '../../core/changes/chunks';
import { decodePreview, encodeFailure, encodePreview } from '../../core/review/preview';
import { differences } from './change-lists';

const MOVES = Array.from({ length: 30_000 }, (_, at) => ({
  seq: at + 1,
  id: `o${at}`,
  before: [''],
  after: ['a'],
}));

function textsOf(moves, size) {
  const chunks = Array.from(slices(moves, size), (slice) =>
    toChunk('objects', pagesOf(['category'], slice)[0]),
  );
  return [...encodePreview({ chunks, rest: () => ({ measures: [] }) })];
}

const previewOf = (moves, size) => decodePreview(textsOf(moves, size).join(''));

test('the moves that differ are named, however far down they are and wherever the pages end', () => {
  const fresh = MOVES.with(25_000, { ...MOVES[25_000], after: ['b'] }).toSpliced(24_000, 1);
  for (const size of [2000, 1999])
    expect(differences(previewOf(MOVES, 2000), previewOf(fresh, size))).toEqual(['o24000', 'o25000']);
  expect(differences(previewOf(MOVES, 2000), previewOf(MOVES, 1999))).toEqual([]);
});

test('a preview that fails after its first chunk gives the cause', () => {
  const text = textsOf(MOVES, 2000)[0] + encodeFailure({ code: 'unavailable', message: 'Out of memory.' });
  expect(() => decodePreview(text)).toThrow('Out of memory.');
});
