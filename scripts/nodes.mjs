// Other versions of Node, for the install test.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fromFirstSource, installFromCondaForge } from './programs.mjs';
import { ROOT, succeeds } from './run.mjs';

/** Node's own builds, with their headers, as packed for npm. It has every version, and conda-forge only some. */
const NPM_PACKAGE = `node-${process.platform}-${process.arch}`;

function newestOf(line) {
  const listed = execFileSync('npm', ['view', `${NPM_PACKAGE}@${line}`, 'version', '--json'], {
    encoding: 'utf8',
  });
  return [JSON.parse(listed)]
    .flat()
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .at(-1);
}

function nodeIn(home) {
  const program = join(home, 'bin/node');
  const { status, stdout } = spawnSync(program, ['--print', 'process.versions.node'], { encoding: 'utf8' });
  return status === 0 ? { home, program, version: stdout.trim() } : undefined;
}

/** Gets a Node by its version or the start of one, such as `22`. `newest-24` is the last release of that line. */
export function ensureNode(wanted) {
  if (!/^(newest-)?\d+(\.\d+){0,2}$/.test(wanted)) throw new Error(`${wanted} is no version of Node.`);
  const version = wanted.startsWith('newest-') ? newestOf(wanted.slice('newest-'.length)) : wanted;
  const folder = join(ROOT, 'node_modules/.cache/node', version);
  const [conda, npm] = [join(folder, 'conda'), join(folder, 'npm')];
  const find = () => nodeIn(conda) ?? nodeIn(join(npm, 'node_modules', NPM_PACKAGE));
  const fromCondaForge = () => {
    // In silence, since a missing version is usual.
    installFromCondaForge(conda, `nodejs=${version}`, { stdio: 'ignore' });
    return find();
  };
  const fromNpm = () => {
    mkdirSync(npm, { recursive: true });
    succeeds('npm', [
      'install',
      '--silent',
      '--ignore-scripts',
      '--prefix',
      npm,
      `${NPM_PACKAGE}@${version}`,
    ]);
    return find();
  };
  return fromFirstSource(
    [find, fromCondaForge, fromNpm],
    `Node ${version} could be had neither from conda-forge, by micromamba, nor as the npm package ${NPM_PACKAGE}.`,
  );
}

/** Makes the better-sqlite3 that is installed in a project fit that Node. */
export function fitSqliteTo({ home, program }, project) {
  const cwd = join(project, 'node_modules/better-sqlite3');
  const [compiled, addon] = ['build/Release/sqlite3.a', 'build/Release/better_sqlite3.node'];
  if (process.platform !== 'linux' || !existsSync(join(cwd, compiled))) {
    const env = {
      ...process.env,
      PATH: dirname(program) + delimiter + process.env.PATH,
      npm_config_nodedir: home,
    };
    execFileSync('npm', ['rebuild', 'better-sqlite3'], { cwd: project, env, stdio: 'inherit' });
    return;
  }
  // SQLite itself takes minutes to compile and knows nothing of Node. Its binding takes seconds.
  rmSync(join(cwd, addon));
  const flags =
    '-std=c++20 -O1 -w -fPIC -shared -fno-rtti -fno-exceptions -Wl,-Bsymbolic -Wl,--exclude-libs,ALL';
  const defines = '-DNDEBUG -DBUILDING_NODE_EXTENSION -DNODE_GYP_MODULE_NAME=better_sqlite3';
  const inputs = [`-I${join(home, 'include/node')}`, '-Ideps/sqlite3', 'src/better_sqlite3.cpp', compiled];
  execFileSync(process.env.CXX ?? 'g++', [...`${flags} ${defines}`.split(' '), ...inputs, '-o', addon], {
    cwd,
    stdio: 'inherit',
  });
}
