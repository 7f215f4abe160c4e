import { sql } from 'kysely';
import { describe, expect, test } from 'vitest';
import { history, importChanges, objectHistory } from '@/lib/service/browse/history';
import { commit } from '@/lib/service/imports/commit';
import { commitFile } from '@/lib/service/imports/file/import-file';
import { answer } from '@/lib/service/imports/preview';
import { rehearsePreview } from '@/lib/service/imports/rehearse';
import { check } from '@/lib/service/upkeep/check/check';
import { DATABASES, newService, seededService } from '../support/stores';

describe.each(DATABASES)('a commit on %s', (database) => {
  test('writes what was previewed, and records the values before and after', async () => {
    const service = await seededService(database);
    const before = await service.everything();
    const previewed = await service.preview('objects', 'id,category,cost\nA3,C2,\n');
    expect(await service.everything()).toEqual(before);
    expect(previewed.review.notices).toEqual(['Blank cells clear 1 stored value.']);
    const { id } = await commitFile(service.caller, previewed, 'one.csv', 'key');
    expect(await importChanges(service.caller, { id, offset: 0, size: 10 })).toMatchObject([
      {
        id: 'A3',
        fields: [
          { field: 'category', before: 'C3', after: 'C2' },
          { field: 'cost', before: '0.1', after: '' },
        ],
      },
    ]);
    expect(await service.report()).toBe('- C1, 1, 0\n  - C2, 1, 0\n  - C3, 0, 0\n- Büro, 0, 0\n');
  });

  test('with one key, at once or later, writes once and gives one receipt', async () => {
    const service = await seededService(database);
    const previewed = await service.preview('assignments', 'A1,C2');
    const again = () => commitFile(service.caller, previewed, 'one.csv', 'key');
    const [first, ...others] = await Promise.all([again(), again(), again()]);
    expect([...others, await again()]).toEqual([first, first, first]);
    expect(await history(service.caller, { size: 10 })).toHaveLength(3);
    await expect(
      commitFile(service.caller, await service.preview('assignments', 'A2,C2'), '', 'key'),
    ).rejects.toMatchObject({ code: 'keyReused' });
  });

  test('is refused once an old value differs, but not for any other change', async () => {
    const service = await seededService(database);
    const [stale, fine] = [
      await service.preview('assignments', 'A1,C2\nA2,C2'),
      await service.preview('assignments', 'A3,C2'),
    ];
    await service.import('assignments', 'A1,C3');
    await service.import('objects', 'id,name,cost,size\nA3,Renamed,7,1\n');
    await expect(commitFile(service.caller, stale, '', 'one')).rejects.toMatchObject({ code: 'stale' });
    await commitFile(service.caller, fine, '', 'two');
    expect(await service.export('objects')).toContain('A2,Blue laptop,,20,\nA3,Renamed,C2,7,1\n');
    expect((await check(service.caller)).faults).toEqual([]);
  });

  test('that would now close a cycle is refused', async () => {
    const service = await seededService(database);
    const previews = [
      await service.preview('categories', 'id,parent\nC2,C3'),
      await service.preview('categories', 'id,parent\nC3,C2'),
    ];
    const results = await Promise.allSettled(
      previews.map((previewed, at) => commitFile(service.caller, previewed, '', `key ${at}`)),
    );
    expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    expect((await check(service.caller)).faults).toEqual([]);
  });

  test('that fails at its last step leaves nothing', async () => {
    const service = await seededService(database);
    const before = await service.everything();
    await sql`alter table import_chunks rename to elsewhere`.execute(service.caller.store.db);
    await expect(
      service.import('objects', 'id,name,category,size\nB1,New,C2,5\nA1,Old,C2,6'),
    ).rejects.toThrow('import_chunks');
    expect(await service.everything()).toEqual(before);
    expect(await history(service.caller, { size: 10 })).toHaveLength(2);
  });

  test('of a long list of moves is stale only where one of those moves differs', async () => {
    const service = await newService(database);
    const lines = (line) => Array.from({ length: 21_000 }, (_, at) => line(at)).join('\n');
    await service.import('categories', 'id,parent\nx,\ny,\nz,');
    await service.import(
      'objects',
      `id,category,cost\nspare,x,5\n${lines((at) => `o${at},${['x', 'y', ''][at % 3]},1`)}`,
    );
    const file = `object,category\n${lines((at) => `O${at},Z`)}\nnobody,z`;
    const early = await service.preview('assignments', file);
    await service.edit({ action: 'moveObjects', objects: ['o20001'], category: 'y' });
    await expect(commitFile(service.caller, early, '', 'early')).rejects.toMatchObject({ code: 'stale' });

    const late = await service.preview('assignments', file);
    await service.edit({ action: 'deleteObjects', objects: ['spare'] });
    await service.import('objects', 'id,name,cost\no7,Renamed,3');
    const receipt = await commitFile(service.caller, late, '', 'late');
    expect(await service.report()).toBe('- x, 0, 0\n- y, 0, 0\n- z, 21000, 21002\n');
    await service.undo(receipt.id);
    expect(await service.report()).toBe('- x, 6999, 6999\n- y, 7001, 7003\n- z, 0, 0\n');
    expect((await check(service.caller)).faults).toEqual([]);
  });

  test('of most of the objects keeps the indexes, the totals and every change', async () => {
    const service = await newService(database);
    const lines = (line) => Array.from({ length: 25_000 }, (_, at) => line(at)).join('\n');
    const indexes = async () =>
      (
        await sql
          .raw(
            database === 'sqlite'
              ? 'select sql from sqlite_schema order by 1'
              : 'select indexdef from pg_indexes order by 1',
          )
          .execute(service.caller.store.db)
      ).rows;
    const schema = await indexes();
    await service.import('categories', 'id,parent\nx,\ny,');
    await service.import('objects', `id,name,category,cost\n${lines((at) => `o${at},Thing ${at},x,0.1`)}`);
    // On SQLite a check opens the temporary database, which a bulk write must cope with.
    expect((await check(service.caller)).faults).toEqual([]);
    const { receipt } = await service.import(
      'assignments',
      `object,category\n${lines((at) => `o${24_999 - at},y`)}`,
    );
    expect(await service.report()).toBe('- x, 0, 0\n- y, 25000, 2500\n');
    expect(
      (await importChanges(service.caller, { id: receipt.id, offset: 20_999, size: 2 })).map(({ id }) => id),
    ).toEqual(['o20999', 'o21000']);
    expect((await objectHistory(service.caller, { id: 'o12345' })).map((step) => step.receipt.id)).toEqual([
      3, 2,
    ]);
    await service.undo(receipt.id);
    expect(await service.report()).toBe('- x, 25000, 2500\n- y, 0, 0\n');
    expect(await indexes()).toEqual(schema);
    expect((await check(service.caller)).faults).toEqual([]);
  });
});

