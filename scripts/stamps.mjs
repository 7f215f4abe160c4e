import { hashOf } from './run.mjs';

// What was installed and built last, so that `npm start` and `npm test` redo only what is stale.

export const INSTALL_STAMP = 'node_modules/.tallytree-stamp';
export const BUILD_STAMP = '.next/tallytree-stamp';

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
  ]);
