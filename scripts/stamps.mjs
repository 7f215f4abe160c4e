import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './run.mjs';

// What was installed and built last, so that `npm start` and `npm test` redo only what is stale.

export const INSTALL_STAMP = 'node_modules/.tallytree-stamp';
export const BUILD_STAMP = '.next/tallytree-stamp';

/** A hash of the files and folders, tests aside. By content, since a checkout resets the times. */
function hashOf(paths) {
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

/** SQLite's addon is compiled for one version of Node. */
export const installState = () => `${process.versions.modules} ${hashOf(['package-lock.json'])}`;

export const buildState = () =>
  hashOf([
    'app',
    'components',
    'lib',
    'next.config.mjs',
    'package-lock.json',
    'tsconfig.json',
    'scripts/build.mjs',
    'scripts/library-types.mjs',
  ]);
