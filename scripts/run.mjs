import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Runs a program in the project's folder, and says whether it succeeded. */
export function succeeds(program, args, options = {}) {
  // npm and npx are batch files on Windows, which only a shell can start.
  const shell = process.platform === 'win32' && /^np[mx]$/.test(program);
  return spawnSync(program, args, { cwd: ROOT, stdio: 'inherit', shell, ...options }).status === 0;
}

export function run(program, args, options) {
  if (succeeds(program, args, options)) return;
  console.error(`Failed: ${program} ${args.join(' ')}`);
  process.exit(1);
}

/** A hash of the files and folders, tests aside. By content, since a checkout resets the times. */
export function hashOf(paths) {
  const hash = createHash('sha256');
  for (const path of paths.filter((one) => existsSync(join(ROOT, one)))) {
    const top = join(ROOT, path);
    const below = statSync(top).isDirectory() ? readdirSync(top, { recursive: true }).sort() : [''];
    for (const name of below.filter((one) => !one.endsWith('.test.ts'))) {
      if (statSync(join(top, name)).isFile())
        hash.update(`${path}/${name}`).update(readFileSync(join(top, name)));
    }
  }
  return hash.digest('hex');
}

export function stampIs(file, value) {
  return existsSync(join(ROOT, file)) && readFileSync(join(ROOT, file), 'utf8') === value;
}
