import { join } from 'node:path';
import { expect, test } from 'vitest';
import { history } from '@/lib/service/browse/history';
import { check } from '@/lib/service/upkeep/check/check';
import { commitOver, previewOver } from '../support/http';
import { ROOT } from '../support/instance.mjs';
import { DATABASES, seededService } from '../support/stores';

const DEATHS = [
  { how: 'exit', at: 'insert into "import_chunks"', written: 0, cause: 'thread for this job stopped' },
  { how: 'memory', at: 'insert into "import_chunks"', written: 0, cause: 'ran out of memory' },
  { how: 'exit', at: '\\bcommit\\b', written: 1, cause: 'thread for this job stopped' },
];

test.each(DATABASES)(
  'on %s a thread that dies in a write leaves it whole or absent, frees the lock, and is replaced',
  async (database) => {
    const { instance, caller } = await seededService(database);
    const latest = async () => (await history(caller, { size: 1 }))[0].id;
    const { url } = await instance.serve({
      env: {
        NODE_OPTIONS: `--max-old-space-size=256 --require ${JSON.stringify(join(ROOT, 'test/support/dying-thread.cjs'))}`,
        DIE_FILE: join(instance.folder, 'die.json'),
      },
    });
    for (const [round, { how, at, written, cause }] of DEATHS.entries()) {
      const before = await latest();
      const file = `id,parent\nnew${round},`;
      const { digest } = (await previewOver(url, 'categories', file)).body;
      const commit = () => commitOver(url, 'categories', file, digest, `key ${round}`);
      instance.file('die.json', JSON.stringify({ how, at }));

      const { status, body } = await commit();
      expect([status, body.detail]).toEqual([503, expect.stringContaining(cause)]);
      expect(body.detail).not.toMatch(/nothing was/i);
      // Taking the lock waits for the dead thread's transaction to end.
      await caller.store.write(async () => {});
      expect(await latest()).toBe(before + written);
      expect(await commit()).toMatchObject({ status: 201, body: { id: before + 1 } });
    }
    expect((await check(caller)).faults).toEqual([]);
  },
);
