// Finding and installing the programs that the tests need beside Node.
import { delimiter, join } from 'node:path';
import { succeeds } from './run.mjs';

/** Where programs of these names would be, by PATH. */
export const onPath = (names) =>
  (process.env.PATH ?? '').split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));

/** Installs Debian's packages, if this is root. Each group by itself, so that one may be missing. */
export function installFromSystem(...groups) {
  if (process.getuid?.() !== 0 || !succeeds('apt-get', ['update', '-qq'])) return;
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  for (const names of groups)
    succeeds('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...names], { env });
}

/** Installs a package of conda-forge's into a folder of its own, if micromamba is here. */
export function installFromCondaForge(folder, wanted, options) {
  const channel = ['--override-channels', '-c', 'conda-forge'];
  succeeds('micromamba', ['create', '-y', '-q', '-p', folder, ...channel, wanted], options);
}

/** The place that the first of the sources gives. The later ones are not tried, since they install. */
export function fromFirstSource(sources, failure) {
  for (const source of sources) {
    const place = source();
    if (place) return place;
  }
  throw new Error(failure);
}
