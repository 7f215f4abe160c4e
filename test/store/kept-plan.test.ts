import { expect, test } from 'vitest';
import { Proposal } from '@/lib/service/imports/proposal';
import { JOBS } from '@/lib/service/jobs/jobs';
import { requestIn } from '@/lib/service/jobs/last-proposal';
import { check } from '@/lib/service/upkeep/check/check';
import { newService } from '../support/stores';

const bytesOf = (value) => new TextEncoder().encode(JSON.stringify(value));

const FILE = new TextEncoder().encode('id,name\nA2,Drill');

const batch = {
  kind: 'edit',
  edit: { action: 'editObject', id: 'A1', name: 'Axe', measures: [], attributes: [] },
};

/** A store, and the body that Continue would send after a preview of the batch. */
async function afterPreview() {
  const service = await newService('sqlite');
  await service.import('objects', 'id,name,cost\nA1,Saw,1');
  const [answer] = await JOBS.answer(service.caller, { body: bytesOf(batch) });
  return { service, body: bytesOf({ batch, digest: JSON.parse(answer).digest, key: 'key' }) };
}

test('a kept plan is stale once its field has changed', async () => {
  const { service, body } = await afterPreview();
  await service.import('objects', 'id,name\nA1,Drill');
  await expect(JOBS.commit(service.caller, { body })).rejects.toMatchObject({ code: 'stale' });
});

test('a kept plan is made anew after a change to another field', async () => {
  const { service, body } = await afterPreview();
  await service.import('objects', 'id,cost\nA1,2');
  await JOBS.commit(service.caller, { body });
  expect(await service.export('objects')).toContain('A1,Axe,,2');
  expect((await check(service.caller)).faults).toEqual([]);
});

test.each([
  ['a file', (caller) => JOBS.previewFile(caller, { body: FILE, options: { kind: 'objects' } })],
  ['an undo', (caller) => JOBS.previewUndo(caller, { id: 1 })],
  ['another batch', () => requestIn(bytesOf({ batch: { kind: 'undo', import: 1 }, digest: '' }))],
])('a thread lets its kept plan go before it plans %s', async (_, planAnother) => {
  const { service, body } = await afterPreview();
  expect(requestIn(body).batch).toBeInstanceOf(Proposal);
  await planAnother(service.caller);
  expect(requestIn(body).batch).toEqual(batch);
});
