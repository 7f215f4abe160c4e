import { existsSync } from 'node:fs';
import { fromFirstSource, installFromSystem, onPath } from './programs.mjs';

/** Debian puts it where only root's PATH looks. */
const findPgBouncer = () =>
  [...onPath(['pgbouncer']), '/usr/sbin/pgbouncer'].find((path) => existsSync(path));

function fromSystem() {
  installFromSystem(['pgbouncer']);
  return findPgBouncer();
}

/** Finds PgBouncer, or gets it. */
export function ensurePgBouncer() {
  return fromFirstSource(
    [findPgBouncer, fromSystem],
    'No PgBouncer was found, and none could be installed. Install it, and put it on PATH.',
  );
}
