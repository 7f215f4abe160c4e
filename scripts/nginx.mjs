import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fromFirstSource, installFromCondaForge, installFromSystem, onPath } from './programs.mjs';
import { ROOT } from './run.mjs';

/** Debian keeps it here, off an ordinary user's PATH. */
const DEBIAN = '/usr/sbin/nginx';
const OWN_NGINX = join(ROOT, 'node_modules/.cache/nginx');

/** The setting, then PATH, Debian's place and what was installed here before. */
function findNginx() {
  if (process.env.TALLYTREE_NGINX) return process.env.TALLYTREE_NGINX;
  return [...onPath(['nginx']), DEBIAN, join(OWN_NGINX, 'sbin/nginx')].find((path) => existsSync(path));
}

/** Tried before the system's package, since it needs no root and sets up no service. */
function fromCondaForge() {
  installFromCondaForge(OWN_NGINX, 'nginx');
  return findNginx();
}

function fromSystem() {
  installFromSystem(['nginx']);
  return findNginx();
}

/** Finds the nginx program, or gets it. */
export function ensureNginx() {
  return fromFirstSource(
    [findNginx, fromCondaForge, fromSystem],
    'No nginx was found, and none could be installed. Install it or micromamba, or set TALLYTREE_NGINX to the program.',
  );
}