const objects = {
  kind: 'objects',
  ids: ['B1'],
  unresolved: [],
  setAside: [],
  removeMissing: false,
  measures: [],
};

test.each([
  [
    'an object in two categories',
    {
      kind: 'assignments',
      forward: [
        { category: 'C2', objects: ['A1'] },
        { category: 'C3', objects: ['a1'] },
      ],
    },
    'twice',
  ],
  [
    'an assignment to nothing',
    { kind: 'assignments', forward: [{ category: '', objects: ['A3'] }] },
    'no category',
  ],
  ['an id that is no text', { ...objects, ids: [{}] }, 'expected text'],
  ['an id that is too long', { ...objects, ids: ['x'.repeat(501)] }, 'limit of 500'],
  ['an id with blanks around it', { ...objects, ids: [' B1'] }, 'not trimmed'],
  [
    'a value that is no number',
    { ...objects, measures: [{ name: 'cost', values: ['1;2'] }] },
    'not a number',
  ],
  ['a short column', { ...objects, names: [] }, 'differ in length'],
  ['a measure twice', { ...objects, measures: ['a', 'A'].map((name) => ({ name, values: ['1'] })) }, 'twice'],
  [
    '33 measures',
    { ...objects, measures: Array.from({ length: 33 }, (_, at) => ({ name: `m${at}`, values: ['1'] })) },
    'limit of 32',
  ],
  ['too many rows', { ...objects, ids: new Array(2_000_001).fill('x') }, 'limit of 2,000,000'],
  ['no list', { ...objects, ids: null }, 'expected a list'],
])('a forged batch with %s is refused at both steps', async (_, batch, cause) => {
  const { caller } = await seededService('sqlite');
  await expect(answer(caller, batch)).rejects.toThrow(cause);
  await expect(commit(caller, { batch, digest: '', key: 'key' })).rejects.toThrow(cause);
});

test('a rehearsal previews moves of stored objects and writes nothing, and copes with an empty store', async () => {
  const service = await newService('sqlite');
  expect(await rehearsePreview(service.caller, { size: 10 })).toBe(1);
  const before = await (await service.seed()).everything();
  expect(await rehearsePreview(service.caller, { size: 10 })).toBe(2);
  expect(await service.everything()).toEqual(before);
});
