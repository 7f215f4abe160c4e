// Installs Tallytree outside the checkout and uses it there: node scripts/check-install.mjs [tarball] [git] [NODE...]
// The git install takes the last commit, not the working tree. The first install then does the main job on each
// NODE: a version such as 22 or 24.20.0, or newest-24.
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
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { Instance } from '../test/support/instance.mjs';
import { ANSWERS, PictureServer, plainPicture } from '../test/support/picture-server.mjs';
import { ensureBrowser, QUIET_BROWSER } from './browser.mjs';
import { ensureNode, fitSqliteTo } from './nodes.mjs';
import { ROOT } from './run.mjs';

/** The oldest that we support, each later line, and one that aborts where SQLite's statements are collected. */
const NODES = ['20.19', '22', '24.20.0', 'newest-24', '26'];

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

/** A picture comes in and a webhook goes out, both by a server of ours. */
async function reachOutside(app) {
  // Any server of the store may take the message, and the earlier ones may not reach the host.
  await app.stopServers();
  const host = await PictureServer.start();
  try {
    const env = { TALLYTREE_PRIVATE_HOSTS: host.host };
    await app.run(['webhook', 'add', host.serve('/hook', ANSWERS.status(204))], { env });
    await app.out('config', 'pictureHosts', host.host);
    await app.import(
      'objects',
      `id,image\nP1,${host.serve('/a.jpg', await plainPicture())}`,
      '--map',
      'picture=image',
    );
    const { url } = await app.serve({ env });
    const picture = await fetch(`${url}/api/v1/objects/P1/picture`);
    assert.equal(picture.headers.get('content-type'), 'image/webp', await picture.text());
    for (let waited = 0; !host.paths.includes('/hook'); waited++) {
      assert.ok(waited < 300, 'no webhook came');
      await sleep(100);
    }
  } finally {
    await host.stop();
  }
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

/** Enough rows that V8 collects garbage many times, in the command and in the server's threads. */
async function importMany(app, url) {
  const rows = Array.from({ length: 50_000 }, (_, at) => `many${at},Thing ${at},HQ`);
  const created = await app.out(
    'import',
    'objects',
    app.file('many.csv', `id,name,category\n${rows.join('\n')}`),
    '--yes',
  );
  assert.match(created, /50,000 objects created/);
  const body = `object,category\n${rows.map((_, at) => `many${at},EU-ZRH`).join('\n')}`;
  const post = (path, headers) => fetch(`${url}/api/v1/${path}`, { method: 'POST', body, headers });
  const { digest } = await (await post('previews?kind=assignments')).json();
  assert.equal(
    (await post(`imports?kind=assignments&digest=${digest}`, { 'idempotency-key': 'many' })).status,
    201,
  );
  assert.match(await app.out('check'), /are right: .* 50,420 objects/);
}

async function doMainJobOn(wanted, folder) {
  const node = ensureNode(wanted);
  fitSqliteTo(node, folder);
  const app = Object.assign(new Instance({}, join(folder, 'node_modules/.bin/tallytree')), {
    node: node.program,
  });
  try {
    const server = await app.serve();
    await useInBrowser(server.url);
    await importMany(app, server.url);
    assert.deepEqual(await server.stop('SIGTERM'), [0, null], server.log);
    console.log(`The main job works on Node ${node.version}.`);
  } finally {
    await app.close();
  }
}

async function check(source, nodes) {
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
    await reachOutside(app);
    useLibrary(folder);
    assert.ok(
      existsSync(join(app.folder, 'tallytree-data/tallytree.sqlite')),
      'the data is in the working folder',
    );
    assert.deepEqual(listing(home), before, 'the package was written to');
    console.log(`The ${source} install works.`);
    // Their SQLite is about to be replaced.
    await app.close();
    for (const wanted of nodes) await doMainJobOn(wanted, folder);
  } finally {
    await app.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

const asked = process.argv.length > 2 ? process.argv.slice(2) : [...Object.keys(SOURCES), ...NODES];
const sources = asked.filter((name) => Object.hasOwn(SOURCES, name));
const nodes = asked.filter((name) => !sources.includes(name));
const [first = 'tarball', ...others] = sources;
await check(first, nodes);
for (const source of others) await check(source, []);
