import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { ensureNginx } from '../../scripts/nginx.mjs';
import { freePort } from './instance.mjs';

export const SNIPPETS = {
  "the manual's": /```nginx\n(.*?)```/s.exec(readFileSync('docs/proxy.md', 'utf8'))[1],
  // People have copied this one, so it must go on working.
  "the first release's": `location / {
    proxy_pass http://127.0.0.1:3000;
    proxy_set_header X-Forwarded-For $remote_addr;
    client_max_body_size 400m;
    proxy_read_timeout 300s;
    gzip on;
    gzip_types text/plain text/css text/csv application/json application/javascript;
  }`,
};

/** A real nginx before `upstream` until the test ends. `defaults` hold where the snippet does not set them. */
export async function behindNginx(upstream, snippet, defaults = '') {
  const folder = mkdtempSync(join(tmpdir(), 'tallytree-nginx-'));
  // Under root its workers run as `nobody`, whose group has another name on each system.
  const user = process.getuid?.() === 0 ? `user nobody ${execFileSync('id', ['-gn', 'nobody'])};` : '';
  chmodSync(folder, 0o755);
  const port = await freePort();
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];
  writeFileSync(
    join(folder, 'nginx.conf'),
    `${user} daemon off; pid nginx.pid; error_log stderr; events {}
    http {
      access_log off;
      ${temporary.map((name) => `${name}_temp_path ${name};`).join(' ')}
      # The default of all but the newest versions.
      proxy_http_version 1.0;
      ${defaults}
      server { listen 127.0.0.1:${port}; ${snippet.replace('http://127.0.0.1:3000', upstream)} }
    }`,
  );
  const nginx = spawn(ensureNginx(), ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr']);
  const ended = once(nginx, 'close');
  let log = '';
  nginx.stderr.on('data', (piece) => {
    log += piece;
  });
  onTestFinished(async () => {
    nginx.kill();
    await ended;
    rmSync(folder, { recursive: true, force: true });
  });
  const url = `http://127.0.0.1:${port}`;
  while (!(await fetch(`${url}/api/v1/health`).catch(() => false))) {
    if (nginx.exitCode !== null) throw new Error(`nginx did not start: ${log}`);
    await sleep(50);
  }
  return url;
}
