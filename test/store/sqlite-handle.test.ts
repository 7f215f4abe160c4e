import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { collectGarbage } from '@/lib/store/collect-garbage';
import { SqliteHandle } from '@/lib/store/dialects/sqlite-handle';

/** Uses and closes a handle, and gives weak references to its statements and its database. */
function useHandle(statements) {
  const handle = new SqliteHandle(':memory:');
  const made = Array.from({ length: statements }, (_, at) => new WeakRef(handle.prepare(`select ${at}`)));
  made.push(new WeakRef(handle.prepare('select 0').database));
  handle.close();
  return made;
}

const countAlive = (references) => references.filter((one) => one.deref()).length;

test("SQLite's objects are never left to a collection of V8's own, yet don't pile up", async () => {
  const made = [];
  for (let round = 0; round < 8; round++) {
    made.push(...useHandle(2_000));
    // A weak reference holds its object until the turn is over.
    await nextTurn();
    const alive = countAlive(made);
    await nextTurn();
    collectGarbage();
    expect(countAlive(made)).toBe(alive);
    expect(alive).toBeLessThan(8_000);
    await nextTurn();
  }
});
