import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { Instance } from '../test/support/instance.mjs';
import { newDatabase, query, startPostgres } from '../test/support/postgres.mjs';
import { openImport, openPage, scrollThrough, timeContinue, timePreview, withPage } from './in-browser.mjs';
import { fill, inputFile, withStore } from './inputs.mjs';
import { medians, peakMegabytes, percentile, report, timed } from './measure.mjs';
import { withSpreadsheetImport } from './peers/spreadsheet-import.mjs';

/** The times of other people's requests, ten a second, for as long as `work` lasts. */
async function othersDuring(url, work) {
  const paths = [
    '/api/v1/categories/CAT-9',
    '/api/v1/search?q=red+lap',
    '/api/v1/objects/OBJ-0000007',
    '/tree',
  ];
  const ask = (path) => timed(async () => (await fetch(url + path)).text());
  for (const path of paths) await ask(path);
  let busy = true;
  const result = work().finally(() => {
    busy = false;
  });
  const times = [];
  for (let at = 0; busy; at++) {
    times.push(ask(paths[at % paths.length]));
    await sleep(100);
  }
  return [await result, await Promise.all(times)];
}

/** Both steps in a new browser, against a new server. */
async function bothSteps(app, file, { others = false, open = openImport } = {}) {
  const server = await app.serve();
  return withPage(async (page, tabPeak) => {
    await open(page, server.url);
    const preview = await timePreview(page, file);
    await scrollThrough(page);
    const [commit, times] = others
      ? await othersDuring(server.url, () => timeContinue(page))
      : [await timeContinue(page), [0]];
    const longest = await page.evaluate(() => window.longestTask);
    return {
      preview,
      commit,
      longest,
      p99: percentile(times, 0.99),
      tab: await tabPeak(),
      server: peakMegabytes(server.pid),
    };
  });
}

/** One prepared `update` for each pair, in one transaction: on Tallytree's own table, and on one with nothing but a key. */
async function bareUpdates(app, file) {
  const pairs = readFileSync(file, 'utf8')
    .toLowerCase()
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));
  const database = new Database(join(app.dataDir, 'tallytree.sqlite'));
  database.exec(
    'pragma synchronous = full; create table plain (key text primary key, category integer); insert into plain select key, category from objects',
  );
  const seqs = new Map(database.prepare('select key, seq from categories').raw().all());
  const update = (table) => {
    const statement = database.prepare(`update ${table} set category = ? where key = ?`);
    return timed(
      database.transaction(() => pairs.map(([key, category]) => statement.run(seqs.get(category), key))),
    );
  };
  const times = { own: await update('objects'), plain: await update('plain') };
  database.close();
  return times;
}

/**
 * One import after another on one server, each from a newly loaded page. The first is told apart.
 * `beside` gives more times for each file, so that they are taken in the same minute on a machine whose speed drifts.
 */
function inARow(stored, rows, count, beside = async (_file) => ({})) {
  return withStore(stored, async (app) => {
    const { url } = await app.serve();
    return withPage(async (page) => {
      const all = [];
      for (let seed = 1; seed <= count + 1; seed++) {
        await openImport(page, url);
        const file = inputFile('assignments', rows, { stored, seed });
        const preview = await timePreview(page, file);
        const commit = await timeContinue(page);
        const longest = await page.evaluate(() => window.longestTask);
        // The server empties its log after a commit, which would slow the next measurement.
        await sleep(1000);
        all.push({ preview, commit, longest, ...(await beside(file)) });
      }
      return {
        first: all[0],
        later: await medians(count, (at) => all[at + 1]),
        longest: Math.max(...all.map(({ longest }) => longest)),
      };
    });
  });
}

function reportSteps(label, { first, later, longest }, target) {
  for (const [step, name] of [
    ['preview', 'file dropped → full preview'],
    ['commit', 'Continue → receipt'],
  ]) {
    report(`${label}: ${name}`, later[step], 'ms', target);
    report("  the first after the server's start", first[step], 'ms', target);
  }
  report('  longest task on the main thread (0: none reached 50 ms)', longest, 'ms', 100);
}

export async function hundredThousand(runs) {
  const bare = (file) => withStore(100_000, (app) => bareUpdates(app, file));
  const times = await inARow(100_000, 100_000, runs * 2 + 1, bare);
  const steps = times.later;
  reportSteps('100,000 assignments', times, 1500);
  report('  a bare row-by-row update of the same table', steps.own, 'ms');
  report('  both steps over that', (steps.preview + steps.commit) / steps.own, '×', 2);
  report('  a bare row-by-row update of a table with only a key', steps.plain, 'ms');
  report('  both steps over that', (steps.preview + steps.commit) / steps.plain, '×');
}

export async function million(runs) {
  const file = inputFile('assignments', 1_000_000);
  const steps = await medians(runs, () => withStore(1_000_000, (app) => bothSteps(app, file)));
  report('1,000,000 assignments: file dropped → full preview', steps.preview, 'ms', 10_000);
  report('1,000,000 assignments: Continue → receipt', steps.commit, 'ms', 10_000);
  report("  the server's peak memory", steps.server, 'MB', 1000);
  report("  the tab's peak memory", steps.tab, 'MB', 1000);
  report('  longest task on the main thread (0: none reached 50 ms)', steps.longest, 'ms', 100);
  const { p99 } = await medians(runs, () =>
    withStore(1_000_000, (app) => bothSteps(app, file, { others: true })),
  );
  report('  other requests during the commit, p99', p99, 'ms', 300);
}

export async function thousand(runs) {
  reportSteps('1,000 into a million objects', await inARow(1_000_000, 1000, runs * 2 + 1), 250);
}

/** The first import after a start, which the rehearsals are for. Each run has a new server and a new browser. */
export async function first(runs) {
  for (const rows of [1000, 100_000]) {
    const file = inputFile('assignments', rows, { stored: 100_000 });
    const steps = await medians(runs * 2 + 1, () => withStore(100_000, (app) => bothSteps(app, file)));
    report(
      `${rows.toLocaleString('en')} into 100,000 objects, on a new server: preview`,
      steps.preview,
      'ms',
    );
    report('  Continue', steps.commit, 'ms');
  }
}

/** The same where the file is the page's first sign of one, so that its worker starts only then. */
export function cold(runs) {
  const file = inputFile('assignments', 100_000);
  return withSpreadsheetImport(async (timeFile) => {
    const { preview, commit, peer } = await medians(runs * 2 + 1, async () => ({
      ...(await withStore(100_000, (app) => bothSteps(app, file, { open: openPage }))),
      peer: (await timeFile(file)).time,
    }));
    report('100,000 assignments, on a new server, with no head start: preview', preview, 'ms', 1000);
    report('  react-spreadsheet-import, to its validated table', peer, 'ms');
    report('  Continue', commit, 'ms', 800);
  });
}

export async function postgres(runs) {
  const server = await startPostgres();
  try {
    const steps = await medians(runs, async () => {
      const app = new Instance({ DATABASE_URL: await newDatabase(server.url) });
      try {
        await fill(app, 100_000);
        // As in a store that has stood for a while: otherwise this would run during the measurement.
        await query(app.env.DATABASE_URL, 'vacuum analyze');
        return await bothSteps(app, inputFile('assignments', 100_000));
      } finally {
        await app.close();
      }
    });
    report('100,000 assignments on PostgreSQL: preview', steps.preview, 'ms', 4000);
    report('100,000 assignments on PostgreSQL: Continue', steps.commit, 'ms', 4000);
  } finally {
    await server.stop();
  }
}
