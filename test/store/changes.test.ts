import { describe, expect, test } from 'vitest';
import { history, objectHistory } from '@/lib/service/browse/history';
import { setIdMatching } from '@/lib/service/upkeep/settings';
import { DATABASES, seededService } from '../support/stores';

describe.each(DATABASES)('on %s', (database) => {
  test('an undo of an earlier import lists what changed since and leaves it alone, and can be undone', async () => {
    const service = await seededService(database);
    const { receipt } = await service.import('assignments', 'A1,C2\nA2,C2');
    await service.import('objects', 'id,category\nA2,C1');
    const undo = await service.undo(receipt.id);
    expect(undo.problems).toMatchObject([{ code: 'changedSince', id: 'A2' }]);
    expect(await service.export('assignments')).toBe('object,category\nA2,C1\nA3,C3\n');
    expect((await history(service.caller, { after: 2, size: 1 }))[0].undoneBy).toBe(undo.receipt.id);
    await service.undo(undo.receipt.id);
    expect(await service.export('assignments')).toBe('object,category\nA1,C2\nA2,C1\nA3,C3\n');
    const steps = await objectHistory(service.caller, { id: 'a1' });
    expect(
      steps.map(({ receipt: { id }, change }) => [
        id,
        change.fields.find(({ field }) => field === 'category')?.after,
      ]),
    ).toEqual([
      [6, 'C2'],
      [5, ''],
      [3, 'C2'],
      [2, undefined],
    ]);
  });

  test('an undo neither closes a cycle, nor removes a category in use, nor moves into one that is gone', async () => {
    const service = await seededService(database);
    const moved = await service.edit({ action: 'moveCategory', id: 'C2', parent: null });
    await service.edit({ action: 'moveCategory', id: 'C1', parent: 'C2' });
    expect((await service.undo(moved.receipt.id)).problems[0].message).toContain('cycle');
    expect((await service.undo(1)).problems).toContainEqual(
      expect.objectContaining({ code: 'notEmpty', id: 'C3' }),
    );
    const emptied = await service.edit({ action: 'moveObjects', objects: ['A3'], category: null });
    await service.edit({ action: 'deleteCategory', id: 'C3' });
    expect((await service.undo(emptied.receipt.id)).problems[0].message).toContain('"C3" is gone');
  });

  test('removing what is missing spares skipped rows, and categories that still hold something', async () => {
    const service = await seededService(database);
    const categories = await service.import('categories', 'id,parent,name\nBüro,NOWHERE,Office', {
      removeMissing: true,
    });
    expect(categories.answer.problems.map(({ id, code }) => `${id} ${code}`)).toEqual([
      'C3 notEmpty',
      'C1 notEmpty',
    ]);
    expect(await service.export('categories')).toBe(
      'id,parent,name\nC1,,Hardware\nC3,C1,Phones\nBüro,,Office\n',
    );
    await service.import('objects', 'id,category,cost\nA1,,oops\nA2,,1\nA2,,2\nA3,NOWHERE,1\n0071,,0.2', {
      removeMissing: true,
    });
    expect((await service.export('objects')).match(/^\w+/gm)).toEqual(['id', 'A1', 'A2', 'A3', '0071']);
    await service.import('objects', 'name,id\nRed, dark laptop,A1\nBlue laptop,A2', { removeMissing: true });
    expect((await service.export('objects')).match(/^\w+/gm)).toEqual(['id', 'A1', 'A2']);
  });

  test('a change by hand that breaks a rule is refused with the cause', async () => {
    const service = await seededService(database);
    await service.import('objects', 'id,size\nA1,3');
    const refusals = [
      [{ action: 'moveCategory', id: 'C1', parent: 'C2' }, 'C1 → C2 → C1'],
      [{ action: 'moveCategory', id: 'C1', parent: 'c1' }, 'cycle'],
      [{ action: 'deleteCategory', id: 'C3' }, 'still holds 1 object'],
      [{ action: 'addCategory', id: 'c1', name: '', parent: null }, 'already'],
      [{ action: 'moveObjects', objects: ['A1', 'X9'], category: 'C2' }, 'no object "X9"'],
      [{ action: 'moveObjects', objects: ['A1'], category: 'X9' }, 'no category "X9"'],
      [{ action: 'renameDefinition', of: 'measures', current: 'cost', name: 'Size' }, 'already'],
      [{ action: 'editObject', id: 'X9', name: 'New', measures: [], attributes: [] }, 'no object "X9"'],
      [{ action: 'editObject', id: 'A1', measures: [['mass', '1']], attributes: [] }, 'no measure "mass"'],
      [{ action: 'editObject', id: 'A1', measures: [], attributes: [['size', 'L']] }, 'no attribute "size"'],
      [{ action: 'editObject', id: 'A1', measures: [['cost', '1,5']], attributes: [] }, 'not a number'],
    ];
    for (const [edit, cause] of refusals) await expect(service.edit(edit)).rejects.toThrow(cause);
  });

  test("an object's fields are set and cleared by hand, its others stay, and it is undone", async () => {
    const service = await seededService(database);
    await service.import('objects', 'id,size,site,note\nA3,3,Oslo,worn', { attribute: ['site', 'note'] });
    const before = await service.everything();
    const { receipt } = await service.edit({
      action: 'editObject',
      id: 'a3',
      name: 'Spare phone',
      measures: [['Cost', '12.5']],
      attributes: [['note', '']],
    });
    expect(await service.export('objects', 'C1')).toBe(
      'id,name,category,cost,size,site,note\nA3,Spare phone,C3,12.5,3,Oslo,\n',
    );
    expect(await service.report('csv', 'C3')).toContain('12.5');
    await service.undo(receipt.id);
    expect(await service.everything()).toEqual(before);
  });

  test('a removed measure takes its values along, and comes back in its place', async () => {
    const service = await seededService(database);
    await service.import('objects', 'id,size\nA3,3');
    await service.edit({ action: 'renameDefinition', of: 'measures', current: 'size', name: 'weight' });
    const { receipt } = await service.edit({ action: 'removeDefinition', of: 'measures', current: 'cost' });
    expect(await service.export('objects', 'C1')).toBe('id,name,category,weight\nA3,Old phone,C3,3\n');
    await service.undo(receipt.id);
    expect(await service.export('objects', 'C1')).toBe(
      'id,name,category,cost,weight\nA3,Old phone,C3,0.1,3\n',
    );
  });

  test('a redo gives values to the measure that has their name now', async () => {
    const service = await seededService(database);
    const undo = await service.undo((await service.import('objects', 'id,category,size\nX,C2,5')).receipt.id);
    await service.import('objects', 'id,category,size\nY,C2,7');
    await service.undo(undo.receipt.id);
    expect(await service.report('text', 'C2')).toBe('- C2, 2, 0, 12\n');
  });

  test('an undo copes with two ids that have become one', async () => {
    const service = await seededService(database);
    await setIdMatching(service.caller, 'exact');
    await service.import('objects', 'id,name\nq,Small\nQ,Large');
    const { receipt } = await service.edit({ action: 'deleteObjects', objects: ['q', 'Q'] });
    await setIdMatching(service.caller, 'ignoreCase');
    expect(await service.undo(receipt.id)).toMatchObject({
      changes: { objects: { create: 1 } },
      problems: [{ id: 'Q' }],
    });
  });

  test('an objects file makes no object of a rounded id, and tells of lost zeros', async () => {
    const { review } = await (await seededService(database)).preview('objects', 'id,cost\n71,1\n7.3E+14,2');
    expect(review.rows).toMatchObject({ create: 1, notFound: 1 });
    expect(review.notices).toEqual([expect.stringContaining('"71" is not the stored "0071"')]);
  });

  test('exact matching makes case count, and going back is refused while it would merge two ids', async () => {
    const service = await seededService(database);
    await setIdMatching(service.caller, 'exact');
    expect(
      (await service.import('assignments', 'object,category\nA1,C2\na2,C2\nA3,c2')).review.rows,
    ).toMatchObject({ update: 1, notFound: 2 });
    await service.import('objects', 'id,name\na1,Twin');
    await expect(setIdMatching(service.caller, 'ignoreCase')).rejects.toThrow(
      'merge the objects "A1" and "a1"',
    );
    await service.edit({ action: 'deleteObjects', objects: ['a1'] });
    await setIdMatching(service.caller, 'ignoreCase');
    expect((await service.import('assignments', 'object,category\na2,c2')).review.notices).toEqual([
      '2 ids matched only because letter case is ignored.',
    ]);
  });
});
