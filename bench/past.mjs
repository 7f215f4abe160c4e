import { Instance } from '../test/support/instance.mjs';
import { newDatabase, query, startPostgres } from '../test/support/postgres.mjs';
import { fill, monthFile } from './inputs.mjs';
import { median, report, timed } from './measure.mjs';

const MONTHS = 24;
/** The categories and the objects are imports 1 and 2. */
const [FIRST, LAST] = [2, 2 + MONTHS];

/** Totals are worked out from the nearer end of the history, so this month's cost most. */
const MIDDLE = FIRST + 10;

const COMMANDS = [
  ['report', '--at', FIRST],
  ['report', '--at', MIDDLE],
  ['compare', MIDDLE - 1, MIDDLE],
  ['compare', LAST - 1, LAST],
  ['compare', FIRST],
];

async function medianOf(runs, work) {
  const times = [];
  for (let run = 0; run < runs; run++) times.push(await work());
  return median(times);
}

/** Each on a new server, 2.5 s after its start. */
async function trendTimes(app) {
  const server = await app.serve();
  const trendOf = (category) =>
    timed(async () => {
      const response = await fetch(`${server.url}/api/v1/trend?category=${category}`);
      if (!response.ok) throw new Error(await response.text());
      await response.text();
    });
  // This waits for the threads' start.
  await fetch(`${server.url}/api/v1/search?q=none`);
  await new Promise((resolve) => setTimeout(resolve, 2500));
  const times = [await trendOf('CAT-0'), await trendOf('CAT-1')];
  await server.stop();
  return times;
}

async function measure(label, env, objects, runs) {
  const app = new Instance(env);
  const scale = objects > 100_000 ? 12 : 1;
  try {
    await fill(app, objects);
    for (let month = 1; month <= MONTHS; month++)
      await app.out('import', 'objects', monthFile(objects, month), '--keep-blanks', '--yes');
    if (env.DATABASE_URL) await query(env.DATABASE_URL, 'vacuum analyze');
    console.log(`${objects.toLocaleString('en')} objects and ${MONTHS} months on ${label}`);
    for (const args of [['report'], ...COMMANDS]) {
      const time = await medianOf(runs, () => timed(() => app.out(...args)));
      report(`  ${args.join(' ')}`, time, 'ms', args.length > 1 ? 1000 * scale : undefined);
    }
    const trends = [];
    for (let run = 0; run < runs; run++) trends.push(await trendTimes(app));
    for (const [at, name] of ["a root's trend, the first after the server's start", "another's"].entries())
      report(`  ${name}`, median(trends.map((times) => times[at])), 'ms', 300 * scale);
  } finally {
    await app.close();
  }
}

export async function past(runs) {
  await measure('SQLite', {}, 100_000, runs);
  const server = await startPostgres();
  try {
    await measure('PostgreSQL', { DATABASE_URL: await newDatabase(server.url) }, 100_000, runs);
  } finally {
    await server.stop();
  }
}

export function pastMillion(runs) {
  return measure('SQLite', {}, 1_000_000, runs);
}
