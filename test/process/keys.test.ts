import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { findImport } from '@/lib/store/history';
import { restoreFixture } from '../release/questions.mjs';
import { api, commitOver, previewOver } from '../support/http';
import { DATABASES, newInstance, openService, seededService } from '../support/stores';

const REUSED = { status: 422, body: { code: 'keyReused' } };

function undoOver(url, id, digest, key) {
  return api(url, `imports/${id}/undo?digest=${digest}`, {
    method: 'POST',
    headers: { 'idempotency-key': key },
  });
}

describe.each(DATABASES)('an idempotency key on %s', (database) => {
  test('gives its receipt to the same request whenever that comes, and to no other', async () => {
    const { url } = await (await seededService(database)).instance.serve();
    const file = 'object,category\nA1,C2';
    const { digest } = (await previewOver(url, 'assignments', file)).body;
    const first = await commitOver(url, 'assignments', file, digest, 'key');
    expect(first.status).toBe(201);
    const holds = async () => {
      expect(await commitOver(url, 'assignments', file, digest, 'key')).toEqual(first);
      for (const other of ['object,category\nA2,C2', `${file}\nX9,C2`, ''])
        expect(await commitOver(url, 'assignments', other, digest, 'key'), other).toMatchObject(REUSED);
      expect(await commitOver(url, 'objects&removeMissing=true', file, digest, 'key')).toMatchObject(REUSED);
      expect(await commitOver(url, 'assignments', file, 'other', 'key')).toMatchObject(REUSED);
      expect(await undoOver(url, 3, digest, 'key')).toMatchObject(REUSED);
    };
    await holds();

    const back = (await api(url, 'imports/3/undo')).body.digest;
    const undone = await undoOver(url, 3, back, 'undo');
    expect([undone.status, await undoOver(url, 3, back, 'undo')]).toEqual([201, undone]);
    expect(await undoOver(url, 2, back, 'undo')).toMatchObject(REUSED);
    expect(await commitOver(url, 'assignments', file, back, 'undo')).toMatchObject(REUSED);
    // The file now plans to its first digest again.
    await holds();
    expect((await api(url, 'imports')).body.imports).toHaveLength(4);
  });

  test('that the first release stored does so too', async () => {
    const app = await newInstance(database);
    await restoreFixture(app, 1);
    const { caller } = await openService(app);
    const { url } = await app.serve();
    const stored = (id) => caller.store.read((tx) => findImport(tx, { id }));
    const send = async (id, kind, file) => {
      const { digest, key } = await stored(id);
      return commitOver(url, kind, file, digest, key);
    };
    const objects = readFileSync('test/cases/objects.csv', 'utf8');
    // Later imports have changed or undone what each of these did.
    for (const [id, kind, file] of [
      [1, 'categories', readFileSync('test/cases/categories.csv')],
      [2, 'objects', objects],
      // With a guess, here of a unit, a file need only name most of the records.
      [2, 'objects', objects.replace(/,([\d.]+)$/gm, ',$$$1').replace('0071', '71')],
      [4, 'assignments', 'A1,C2\nA2,K2\nX9,C2'],
      [6, 'assignments', '0071,K1'],
    ])
      expect(await send(id, kind, file)).toMatchObject({ status: 201, body: { id } });
    for (const [id, kind, file] of [
      [6, 'assignments', 'A3,K1'],
      [6, 'assignments', '0071,K2'],
      [6, 'assignments', '0071,K1\nA3,K1'],
      [6, 'objects', 'id,category\n0071,K1'],
      [6, 'assignments', ''],
      [2, 'objects', objects.replace('Old phone', 'New phone')],
      [2, 'objects&removeMissing=true', objects.replace('A3', 'A4')],
      [2, 'objects', 'id,cost\nA1,$5\nB1,$6'],
      // What the store holds now, but not what the import wrote.
      [1, 'categories', 'id,parent,name\nC1,,Hardware\nC2,C1,Laptops\nC3,Büro,Phones\nBüro,,Office'],
      [7, 'assignments', '0071,K1'],
    ])
      expect(await send(id, kind, file), file).toMatchObject(REUSED);

    const [move, undo] = [await stored(6), await stored(7)];
    expect(await undoOver(url, 6, undo.digest, undo.key)).toMatchObject({ status: 201, body: { id: 7 } });
    expect(await undoOver(url, 5, undo.digest, undo.key)).toMatchObject(REUSED);
    expect(await undoOver(url, 6, move.digest, move.key)).toMatchObject(REUSED);
    expect((await api(url, 'imports')).body.imports).toHaveLength(7);
  });
});
