import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import Database from 'better-sqlite3';
import { withPage } from './in-browser.mjs';
import { inputFile, withStore } from './inputs.mjs';
import { median, report, timed } from './measure.mjs';

const TIMES = 15;

async function medianOf(work) {
  const times = [];
  for (let at = 0; at < TIMES; at++) times.push(await timed(work));
  return median(times);
}

export function client(url) {
  const get = async (path, init) => {
    const response = await fetch(url + path, init);
    if (!response.ok) throw new Error(await response.text());
    return response.text();
  };
  const ask = async (name, input) =>
    JSON.parse(await get(`/data/query/${name}`, { method: 'POST', body: JSON.stringify(input) }));
  const treePage = async ({ where = [], by } = {}) => {
    const view = new URLSearchParams([...where.map((one) => ['where', one]), ...(by ? [['by', by]] : [])]);
    await get(`/tree?${view}`);
    await Promise.all([
      ask(by ? 'rowsByPart' : 'treeRows', { root: null, shown: [], where, by, figure: 1 }),
      ask('treemap', { root: null, figure: 0, where }),
    ]);
  };
  return { get, ask, treePage };
}

export function reads() {
  return withStore(1_000_000, async (app) => {
    const { ask, treePage } = client((await app.serve()).url);
    report('tree page with its table and map, a million objects', await medianOf(treePage), 'ms', 100);

    const database = new Database(join(app.dataDir, 'tallytree.sqlite'), { readonly: true });
    for (const query of ['lap', 'm4999', 'red lap m4999', 'red blue', 'nothing']) {
      report(`search "${query}"`, await medianOf(() => ask('search', { query })), 'ms', 100);
      const words = query.split(' ');
      const scan = database.prepare(
        `select id from objects where ${words.map(() => 'name like ?').join(' and ')} order by name limit 50`,
      );
      report('  a scan of the names', await medianOf(() => scan.all(words.map((word) => `%${word}%`))), 'ms');
    }
    database.close();

    await app.out('import', 'assignments', inputFile('crowd', 1_000_000), '--yes');
    for (const order of ['name', 'id']) {
      const page = () =>
        ask('objectsOf', { category: 'CAT-0', order, after: { words: 'smart', key: 'obj-09' } });
      report(
        `a late page by ${order}, of a million objects in one category`,
        await medianOf(page),
        'ms',
        100,
      );
    }
    const last = () =>
      ask('objectsOf', { category: 'CAT-0', order: 'id', after: { words: '', key: 'obj-0999990' } });
    report('  the last page by id', await medianOf(last), 'ms', 100);
    await app.out('import', 'categories', inputFile('categories', 200_000), '--yes');
    report(
      'tree page with 200,000 categories: the first after they change',
      await timed(treePage),
      'ms',
      400,
    );
    await app.import('assignments', 'object,category\nOBJ-0000001,CAT-77');
    report('  the first after a move', await timed(treePage), 'ms');
    report('  later ones', await medianOf(treePage), 'ms', 100);
  });
}

export function size() {
  return withStore(0, async (app) => {
    const { url } = await app.serve();
    const bytes = await withPage(async (page) => {
      const scripts = [];
      page.on(
        'response',
        (response) => response.request().resourceType() === 'script' && scripts.push(response.body()),
      );
      await page.goto(url);
      await page.waitForLoadState('networkidle');
      return (await Promise.all(scripts)).reduce((sum, script) => sum + gzipSync(script).length, 0);
    });
    report('JavaScript for the first page, gzipped', bytes / 1000, 'kB', 200);
  });
}
