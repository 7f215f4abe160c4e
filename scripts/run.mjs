import { spawnSync } from 'node:child_process';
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
