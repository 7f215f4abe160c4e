import { randomBytes } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { Spool } from './spool';

const MB = 1_000_000;

test('a spool gives back what was written, from memory and from its file, and then its room', async () => {
  const room = { memory: MB, disk: 3 * MB };
  const spool = new Spool(room);
  const pieces = [MB, MB, 2 * MB, 7].map((size) => randomBytes(size));
  for (const piece of pieces) await spool.write(piece);
  expect(room).toEqual({ memory: 0, disk: MB - 7 });
  expect((await buffer(spool.read())).equals(Buffer.concat(pieces))).toBe(true);
  await spool.close();
  expect(room).toEqual({ memory: MB, disk: 3 * MB });
});

test('when the room is taken a large body is refused and a small one passes, until a spool is closed', async () => {
  const room = { memory: 0, disk: 2 * MB };
  const [first, second, small] = [new Spool(room), new Spool(room), new Spool(room)];
  await first.write(randomBytes(2 * MB));
  await expect(second.write(randomBytes(2 * MB))).rejects.toMatchObject({ code: 'unavailable' });
  await small.write(randomBytes(MB));
  await first.close();
  expect(room.disk).toBe(2 * MB);
  await expect(buffer(first.read())).rejects.toThrow('closed');
});
