import { execFile } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { api } from '../support/http';
import { Instance } from '../support/instance.mjs';
import { DATABASES, newInstance } from '../support/stores';
import { staff } from './support';

test.each(DATABASES)("on %s the manual's script runs, and prints what it says", async (database) => {
  const app = await newInstance(database);
  const bin = join(app.folder, 'bin');
  mkdirSync(bin);
  symlinkSync(app.bin, join(bin, 'tallytree'));
  for (const name of ['staff.csv', 'staff-next-month.csv'])
    copyFileSync(`public/samples/${name}`, join(app.folder, name));
  const script = [...readFileSync('docs/recurring.md', 'utf8').matchAll(/```bash\n(.*?)```/gs)]
    .map(([, block]) => block)
    .join('\n');
  const { stdout } = await promisify(execFile)('bash', ['-euo', 'pipefail', '-c', `exec 2>&1\n${script}`], {
    env: { ...app.env, PATH: bin + delimiter + app.env.PATH },
    cwd: app.folder,
  });
  const promised = [...script.matchAll(/^#> (.*)$/gm)].flatMap(([, line]) => line.split('…'));
  expect(promised.length).toBeGreaterThan(4);
  for (const piece of promised) expect(stdout).toContain(piece);
});

test('a profile is saved only with --yes, also where there is nothing to write, and a backup carries it', async () => {
  const app = await newInstance();
  const file = app.file('staff.csv', staff());
  await app.out('import', file, '--save-profile', 'payroll');
  expect(await app.out('profile', 'list')).toBe('');
  await app.out('import', file, '--yes');
  await app.out('import', file, '--save-profile', 'payroll', '--keep-blanks', '--yes');
  const restored = new Instance();
  mkdirSync(restored.dataDir);
  await app.out('backup', join(restored.dataDir, 'tallytree.sqlite'));
  expect(await restored.out('profile', 'show', 'payroll')).toMatch(/--map 'id=Staff no'.* --keep-blanks\n/);
  await restored.close();
  await app.out('profile', 'remove', 'payroll');
  expect(await app.run(['import', file, '--profile', 'payroll'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('There is no profile "payroll"'),
  });
});

test('the API saves and uses a profile, refuses past the limit, and repeats a receipt', async () => {
  const { url } = await (await newInstance()).serve();
  const both = async (query, body, key) => {
    const preview = await api(url, `previews?${query}`, { method: 'POST', body });
    const commit = () =>
      api(url, `imports?${query}&digest=${preview.body.digest}`, {
        method: 'POST',
        body,
        headers: { 'idempotency-key': key },
      });
    return { preview: preview.body, committed: await commit(), commit };
  };
  await both('kind=auto&saveProfile=pay%2Froll&removeMissing=true', staff(50), 'first');
  const cut = await both('profile=pay%2Froll', staff(5), 'cut');
  expect(cut.preview).toMatchObject({ unusual: [{ code: 'fewerRows' }], tooManyRemovals: { count: 45 } });
  expect(cut.committed).toMatchObject({ status: 422, body: { code: 'tooManyRemovals' } });
  const allowed = await both('profile=pay%2Froll&maxRemovals=45', staff(5), 'allowed');
  expect(allowed.committed).toMatchObject({ status: 201, body: { profile: 'pay/roll' } });
  expect((await api(url, 'profiles')).body.profiles).toMatchObject([{ name: 'pay/roll', lastImport: 2 }]);
  expect((await api(url, 'profiles/pay%2Froll', { method: 'DELETE' })).status).toBe(200);
  expect(await allowed.commit()).toEqual(allowed.committed);
});
