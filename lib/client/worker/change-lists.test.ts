import { expect, test } from 'vitest';
import { slices } from '../../base/lists/slices';
import { pagesOf } from '../../core/changes/change-writer';
import { toChunk } from '../../core/changes/chunks';
import { encodePreview } from '../../core/review/preview';
import { differences } from './change-lists';
import { HeldPlan } from './held-plan';
import { receivePreview } from './receive-preview';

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
  const preview = {
    measures: [],
    problems: [],
    categories: { ids: [], names: [] },
    chunks: chunks.map(({ entity, size }) => ({ entity, size })),
  };
  return [...encodePreview({ preview, bodies: chunks.map(({ body }) => body) })];
}

const previewOf = (moves, size) => receivePreview(textsOf(moves, size).values());

const ALL = { search: '', filter: '' };

test('the moves that differ are named, however far down they are and wherever the pages end', async () => {
  const fresh = MOVES.with(25_000, { ...MOVES[25_000], after: ['b'] }).toSpliced(24_000, 1);
  const old = await previewOf(MOVES, 2000);
  for (const size of [2000, 1999])
    expect(await differences(old, await previewOf(fresh, size))).toEqual(['o24000', 'o25000']);
  expect(await differences(old, await previewOf(MOVES, 1999))).toEqual([]);
});

test('the first changes are shown before the others have come, and a search waits for all', async () => {
  const texts = textsOf(MOVES, 2000);
  let goOn = () => {};
  const held = new Promise((resolve) => {
    goOn = resolve;
  });
  async function* slowly() {
    yield* texts.slice(0, 2);
    await held;
    yield* texts.slice(2);
  }
  const plan = new HeldPlan(1, new Blob(), await receivePreview(slowly()));
  const found = plan.window('changes', { search: 'o29999', filter: '' }, 0, 50);
  const across = plan.window('changes', ALL, 1999, 2);
  expect(await plan.window('changes', ALL, 0, 1)).toMatchObject({ total: 30_000, items: [{ id: 'o0' }] });
  goOn();
  expect(await found).toMatchObject({ total: 1, items: [{ id: 'o29999' }] });
  expect(await across).toMatchObject({ items: [{ id: 'o1999' }, { id: 'o2000' }] });
});

test('a list that was cut short says so, and is never searched in part', async () => {
  const preview = await receivePreview(textsOf(MOVES, 2000).slice(0, 3).values());
  const plan = new HeldPlan(1, new Blob(), preview);
  expect((await plan.window('changes', ALL, 3999, 1)).items).toMatchObject([{ id: 'o3999' }]);
  await expect(plan.window('changes', ALL, 4000, 1)).rejects.toThrow('before all the changes had come');
  await expect(plan.window('changes', { search: 'o1', filter: '' }, 0, 1)).rejects.toThrow('before all');
  expect(await differences(preview, await previewOf(MOVES.slice(1), 2000))).toEqual([]);
  await expect(receivePreview([].values())).rejects.toThrow('connection to the server was lost');
});
