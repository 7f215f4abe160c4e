import { afterEach, expect, test, vi } from 'vitest';
import { Planner } from '@/lib/client/worker/planner';
import { encodePreview } from '@/lib/core/review/preview';
import { runQuery } from '@/lib/service/browse/queries';
import { preview } from '@/lib/service/imports/preview';
import { newService } from '../support/stores';

afterEach(() => vi.unstubAllGlobals());

/** Answers the worker's requests from a store. A preview stops after `server.lines` lines. */
function serve({ caller }) {
  const server = { lines: undefined };
  vi.stubGlobal('fetch', async (path, { body }) => {
    const input = await new Response(body).json();
    if (path !== '/data/preview') return Response.json(await runQuery(caller, path.split('/').at(-1), input));
    return new Response([...encodePreview(await preview(caller, input))].slice(0, server.lines).join(''));
  });
  return server;
}

const draftOf = (text) => ({ id: 'a', name: 'a.csv', file: new Blob([text]), settings: {}, mends: [] });

const planOf = async (subject, planner = new Planner(), version = 1) =>
  (await planner.plan(subject, { version }, () => {})).plan;

test('the plan that is shown stays open when the next one is cut short before its first change', async () => {
  const service = await newService('sqlite');
  await service.import('objects', 'id,name\nA1,Saw');
  const server = serve(service);
  const planner = new Planner();
  const { firstChanges } = await planOf({ undo: 1 }, planner, 1);
  server.lines = 1;
  await expect(planOf({ undo: 1 }, planner, 2)).rejects.toThrow('connection was lost');
  expect(await planner.window(1, 'changes', { search: '', filter: '' }, 0, 50)).toEqual(firstChanges);
});

test('a mended problems file is not offered to remove the objects that it lacks', async () => {
  const service = await newService('sqlite');
  await service.import('objects', 'id,name,cost\nA1,Saw,1\nA2,Drill,2');
  serve(service);
  expect((await planOf(draftOf('id,name,cost\nA3,Axe,3'))).missing).toBe(2);
  expect((await planOf(draftOf('id,name,cost,line,reason\nA3,Axe,3,4,Not a number.'))).missing).toBe(0);
});
