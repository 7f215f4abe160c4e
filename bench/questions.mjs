import { deepStrictEqual } from 'node:assert';
import { Instance } from '../test/support/instance.mjs';
import { newDatabase, query, startPostgres } from '../test/support/postgres.mjs';
import { ATTRIBUTES, CATEGORIES, inputFile } from './inputs.mjs';
import { median, peakMegabytes, percentile, report, timed } from './measure.mjs';
import { loadDuckDb } from './peers/duckdb-questions.mjs';
import { client } from './reads.mjs';

const OBJECTS = 1_000_000;
const LATER = 9;
const files = () => [inputFile('categories', CATEGORIES), inputFile('attributed', OBJECTS)];

/** For each `turn` another question on the same attributes, so that no answer is simply remembered. */
const QUESTIONS = {
  'filtered by site': (turn) => ({ where: [`site=Site ${turn}`], sql: { where: `site = 'Site ${turn}'` } }),
  'filtered by site and contract, and broken down by grade': (turn) => ({
    where: [`site=Site ${turn}`, 'contract=permanent'],
    by: 'grade',
    sql: { where: `site = 'Site ${turn}' and contract = 'permanent'`, by: 'grade' },
  }),
  'all but one site, broken down by grade': (turn) => ({
    where: Array.from({ length: 20 }, (_, site) => `site=Site ${site}`).toSpliced(turn, 1),
    by: 'grade',
    sql: { where: `site <> 'Site ${turn}'`, by: 'grade' },
  }),
};

async function medianOf(times, work) {
  const results = [];
  for (let turn = 1; turn <= times; turn++) results.push(await work(turn));
  return median(results);
}

/** The longest waits of a light request, sent ten times a second for as long as `work` takes. */
async function meanwhile(request, work) {
  const waits = [];
  const timer = setInterval(() => waits.push(timed(request)), 100);
  await work().finally(() => clearInterval(timer));
  return percentile(await Promise.all(waits), 0.99);
}

async function sameAsDuckDb(get, peer, { where, by, sql }) {
  const parameters = new URLSearchParams([
    ...where.map((one) => ['where', one]),
    ['by', by],
    ['format', 'json'],
  ]);
  const totals = await peer.ask(sql);
  for (const { id, parts } of JSON.parse(await get(`/api/v1/export/report?${parameters}`)).categories) {
    const ours = parts.map(({ value, objects, measures }) => [
      value,
      [objects, Math.round(measures.cost * 100)],
    ]);
    deepStrictEqual(new Map(ours), totals.get(id), `The totals of ${id} differ from DuckDB's.`);
  }
}

async function measure(label, env, runs, openPeer) {
  const app = new Instance(env);
  try {
    const [categories, objects] = files();
    await app.out('import', 'categories', categories, '--yes');
    await app.out(
      'import',
      'objects',
      objects,
      ...ATTRIBUTES.flatMap((name) => ['--attribute', name]),
      '--yes',
    );
    if (env.DATABASE_URL) await query(env.DATABASE_URL, 'vacuum analyze');
    const server = await app.serve();
    const { get, ask, treePage } = client(server.url);
    await treePage();
    await ask('trend', { category: null });
    console.log(`A million objects with ${ATTRIBUTES.length} attributes on ${label}`);

    let commits = 0;
    const commit = async () => {
      const file = `id,cost\nOBJ-0000001,${++commits}\n`;
      await app.import('objects', file, '--measure', 'cost');
    };
    /** A commit leaves nothing in the cache that could be used. */
    const afterCommit = (work) => medianOf(runs, () => commit().then(() => timed(work)));
    const later = (work) => medianOf(LATER, (turn) => timed(() => work(turn)));

    const [filtered, , widest] = Object.values(QUESTIONS);
    report('  filtered, the first after the start', await timed(() => treePage(filtered(0))), 'ms', 1000);
    if (openPeer) {
      const peer = await openPeer();
      await sameAsDuckDb(get, peer, widest(3)).finally(peer.close);
    }
    for (const [name, question] of Object.entries(QUESTIONS)) {
      report(`  ${name}`, await afterCommit(() => treePage(question(0))), 'ms', 1000);
      report('    other values after that', await later((turn) => treePage(question(turn))), 'ms', 100);
      report('    the same again', await later(() => treePage(question(LATER))), 'ms', 100);
      if (!openPeer) continue;
      const first = await medianOf(runs, async () => {
        const peer = await openPeer();
        return timed(() => peer.ask(question(0).sql)).finally(peer.close);
      });
      const peer = await openPeer();
      report('    DuckDB, the first time', first, 'ms');
      report(
        '    DuckDB, after that',
        await later((turn) => peer.ask(question(turn).sql)).finally(peer.close),
        'ms',
      );
    }

    const byEmail = () => treePage({ by: 'email' });
    report('  broken down by an attribute with a million values', await afterCommit(byEmail), 'ms', 1000);
    await commit();
    const light = () => ask('treeRows', { root: null, shown: [] });
    report('    other requests meanwhile: p99', await meanwhile(light, byEmail), 'ms', 300);
    for (const words of ['temporary', 'person999999', 'nothing']) {
      const search = () => ask('search', { query: words });
      report(`  search "${words}"`, await afterCommit(search), 'ms');
      report('    after that', await later(search), 'ms');
    }

    const sorted = async (size, orders) => {
      for (const [of, name] of orders) {
        const page = (turn = 0) =>
          ask('objectsOf', {
            category: 'CAT-0',
            order: { of, name },
            descending: turn % 2 === 0,
            after: 50 * turn,
          });
        report(`  a page by ${name}, of ${size} in one category`, await afterCommit(page), 'ms', 300);
        report('    other pages after that', await later(page), 'ms', 300);
      }
    };
    await sorted('a hundred', [['measures', 'cost']]);
    await app.out('import', 'assignments', inputFile('crowd', OBJECTS), '--yes');
    if (env.DATABASE_URL) await query(env.DATABASE_URL, 'vacuum analyze');
    await sorted('a million', [
      ['measures', 'cost'],
      ['attributes', 'started'],
      ['attributes', 'email'],
    ]);
    report("  the server's peak memory", peakMegabytes(server.pid), 'MB');
  } finally {
    await app.close();
  }
}

export async function questions(runs) {
  await measure('SQLite', {}, runs, await loadDuckDb(...files()));
}

export async function questionsOnPostgres(runs) {
  const server = await startPostgres();
  try {
    await measure('PostgreSQL', { DATABASE_URL: await newDatabase(server.url) }, runs);
  } finally {
    await server.stop();
  }
}
