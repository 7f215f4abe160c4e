import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check } from '@/lib/service/upkeep/check/check';
import { DATABASES, newService, seededService } from '../support/stores';

const messages = ({ problems }) => problems.map(({ message }) => message);
const rowOf = async (service, kind, id) =>
  (await service.export(kind)).split('\n').find((row) => row.startsWith(`${id},`));

describe.each(DATABASES)('an undo on %s', (database) => {
  test('takes a move back although a later import changed the cost', async () => {
    const service = await seededService(database);
    await service.import('assignments', 'A3,C2');
    await service.import('objects', 'id,cost\nA3,7');
    expect(messages(await service.undo(3))).toEqual([]);
    expect(await rowOf(service, 'objects', 'A3')).toBe('A3,Old phone,C3,7');
    expect(await service.report('text', 'C1')).toBe('- C1, 1, 7\n  - C2, 0, 0\n  - C3, 1, 7\n');
  });

  test('says of each field that stays which import changed it last', async () => {
    const service = await seededService(database);
    await service.import(
      'objects',
      'id,name,category,cost\nA1,One,C2,1\nA2,Two,C2,2\nA3,Old phone,C2,0.1\nN1,New,,5\nN2,New,,6',
    );
    await service.import('objects', 'id,cost\nA1,8\nA2,9\nN1,');
    await service.import('objects', 'id,name,cost\nA1,Uno,80\nA3,Unrelated,3');
    await service.edit({ action: 'moveObjects', objects: ['A3'], category: 'C1' });
    await service.edit({ action: 'deleteObjects', objects: ['A2'] });
    expect(messages(await service.undo(3))).toEqual([
      'Object "A1" goes back only in part, because import 5 changed its name to "Uno" and import 5 changed its "cost" to "80".',
      'Object "A2" is left alone, because import 7 removed it.',
      'Object "A3" is left alone, because import 6 changed its category to "C1".',
      'Object "N1" is left alone, because import 4 cleared its "cost".',
    ]);
    expect(await Promise.all(['A1', 'N1', 'N2'].map((id) => rowOf(service, 'objects', id)))).toEqual([
      'A1,Uno,,80',
      'N1,New,,',
      undefined,
    ]);
    await service.import('objects', 'id,name\na2,Again');
    expect(messages(await service.undo(7))).toEqual([
      'Object "A2" is left alone, because import 9 made it again.',
    ]);
  });

  test("takes a category's name and parent back each by itself, and a measure's name", async () => {
    const service = await seededService(database);
    await service.import('categories', 'id,parent,name\nC2,Büro,Notebooks\nC3,,Mobiles');
    await service.edit({ action: 'renameCategory', id: 'C2', name: 'Portables' });
    await service.edit({ action: 'moveCategory', id: 'C1', parent: 'C3' });
    expect(messages(await service.undo(3))).toEqual([
      'Category "C2" goes back only in part, because import 4 changed its name to "Portables".',
      'Category "C3" goes back only in part, because its old parent "C1" is below it now, which would make a cycle.',
    ]);
    expect(await service.export('categories')).toContain('C3,,Phones\nC1,C3,Hardware\nC2,C1,Portables\n');
    await service.edit({ action: 'renameDefinition', of: 'measures', current: 'cost', name: 'price' });
    await service.edit({ action: 'renameDefinition', of: 'measures', current: 'price', name: 'fee' });
    expect(messages(await service.undo(7))).toEqual([
      'Measure "price" is left alone, because import 8 changed its name to "fee".',
    ]);
  });

  test('keeps a field whose old category or measure is gone, and takes the others back', async () => {
    const service = await seededService(database);
    await service.import('objects', 'id,name,category,cost\nA3,Phone,C2,');
    await service.edit({ action: 'deleteCategory', id: 'C3' });
    await service.edit({ action: 'removeDefinition', of: 'measures', current: 'cost' });
    expect(messages(await service.undo(3))).toEqual([
      'Object "A3" goes back only in part, because its old category "C3" is gone and the measure "cost" is gone.',
    ]);
    expect(await rowOf(service, 'objects', 'A3')).toBe('A3,Old phone,C2');
  });

  test('names the right import for each of many records', async () => {
    const service = await seededService(database);
    const file = (count, cell) =>
      `id,category\n${Array.from({ length: count }, (_, at) => `o${at},${cell}`).join('\n')}`;
    for (const [count, cell] of [
      [4500, 'C1'],
      [4500, 'C2'],
      [4100, 'C3'],
      [2050, 'Büro'],
    ])
      await service.import('objects', file(count, cell));
    const undo = await service.undo(4);
    expect(undo.changes.objects.update).toBe(400);
    expect(
      messages(undo)
        .map((message) => /import (\d)/.exec(message)[1])
        .join(''),
    ).toBe('6'.repeat(2050) + '5'.repeat(2050));
  });
});

test('after any imports, undoing one gives each field its old value just where it still had the one it was given', async () => {
  const service = await newService('sqlite');
  await service.import('categories', 'id,parent\na,\nb,');
  const header = 'id,name,category,cost,size';
  const load = (cells) =>
    service.import('objects', `${header}\no,${cells}\nspare,,,1,1`, { measure: ['cost', 'size'] });
  const anyCells = fc.tuple(
    ...[
      ['x', 'y'],
      ['a', 'b'],
      ['1', '2'],
      ['1', '2'],
    ].map((values) => fc.constantFrom('', ...values)),
  );
  let partial = 0;
  await fc.assert(
    fc.asyncProperty(anyCells, anyCells, anyCells, async (old, given, now) => {
      await load(old);
      const { receipt } = await load(given);
      await load(now);
      if (!receipt) return;
      const undo = await service.undo(receipt.id);
      const expected = now.map((value, at) => (value === given[at] ? old[at] : value));
      expect(await rowOf(service, 'objects', 'o')).toBe(`o,${expected}`);
      expect(undo.problems).toHaveLength(
        Number(now.some((value, at) => value !== given[at] && old[at] !== given[at])),
      );
      if (undo.receipt && undo.problems.length > 0) partial++;
    }),
    { endOnFailure: true },
  );
  expect(partial).toBeGreaterThan(20);
  expect((await check(service.caller)).faults).toEqual([]);
});
