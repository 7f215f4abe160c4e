import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { inputFile, withStore } from './inputs.mjs';
import { medians, peakMegabytes, report, timed } from './measure.mjs';

const MILLION = 1_000_000;

/** SQLite alone takes rows that are in memory already, and then makes an index of ids and one of categories. */
async function bareLoad(app, file) {
  const rows = readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));
  const database = new Database(join(app.dataDir, 'bare.sqlite'));
  database.exec(`pragma journal_mode = wal; pragma synchronous = full; pragma cache_size = -64000;
    create table bare (id text, name text, category text, cost text)`);
  const insert = database.prepare('insert into bare values (?, ?, ?, ?)');
  const time = await timed(
    database.transaction(() => {
      for (const row of rows) insert.run(row);
      database.exec(
        'create unique index by_id on bare (id); create index by_category on bare (category, name)',
      );
    }),
  );
  database.close();
  return time;
}

/** A whole command's time, and its peak memory as it was last seen. */
async function command(app, ...args) {
  let peak = 0;
  const time = await timed(async () => {
    const child = app.spawn([...args, '--yes']);
    const watch = setInterval(() => {
      peak = peakMegabytes(child.pid) || peak;
    }, 100);
    const [status] = await once(child, 'close');
    clearInterval(watch);
    if (status !== 0) throw new Error(`tallytree ${args.join(' ')} exited with ${status}.`);
  });
  return { time, peak };
}

/** A million objects by the command line: created, moved, and moved back. */
export async function load(runs) {
  const [objects, moves] = [inputFile('objects', MILLION), inputFile('assignments', MILLION)];
  const times = await medians(runs, () =>
    withStore(0, async (app) => {
      const bare = await bareLoad(app, objects);
      const { time: created, peak } = await command(app, 'import', 'objects', objects);
      const { time: moved } = await command(app, 'import', 'assignments', moves);
      const { time: undone } = await command(app, 'undo');
      return { bare, created, peak, moved, undone };
    }),
  );
  report('a bare load of 1,000,000 rows into SQLite, with two indexes', times.bare, 'ms');
  for (const [label, time, target] of [
    ['1,000,000 new objects by `import --yes`', times.created, 4],
    ['moving them all', times.moved, 2.5],
    ['undoing that', times.undone, 2.5],
  ]) {
    report(label, time, 'ms');
    report('  over the bare load', time / times.bare, '×', target);
  }
  report('the peak memory for the new objects', times.peak, 'MB', 700);
}
