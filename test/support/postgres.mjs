import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { ensurePostgres, OWN_POSTGRES } from '../../scripts/postgres.mjs';
import { freePort } from './instance.mjs';

/** PostgreSQL refuses to run as root, so root runs it as `nobody`. */
export const POSTGRES_USER = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};

export async function query(url, text) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text)).rows;
  } finally {
    await client.end();
  }
}

/** PostgreSQL's programs. The checkout may lie where only root can read, so `nobody` gets a copy of those in it. */
function programsIn(folder) {
  const programs = ensurePostgres();
  if (!POSTGRES_USER.uid || !programs.startsWith(OWN_POSTGRES)) return programs;
  cpSync(OWN_POSTGRES, join(folder, 'programs'), { recursive: true, verbatimSymlinks: true });
  execFileSync('chmod', ['-R', 'a+rX', join(folder, 'programs')]);
  return join(folder, 'programs/bin');
}

/** A real PostgreSQL on this machine, in a folder of its own. */
export async function startPostgres() {
  const folder = mkdtempSync(join(tmpdir(), 'tallytree-postgres-'));
  chmodSync(folder, 0o777);
  const programs = programsIn(folder);
  const data = join(folder, 'data');
  const options = { ...POSTGRES_USER, cwd: folder, stdio: 'ignore' };
  // A language's sort order, as real servers have, shows up any list that forgets to ask for byte order.
  const locale = ['--locale=C', '--encoding=UTF8', '--locale-provider=icu', '--icu-locale=en-US'];
  execFileSync(
    join(programs, 'initdb'),
    ['-D', data, '-U', 'postgres', '--auth=trust', '--no-sync', ...locale],
    { ...options, stdio: 'pipe' },
  );
  const port = await freePort();
  const server = spawn(
    join(programs, 'postgres'),
    ['-D', data, '-p', port, '-h', '127.0.0.1', '-k', '', '-N', '200'],
    options,
  );
  const ended = once(server, 'exit');
  const url = `postgres://postgres@127.0.0.1:${port}/postgres`;
  while (!(await query(url, 'select 1').catch(() => false))) {
    if (server.exitCode !== null) throw new Error('PostgreSQL did not start.');
    await sleep(100);
  }
  return {
    url,
    async stop() {
      server.kill('SIGINT');
      await ended;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** The address of a new, empty database on that server. */
export async function newDatabase(serverUrl, options = '') {
  const name = `test_${randomBytes(6).toString('hex')}`;
  await query(serverUrl, `create database ${name} ${options}`);
  return serverUrl.replace(/postgres$/, name);
}
