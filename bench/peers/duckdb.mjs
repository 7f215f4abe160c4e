import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const DUCKDB = '@duckdb/node-api';

/** Installs it in a folder of its own, since it is no dependency of Tallytree. Says whether it is there. */
export function installDuckDb(folder) {
  if (existsSync(join(folder, 'node_modules', DUCKDB))) return true;
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  try {
    execFileSync('npm', ['install', '--no-audit', '--no-fund', DUCKDB], {
      cwd: folder,
      stdio: ['ignore', 2, 2],
      shell: process.platform === 'win32',
    });
    return true;
  } catch {
    console.error('DuckDB could not be installed, so there is no peer in this run.');
    return false;
  }
}
