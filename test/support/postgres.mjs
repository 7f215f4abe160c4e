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

export async function untilAnswering(url, server) {
  while (!(await query(url, 'select 1').catch(() => false))) {
    if (server.exitCode !== null) throw new Error(`${server.spawnfile} did not start.`);
    await sleep(100);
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

/** Stops a server and all its processes with SIGSTOP, and gives their ids. Their sockets stay open. */
async function freezeAll(url, server) {
  const client = new pg.Client(url);
  await client.connect();
  // First, so that it starts no process that the list would miss.
  server.kill('SIGSTOP');
  const { rows } = await client.query('select pid from pg_stat_activity where pid <> pg_backend_pid()');
  await client.end();
  const children = rows.map(({ pid }) => pid);
  signalAll(children, 'SIGSTOP');
  return [...children, server.pid];
}

function signalAll(pids, signal) {
  for (const pid of pids) {
    try {
      process.kill(pid, signal);
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  }
}

/** A real PostgreSQL on this machine, in a folder of its own. `settings` are those of postgresql.conf. */
export async function startPostgres(settings = {}) {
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
    [
      '-D',
      data,
      '-p',
      port,
      '-h',
      '127.0.0.1',
      '-k',
      '',
      '-N',
      '200',
      ...Object.entries(settings).map(([name, value]) => `--${name}=${value}`),
    ],
    options,
  );
  const ended = once(server, 'exit');
  const url = `postgres://postgres@127.0.0.1:${port}/postgres`;
  await untilAnswering(url, server);
  const frozen = [];
  const thaw = () => signalAll(frozen.splice(0), 'SIGCONT');
  return {
    url,
    async freeze() {
      frozen.push(...(await freezeAll(url, server)));
    },
    /** Freezes the process of one connection alone. */
    freezeOne(pid) {
      frozen.push(pid);
      process.kill(pid, 'SIGSTOP');
    },
    thaw,
    async stop() {
      thaw();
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
