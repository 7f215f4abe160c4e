import { sql } from 'kysely';
import { describe, expect, test } from 'vitest';
import { search } from '@/lib/service/browse/search';
import { check, repair } from '@/lib/service/upkeep/check/check';
import { allRows, DATA_TABLES } from '@/lib/store/upkeep/table-rows';
import { DATABASES, seededService } from '../support/stores';

/** Every table, without the revisions, which a repair renews. */
async function tablesOf({ caller }) {
  const tables = await caller.store.read((tx) => Promise.all(DATA_TABLES.map((table) => allRows(tx, table))));
  return tables.map((rows) => rows.map(({ revision: _one, tree_revision: _other, ...row }) => row));
}

/** Import 2 has a measure and six objects, import 3 a move, and import 4 the removal of the last object. */
async function used(database) {
  const service = await seededService(database);
  await service.import('assignments', 'A1,C2');
  await service.edit({ action: 'deleteObjects', objects: ['Süß'] });
  expect((await check(service.caller)).faults).toEqual([]);
  return service;
}

async function damage({ caller }, statements) {
  for (const statement of statements.split('; ')) await sql.raw(statement).execute(caller.store.db);
}

const DERIVED = [
  ['delete from object_words', 'word index is wrong for 5 objects'],
  ['delete from category_words', 'word index is wrong for 4 categories'],
  ["update object_words set word = 'green' where word = 'red'", 'word index is wrong for 1 object'],
  ["insert into object_words values ('ghost', 999)", 'word index is wrong for 1 object'],
  ["update word_counts set uses = 5 where word = 'laptop'", 'count of word "laptop"'],
  ['delete from word_counts', 'count of 8 words'],
  ["update objects set words = 'zzz' where seq = 1", 'to sort by are not those of the name for object "A1"'],
  ["update objects set key = 'x' where seq = 1", 'key is not that of the id for object "A1"'],
  [
    "update categories set key = 'x' where seq = 1; update categories set key = 'c1' where seq = 2; update categories set key = 'c2' where seq = 1",
    'key is not that of the id for 2 categories',
  ],
  ["update totals set sums = '7' where category = 3", '"C3" are 1, 7, but the objects add up to 1, 0.1'],
  ["update totals set sums = 'oops' where category = 0", 'unassigned objects are 3, oops'],
  ["update totals set sums = '0.1;;4' where category = 3", '"C3" are 1, 0.1, 4'],
  ['delete from totals where category = 2', '"C2" are 0, 0'],
  ["insert into totals values (99, 1, '')", '"#99" are 1, 0'],
  ['update measures set used = 0', 'kept as having 0 values, but has 5'],
  // The removed object's number is still its own, for when it comes back.
  ['update meta set next_object = 6', 'next object would get the number 6, in place of 7'],
  ['update meta set next_category = 2000000000', 'next category would get the number 2000000000'],
  ['update meta set next_slot = 0', 'next measure would get the number 0'],
  ['update import_chunks set first_seq = 3 where import_id = 3', 'Import 3 has changes that are filed'],
  [
    'update import_chunks set start = 5 where import_id = 2 and start = 1',
    'Import 2 has changes that are filed',
  ],
  [
    `update imports set counts = replace(counts, '"update":1', '"update":9') where id = 2 or id = 3; update imports set counts = replace(counts, '"create":0,"update":9,"unch', '"create":0,"update":1,"unch')`,
    'Import 3 counts other changes',
  ],
];

const LOST = [
  [
    'update import_chunks set body = substr(body, 1, 20) where import_id = 3',
    "Import 3 has changes that can't be read",
  ],
  [
    "update import_chunks set body = replace(body, 'A1|', '') where import_id = 2",
    "Import 2 has changes that can't be read",
  ],
  ['update import_chunks set version = 1 where import_id = 3', "Import 3 has changes that can't be read"],
  [
    "update import_chunks set entity = 'things' where import_id = 3",
    "Import 3 has changes that can't be read",
  ],
  [
    "update import_chunks set body = replace(body, 'Red', 'Rod') where import_id = 2",
    'Import 3 does not start from where the history left the object "A1"',
  ],
  [
    "update import_chunks set body = replace(body, 'C2', 'C3') where import_id = 3",
    'does not end in what is stored for object "A1"',
  ],
  ['delete from import_chunks where import_id = 4', 'Import 4 has lost its changes'],
  [
    'delete from import_chunks where import_id = 2 and start = 0',
    'does not end in what is stored for measure "cost"',
  ],
  ['delete from import_chunks where import_id = 3; delete from imports where id = 3', 'Import 3 is missing'],
  [
    "update imports set measures = '[]' where id = 2",
    "Import 2 has counts, measures or mends that can't be read",
  ],
  [
    "update imports set counts = '{' where id = 1",
    "Import 1 has counts, measures or mends that can't be read",
  ],
  ['update categories set parent = null where seq = 2', 'does not end in what is stored for category "C2"'],
  ['update categories set parent = 2 where seq = 1', 'cycle'],
  ["update objects set id = 'a1' where seq = 2", 'Two of them have the id'],
];

describe.each(DATABASES)('on %s', (database) => {
  test('each damage to what is derived is named, and a repair gives back the very same store', async () => {
    const service = await used(database);
    const before = await tablesOf(service);
    for (const [statements, told] of DERIVED) {
      await damage(service, statements);
      const found = await check(service.caller);
      expect(found, statements).toMatchObject({ faults: [expect.stringContaining(told)], repairable: 1 });
      expect(await repair(service.caller)).toMatchObject({ faults: [], repaired: found.faults });
      expect(await tablesOf(service), statements).toEqual(before);
    }
  });

  test.each(LOST)('what is lost is named, and a repair leaves it as it is: %s', async (statements, told) => {
    const service = await used(database);
    await damage(service, statements);
    const before = await tablesOf(service);
    const { faults, repaired } = await repair(service.caller);
    expect([faults.join(' '), repaired]).toEqual([expect.stringContaining(told), []]);
    expect(await tablesOf(service)).toEqual(before);
  });

  test('a record that was changed from outside stays a fault after its totals are rebuilt', async () => {
    const service = await used(database);
    await damage(
      service,
      "update objects set measures = '1,5;3' where seq = 1; delete from objects where seq = 2",
    );
    expect((await repair(service.caller)).faults).toEqual([
      'No number of a stored measure: 2 values, first "1,5" of object "A1".',
      'The history does not end in what is stored for object "A1".',
      'The history has 1 object that the store lacks.',
    ]);
  });

  test('after a repair, search and undo work again in a process that had the store open', async () => {
    const service = await used(database);
    await damage(
      service,
      "delete from object_words; update objects set key = 'x' where seq = 1; delete from totals",
    );
    await service.report();
    const { instance, caller } = service;
    expect(await instance.run(['check'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('check --repair'),
    });
    expect(await instance.out('check', '--repair')).toMatch(/^Repaired: .*are right/s);
    expect((await search(caller, { query: 'red' })).objects).toMatchObject([{ id: 'A1' }]);
    expect((await service.undo(3)).changes.objects.update).toBe(1);
    expect(await service.report('text', 'C1')).toBe('- C1, 1, 0.1\n  - C2, 0, 0\n  - C3, 1, 0.1\n');
  });

  test('an undo of damaged changes is refused, and points to the check', async () => {
    const service = await used(database);
    await damage(service, "update import_chunks set body = replace(body, 'A1', 'A1|A2') where import_id = 3");
    await expect(service.undo(3)).rejects.toMatchObject({
      code: 'damaged',
      message: expect.stringContaining('tallytree check'),
    });
  });
});
