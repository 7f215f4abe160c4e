import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import { describe, expect, test, vi } from 'vitest';
import { commit } from '@/lib/service/imports/commit';
import { answer } from '@/lib/service/imports/preview';
import { Proposal } from '@/lib/service/imports/proposal';
import { proposalIn, requestIn } from '@/lib/service/jobs/last-proposal';
import { check } from '@/lib/service/upkeep/check/check';
import { DATABASES, seededService } from '../support/stores';

const moveTo = (category) => ({ kind: 'assignments', forward: [{ category, objects: ['A1'] }] });

describe.each(DATABASES)('on %s', (database) => {
  async function proposed() {
    const service = await seededService(database);
    const read = vi.fn(() => moveTo('C3'));
    const batch = new Proposal(read);
    const { digest } = await answer(service.caller, batch);
    return { service, read, goOn: () => commit(service.caller, { batch, digest, key: randomUUID() }) };
  }

  test('a batch is read and planned once for both steps, and never written twice', async () => {
    const { read, goOn } = await proposed();
    expect((await goOn()).changes.objects.update).toBe(1);
    expect(read).toHaveBeenCalledTimes(1);
    await expect(goOn()).rejects.toMatchObject({ code: 'stale' });
  });

  test('after another commit it is planned anew: an unrelated one is kept, and a related one refuses it', async () => {
    const passing = await proposed();
    await passing.service.import('objects', 'id,cost\nA1,77');
    await passing.goOn();
    expect(await passing.service.export('objects')).toContain('A1,Red laptop,C3,77');
    expect((await check(passing.service.caller)).faults).toEqual([]);

    const refused = await proposed();
    await refused.service.import('assignments', 'object,category\nA1,C1');
    await expect(refused.goOn()).rejects.toMatchObject({ code: 'stale' });
  });

  test('a load that builds the indexes anew leaves ids unique and words findable, and is undone', async () => {
    const service = await seededService(database);
    const before = await service.everything();
    const rows = Array.from({ length: 10_001 }, (_, at) => `B${at},Box ${at % 7},C1`);
    await service.import('objects', `id,name,category\n${rows.join('\n')}`);
    expect((await check(service.caller)).faults).toEqual([]);
    await expect(
      sql`update objects set key = 'b1' where key = 'b2'`.execute(service.caller.store.db),
    ).rejects.toThrow(/unique/i);
    await service.undo(3);
    expect(await service.everything()).toEqual(before);
    expect((await check(service.caller)).faults).toEqual([]);
  });
});

test('only the very bytes that were previewed get the remembered proposal', () => {
  const bytesOf = (value) => Buffer.from(JSON.stringify(value));
  const proposal = proposalIn(bytesOf(moveTo('C3')));
  const same = requestIn(bytesOf({ batch: moveTo('C3'), key: 'é' }));
  expect(same.batch).toBe(proposal);
  expect(same.key).toBe('é');
  for (const other of [{ batch: moveTo('C2'), key: 'k' }, { batch: moveTo('C3') }, {}])
    expect(requestIn(bytesOf(other))).toEqual(other);
});
