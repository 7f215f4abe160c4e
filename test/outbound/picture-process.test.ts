import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { ANSWERS, plainPicture } from '../support/picture-server.mjs';
import { newFolder, newPictures, program } from './fixtures';

const RED = await plainPicture();

async function run(args: string[], env: Record<string, string>) {
  const { stdout } = await promisify(execFile)(process.execPath, args, { env: { ...process.env, ...env } });
  return JSON.parse(stdout);
}

test.each([
  ['is not installed', false, [], 'ERR_MODULE_NOT_FOUND'],
  ['cannot load its native code', true, ['--no-addons'], 'Could not load'],
])(
  'where sharp %s, the reason is given, nothing is fetched, and the cache still serves',
  async (_, withSharp, flags, cause) => {
    const { server, folder, ask } = await newPictures({ now: Date.now });
    const addresses = [server.serve('/cached', RED), server.serve('/new', RED)];
    await ask(addresses[0]);
    const file = await program('picture-user.ts', { withSharp });
    expect(
      await run([...flags, file, folder, ...addresses], { TALLYTREE_PRIVATE_HOSTS: server.host }),
    ).toEqual({
      outcomes: ['image/webp', 'noDecoder'],
      why: expect.stringContaining(`sharp does not load on this server (${cause}`),
    });
    expect(server.paths).toEqual(['/cached']);
  },
);

test('https needs a certificate that Node trusts', async () => {
  const folder = newFolder();
  const request =
    'req -x509 -newkey rsa:2048 -nodes -subj /CN=own -addext subjectAltName=IP:127.0.0.1 -keyout key -out cert';
  execFileSync('openssl', request.split(' '), { cwd: folder, stdio: 'pipe' });
  const [key, cert] = ['key', 'cert'].map((name) => readFileSync(join(folder, name)));
  const server = createServer({ key, cert }, ANSWERS.file(RED)).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const host = `127.0.0.1:${server.address().port}`;
  const args = [await program('picture-user.ts'), folder, `https://${host}/a`];
  const env = { TALLYTREE_PRIVATE_HOSTS: host };
  expect(await run(args, env)).toMatchObject({ outcomes: ['badCertificate'] });
  expect(await run(args, { ...env, NODE_EXTRA_CA_CERTS: join(folder, 'cert') })).toEqual({
    outcomes: ['image/webp'],
  });
});
