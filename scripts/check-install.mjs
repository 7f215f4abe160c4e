// Installs Tallytree outside the checkout and uses it there: node scripts/check-install.mjs [tarball] [git]
// The git install takes the last commit, not the working tree.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { Instance } from '../test/support/instance.mjs';
import { ensureBrowser, QUIET_BROWSER } from './browser.mjs';
import { ROOT } from './run.mjs';

const output = (program, args, cwd) =>
  execFileSync(program, args, {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
    maxBuffer: 1e8,
  });

const SOURCES = {
  tarball(folder) {
    output('npm', ['pack', '--silent', '--pack-destination', folder], ROOT);
    return join(
      folder,
      readdirSync(folder).find((name) => name.endsWith('.tgz')),
    );
  },
  git: () => `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`,
};

function listing(folder) {
  return readdirSync(folder, { recursive: true })
    .sort()
    .map((name) => `${name} ${statSync(join(folder, name)).mtimeMs}`);
}

async function useInBrowser(url) {
  const browser = await chromium.launch({ executablePath: ensureBrowser(), args: QUIET_BROWSER });
  try {
    const page = await browser.newPage();
    await page.goto(url, { waitUntil: 'networkidle' });
    for (const name of ['Load sample data', 'Preview the sample assignments', 'Continue'])
      await page.getByRole('button', { name }).click();
    await page.getByRole('link', { name: 'See the tree' }).click();
    await page.getByRole('gridcell', { name: '539,940.5' }).waitFor();
  } finally {
    await browser.close();
  }
}

async function useCommands(app, samples) {
  assert.match(await app.out('report'), /^- HQ, 378, /);
  assert.match(await app.out('undo', '--yes'), /Import complete/);
  await app.out('export', 'objects', '--output', 'objects.xlsx');
  assert.match(await app.out('import', 'objects', 'objects.xlsx'), /420 objects unchanged/);
  assert.equal(
    await app.out('rollup', join(samples, 'categories.csv'), join(samples, 'objects.csv')),
    await app.out('report'),
  );
  assert.match(await app.out('search', 'zurich'), /EU-ZRH/);
  assert.match(await app.out('check'), /are right/);
  await app.addUser('admin@example.com', 'admin');
  assert.equal((await fetch(`${(await app.serveTeam()).url}/api/v1/imports`)).status, 401);
}

function useLibrary(folder) {
  cpSync(join(ROOT, 'examples/tree.mjs'), join(folder, 'tree.mjs'));
  assert.match(output(process.execPath, ['tree.mjs'], folder), /^Engineering: 3 for 12\.3/);
  const typed =
    "import { buildTree } from 'tallytree';\n// @ts-expect-error A count is no text.\nconst count: string = buildTree([{ id: 'a' }]).totals('a').objects;\n";
  writeFileSync(join(folder, 'typed.mts'), typed);
  const tsc = [
    join(ROOT, 'node_modules/typescript/bin/tsc'),
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    '--types',
    'node',
    '--typeRoots',
    join(ROOT, 'node_modules/@types'),
  ];
  execFileSync(process.execPath, [...tsc, 'typed.mts'], { cwd: folder, stdio: 'inherit' });
}

async function check(source) {
  const folder = mkdtempSync(join(tmpdir(), 'tallytree-install-'));
  const home = join(folder, 'node_modules/tallytree');
  const app = new Instance({ TALLYTREE_DATA_DIR: '' }, join(folder, 'node_modules/.bin/tallytree'));
  try {
    writeFileSync(
      join(folder, 'package.json'),
      JSON.stringify({ private: true, allowScripts: { 'better-sqlite3': true } }),
    );
    output('npm', ['install', SOURCES[source](folder)], folder);
    const { devDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    assert.deepEqual(
      Object.keys(devDependencies).filter((name) => existsSync(join(folder, 'node_modules', name))),
      [],
      'tools were installed',
    );
    const before = listing(home);
    await useInBrowser((await app.serve()).url);
    await useCommands(app, join(home, 'public/samples'));
    useLibrary(folder);
    assert.ok(
      existsSync(join(app.folder, 'tallytree-data/tallytree.sqlite')),
      'the data is in the working folder',
    );
    assert.deepEqual(listing(home), before, 'the package was written to');
    console.log(`The ${source} install works.`);
  } finally {
    await app.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

for (const source of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES))
  await check(source);
