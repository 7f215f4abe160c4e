import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensurePgBouncer } from '../../scripts/pgbouncer.mjs';
import { freePort } from './instance.mjs';
import { POSTGRES_USER, untilAnswering } from './postgres.mjs';

/** A real PgBouncer before that database. `settings` are those of pgbouncer.ini. */
export async function startPgBouncer(databaseUrl, settings) {
  const folder = mkdtempSync(join(tmpdir(), 'tallytree-pgbouncer-'));
  chmodSync(folder, 0o755);
  const url = new URL(databaseUrl);
  const port = await freePort();
  const all = {
    listen_addr: '127.0.0.1',
    listen_port: port,
    unix_socket_dir: '',
    auth_type: 'any',
    ...settings,
  };
  const lines = [
    '[databases]',
    `${url.pathname.slice(1)} = host=127.0.0.1 port=${url.port} user=postgres`,
    '[pgbouncer]',
    ...Object.entries(all).map(([name, value]) => `${name} = ${value}`),
  ];
  writeFileSync(join(folder, 'pgbouncer.ini'), lines.join('\n'), { mode: 0o644 });
  const server = spawn(ensurePgBouncer(), ['pgbouncer.ini'], {
    ...POSTGRES_USER,
    cwd: folder,
    stdio: 'ignore',
  });
  const ended = once(server, 'exit');
  url.port = port;
  await untilAnswering(url.href, server);
  return {
    url: url.href,
    async stop() {
      server.kill('SIGKILL');
      await ended;
      rmSync(folder, { recursive: true });
    },
  };
}
