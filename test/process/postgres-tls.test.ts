import { execFileSync } from 'node:child_process';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, inject, onTestFinished, test } from 'vitest';
import { Instance } from '../support/instance.mjs';
import { POSTGRES_USER, query, startPostgres } from '../support/postgres.mjs';

// A server as hosts run them: it takes TLS alone, with a certificate from their own authority, for `localhost`.

let folder: string;
let postgres: Awaited<ReturnType<typeof startPostgres>>;

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'tallytree-tls-'));
  chmodSync(folder, 0o777);
  const certify = (name, more = '') => {
    const args = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=${name} -keyout ${name}.key -out ${name}.pem ${more}`;
    execFileSync('openssl', args.trim().split(' '), { ...POSTGRES_USER, cwd: folder, stdio: 'pipe' });
  };
  certify('ca');
  certify('stranger');
  certify('localhost', '-CA ca.pem -CAkey ca.key -addext subjectAltName=DNS:localhost');
  writeFileSync(
    join(folder, 'hba.conf'),
    'hostssl all all 127.0.0.1/32 trust\nhost postgres postgres 127.0.0.1/32 trust\n',
  );
  postgres = await startPostgres({
    ssl: 'on',
    ssl_cert_file: join(folder, 'localhost.pem'),
    ssl_key_file: join(folder, 'localhost.key'),
    hba_file: join(folder, 'hba.conf'),
  });
  await query(postgres.url, 'create database hosted');
});

afterAll(async () => {
  await postgres?.stop();
  rmSync(folder, { recursive: true });
});

function check(url) {
  const instance = new Instance({ DATABASE_URL: url });
  onTestFinished(() => instance.close());
  return instance.run(['check']);
}

const hosted = (host, settings) =>
  `postgres://postgres@${host}:${new URL(postgres.url).port}/hosted?${settings.replace('FOLDER', folder)}`;

test.each([
  ['localhost', 'sslmode=require', 'set sslmode=verify-full&sslrootcert='],
  [
    'localhost',
    'sslmode=verify-full&sslrootcert=FOLDER/stranger.pem',
    'not from an authority that Node trusts',
  ],
  ['127.0.0.1', 'sslmode=require&sslrootcert=FOLDER/ca.pem', 'uselibpqcompat=true&sslmode=verify-ca'],
  ['localhost', 'sslmode=verify-full&sslrootcert=FOLDER/absent.pem', 'absent.pem: no such file'],
  ['localhost', 'sslrootcert=system', 'not from an authority that Node trusts'],
  ['localhost', '', 'Set sslmode=verify-full'],
])('%s with "%s" is refused in one line that says what to set', async (host, settings, advice) => {
  const { status, stderr } = await check(hosted(host, settings));
  expect([status, stderr.trim().split('\n')]).toEqual([1, [expect.stringContaining(advice)]]);
});

test.each([
  ['localhost', 'sslmode=verify-full&sslrootcert=FOLDER/ca.pem'],
  ['localhost', 'sslmode=require&sslrootcert=FOLDER/ca.pem'],
  ['127.0.0.1', 'uselibpqcompat=true&sslmode=verify-ca&sslrootcert=FOLDER/ca.pem'],
  ['127.0.0.1', 'sslmode=no-verify'],
])('%s with "%s" connects, with no warning', async (host, settings) => {
  expect(await check(hosted(host, settings))).toMatchObject({ status: 0, stderr: '' });
});

test('asking for TLS never falls back to none', async () => {
  expect(await check(`${inject('postgres')}?sslmode=require`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('the database offers none'),
  });
});
