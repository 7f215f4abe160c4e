// Builds the command line and the library into dist/, and the web app into .next/.
// With --cli, only the command line.
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import { writeLibraryTypes } from './library-types.mjs';
import { ROOT, run } from './run.mjs';
import { BUILD_STAMP, buildState, INSTALL_STAMP, installState } from './stamps.mjs';

const { resolve } = createRequire(import.meta.url);
const state = buildState();
const cliOnly = process.argv.includes('--cli');

// npm runs `prepare` right after an install.
if (/^(ci|install)$/.test(process.env.npm_command ?? '') && existsSync(join(ROOT, 'node_modules'))) {
  writeFileSync(join(ROOT, INSTALL_STAMP), installState());
}

if (!cliOnly) rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
const shared = { absWorkingDir: ROOT, bundle: true, splitting: true, format: 'esm' };
await build({
  ...shared,
  platform: 'node',
  target: 'node20',
  outdir: 'dist',
  // Libraries are bundled, since loading their hundreds of files was most of a command's time.
  // These stay outside: they load files of their own at run time.
  external: ['next', 'better-sqlite3', 'pg-native', 'piscina', 'sharp'],
  // The CommonJS libraries among the bundled ones ask for Node's modules by `require`.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  entryPoints: {
    cli: 'lib/cli/main.ts',
    'job-thread': 'lib/service/jobs/job-thread.ts',
    'tally-thread': 'lib/rollup/tally-thread.ts',
  },
});

if (!cliOnly) {
  await build({
    ...shared,
    platform: 'neutral',
    packages: 'external',
    outdir: 'dist/library',
    entryPoints: ['lib/library/index.ts'],
  });
  writeLibraryTypes();
  const env = { ...process.env, NEXT_TELEMETRY_DISABLED: '1', NODE_ENV: 'production' };
  // A Turbopack build loses its external packages once it is packed and installed.
  run(process.execPath, [resolve('next/dist/bin/next'), 'build', '--webpack'], {
    env,
    stdio: ['ignore', 2, 2],
  });
  writeFileSync(join(ROOT, BUILD_STAMP), state);
}
