import { deepStrictEqual } from 'node:assert';
import { setTimeout as sleep } from 'node:timers/promises';
import { Instance } from '../test/support/instance.mjs';
import { newDatabase, query, startPostgres } from '../test/support/postgres.mjs';
import { ATTRIBUTES, CATEGORIES, inputFile } from './inputs.mjs';
import { median, peakMegabytes, percentile, report, timed } from './measure.mjs';
import { loadDuckDb } from './peers/duckdb-questions.mjs';
import { client } from './reads.mjs';

const OBJECTS = 1_000_000;
const LATER = 9;
/** How long a new server is left to rehearse, and how long a person looks at the tree before asking. */
const [START_MS, LOOK_MS] = [2_500, 3_000];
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
    console.log(`A million objects with ${ATTRIBUTES.length} attributes on ${label}`);

    let [server, get, ask, treePage] = [];
    /** A new server, past its start. It has no columns, since a page of the past reads none ahead. */
    const restart = async () => {
      await server?.stop();
      server = await app.serve();
      ({ get, ask, treePage } = client(server.url));
      await get('/tree?at=1');
      await ask('treemap', { root: null, figure: 0 });
      await sleep(START_MS);
    };
    const openTree = () => treePage().then(() => sleep(LOOK_MS));
    let commits = 0;
    /** Changes an object's cost and site, and adds one, so that every kept column has to change. */
    const commit = () => {
      const rows = ['OBJ-0000001', `NEW-${++commits}`].map((id) => `${id},${commits},Site ${commits % 20}`);
      return app.import(
        'objects',
        `id,cost,site\n${rows.join('\n')}`,
        '--measure',
        'cost',
        '--attribute',
        'site',
      );
    };
    const after = (prepare, work) => medianOf(runs, () => prepare().then(() => timed(work)));
    const later = (work) => medianOf(LATER, (turn) => timed(() => work(turn)));
    /** The three ways to be first. */
    const firsts = async (name, work, target) => {
      report(`  ${name}: cold`, await after(restart, work), 'ms', target);
      report(
        '    first after the tree was opened',
        await after(() => restart().then(openTree), work),
        'ms',
        target,
      );
      report('    first after a commit', await after(commit, work), 'ms', target);
    };

    const [, , widest] = Object.values(QUESTIONS);
    if (openPeer) {
      await restart();
      const peer = await openPeer();
      await sameAsDuckDb(get, peer, widest(3)).finally(peer.close);
    }
    for (const [name, question] of Object.entries(QUESTIONS)) {
      await firsts(name, () => treePage(question(0)), 1000);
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
    await firsts('broken down by a million different values', byEmail, 1000);
    await restart();
    const light = () => ask('treeRows', { root: null, shown: [] });
    report('    other requests meanwhile, cold: p99', await meanwhile(light, byEmail), 'ms', 300);
    const justOpened = () => restart().then(() => treePage());
    const ofWidest = () => treePage(widest(0));
    report(
      '  all but one site, asked just as reading ahead starts',
      await after(justOpened, ofWidest),
      'ms',
      1000,
    );
    await justOpened();
    report('    other requests meanwhile: p99', await meanwhile(light, ofWidest), 'ms', 300);
    let seed = 0;
    const moveATenth = () =>
      app.out(
        'import',
        'assignments',
        inputFile('assignments', OBJECTS / 10, { stored: OBJECTS, seed: ++seed }),
        '--yes',
      );
    report(
      '  all but one site, broken down, after 100,000 moves',
      await after(moveATenth, ofWidest),
      'ms',
      1000,
    );
    for (const words of ['temporary', 'person999999', 'nothing']) {
      const search = () => ask('search', { query: words });
      report(`  search "${words}"`, await after(commit, search), 'ms');
      report('    after that', await later(search), 'ms');
    }

    const sorted = async (size, orders) => {
      for (const [of, name] of orders) {
        const page = (turn = 0, descending = true) =>
          ask('objectsOf', {
            category: 'CAT-0',
            order: { of, name },
            descending,
            after: 50 * turn,
          });
        await firsts(`a page by ${name}, of ${size} in one category`, page, 300);
        const [down, up] = [await later(page), await later((turn) => page(turn, false))];
        report('    other pages after that, in the slower direction', Math.max(down, up), 'ms', 300);
      }
    };
    report("  the server's peak memory, with all columns and texts", peakMegabytes(server.pid), 'MB');
    await sorted('a hundred', [['measures', 'cost']]);
    await app.out('import', 'assignments', inputFile('crowd', OBJECTS), '--yes');
    if (env.DATABASE_URL) await query(env.DATABASE_URL, 'vacuum analyze');
    await sorted('a million', [
      ['measures', 'cost'],
      ['attributes', 'started'],
      ['attributes', 'email'],
    ]);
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
