// Installs and builds whatever is missing or stale. Needs nothing but Node and npm.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from './run.mjs';
import { BUILD_STAMP, buildState, INSTALL_STAMP, installState, stampIs } from './stamps.mjs';

if (!stampIs(INSTALL_STAMP, installState())) {
  console.error(
    "Installing. Where SQLite's binary can't be downloaded it is compiled, which takes about two minutes.",
  );
  run('npm', ['ci', '--include=dev']);
}
if (!stampIs(BUILD_STAMP, buildState()) || !existsSync(join(ROOT, 'dist/cli.js'))) {
  run(process.execPath, ['scripts/build.mjs']);
}
