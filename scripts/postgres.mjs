import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fromFirstSource, installFromCondaForge, installFromSystem, onPath } from './programs.mjs';
import { ROOT } from './run.mjs';

const OLDEST = 15;
const INITDB = process.platform === 'win32' ? 'initdb.exe' : 'initdb';
/** Debian keeps each version's server here, off PATH. */
const DEBIAN = '/usr/lib/postgresql';
export const OWN_POSTGRES = join(ROOT, 'node_modules/.cache/postgres');

/** The major version of the server in this folder: NaN if it holds the clients alone. */
function versionIn(folder) {
  const { stdout } = spawnSync(join(folder, 'postgres'), ['--version'], { encoding: 'utf8' });
  return Number(/\d+/.exec(stdout ?? '')?.[0]);
}

/** The setting, then PATH, Debian's folders and what was installed here before. */
function findPostgres() {
  if (process.env.TALLYTREE_POSTGRES_BIN) return process.env.TALLYTREE_POSTGRES_BIN;
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN) : [];
  const homes = [...versions.map((version) => join(DEBIAN, version)), OWN_POSTGRES];
  return [...onPath([INITDB]), ...homes.map((home) => join(home, 'bin', INITDB))]
    .filter((path) => existsSync(path))
    .map((path) => dirname(realpathSync(path)))
    .find((folder) => versionIn(folder) >= OLDEST);
}

/** Tried before the system's package, since it needs no root and sets up no service. */
function fromCondaForge() {
  installFromCondaForge(OWN_POSTGRES, `postgresql>=${OLDEST}`);
  return findPostgres();
}

function fromSystem() {
  installFromSystem(['postgresql']);
  return findPostgres();
}

/** Finds the folder of PostgreSQL's programs, or gets them. */
export function ensurePostgres() {
  return fromFirstSource(
    [findPostgres, fromCondaForge, fromSystem],
    `No PostgreSQL ${OLDEST} or later was found, and none could be installed. Install it or micromamba, or set TALLYTREE_POSTGRES_BIN to the folder of its initdb.`,
  );
}
