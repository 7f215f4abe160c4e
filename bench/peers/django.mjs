import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, succeeds } from '../../scripts/run.mjs';
import { CATEGORIES, inputFile, WORK } from '../inputs.mjs';
import { report } from '../measure.mjs';

const FOLDER = join(WORK, 'django');
const MODULES = join(FOLDER, 'usr/lib/python3/dist-packages');
const DEBIAN = [
  'django',
  'django-import-export',
  'tablib',
  'diff-match-patch',
  'asgiref',
  'sqlparse',
  'tz',
].map((name) => `python3-${name}`);

/** Into the benchmark's own folder: Debian's packages unpacked, or else with pip. */
function install() {
  mkdirSync(FOLDER, { recursive: true });
  const quietly = { cwd: FOLDER, stdio: 'ignore' };
  if (succeeds('apt-get', ['download', ...DEBIAN], quietly)) {
    return readdirSync(FOLDER)
      .filter((name) => name.endsWith('.deb'))
      .every((name) => succeeds('dpkg-deb', ['-x', name, '.'], quietly));
  }
  return succeeds(
    'python3',
    ['-m', 'pip', 'install', '--target', MODULES, 'django-import-export==3.0.2', 'django<4'],
    quietly,
  );
}

/** Once, as it takes minutes. */
export function django() {
  if (!existsSync(join(MODULES, 'import_export')) && !install())
    return console.log('django-import-export could not be installed.');
  const database = join(FOLDER, 'store.sqlite');
  rmSync(database, { force: true });
  const files = [
    inputFile('categories', CATEGORIES),
    inputFile('objects', 100_000),
    inputFile('assignments', 100_000),
  ];
  const env = { ...process.env, PYTHONPATH: MODULES, PYTHONDONTWRITEBYTECODE: '1' };
  const [preview, commit] = JSON.parse(
    execFileSync('python3', [join(ROOT, 'bench/peers/django_import.py'), database, ...files], { env }),
  );
  const version = readdirSync(MODULES)
    .map((name) => /^django_import_export-([\d.]+\d)/.exec(name)?.[1])
    .find(Boolean);
  report(`django-import-export ${version}, tuned: dry run of 100,000`, preview, 'ms');
  report('  import', commit, 'ms');
}
