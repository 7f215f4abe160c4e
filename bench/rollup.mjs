// Measures `tallytree rollup` on seeded input, beside DuckDB.
//   node bench/rollup.mjs [--file plain]... [--rows N] [--runs 5] [--threads N] [--no-peer] [--pipe 500000000]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createWriteStream, existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { DUCKDB, installDuckDb } from './peers/duckdb.mjs';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const WORK = join(ROOT, 'bench', '.work', 'rollup');
const CATEGORIES = 10_000;
const PIPE_BATCH = 1_000_000;

const { values: options } = parseArgs({
  options: {
    file: { type: 'string', multiple: true },
    rows: { type: 'string' },
    threads: { type: 'string' },
    runs: { type: 'string', default: '5' },
    'no-peer': { type: 'boolean' },
    pipe: { type: 'string' },
  },
});

function randomBelow(seed) {
  let state = seed;
  return (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % limit;
  };
}

function categoriesText() {
  const random = randomBelow(1);
  const parentOf = (at) => (at < 10 ? 'null' : random(at) + 1);
  return Array.from({ length: CATEGORIES }, (_, at) => `${at + 1},${parentOf(at)},Org ${at + 1}\n`).join('');
}

const digits = (random, count) => String(random(10 ** count)).padStart(count, '0');
const cents = (random) => `${random(100_000)}.${digits(random, 2)}`;

/** A file of named objects with an amount each. `type` and `more` are how DuckDB is told to read the amounts. */
function amountsFile({
  name = (row) => `Item ${row}`,
  amount = cents,
  quote = '',
  type = 'decimal(18, 2)',
  more = '',
}) {
  const line = (cells) => `${quote}${cells.join(`${quote},${quote}`)}${quote}\n`;
  return {
    rows: 3_000_000,
    header: line(['id', 'name', 'category', 'amount']),
    line: (random, row) => line([`A${row}`, name(row), random(CATEGORIES) + 1, amount(random)]),
    query: `select category::int, count(*), sum(amount) from read_csv(FILE, types = {amount: '${type}'}${more}) group by 1`,
  };
}

const FILES = {
  plain: amountsFile({}),
  quoted: amountsFile({ quote: '"' }),
  'line-breaks': amountsFile({ name: (row) => (row % 100 === 50 ? `"Item\n${row}"` : `Item ${row}`) }),
  grouped: amountsFile({
    amount: (random) => `"${cents(random).replace(/\B(?=\d{3}\.)/, ',')}"`,
    more: ", thousands = ','",
  }),
  // Both round each amount to nine decimals, half away from zero, before they add.
  'long-decimals': amountsFile({
    amount: (random) => `${random(100_000)}.${digits(random, 5)}${digits(random, 6)}`,
    type: 'decimal(18, 9)',
  }),
  headerless: {
    rows: 10_000_000,
    header: '',
    line: (random) => `${random(1e8)},${random(CATEGORIES) + 1},${random(1000) + 1},${random(1e9)}\n`,
    query:
      'select column1::int, count(*), sum(column2), sum(column3) from read_csv(FILE, header = false) group by 1',
  },
};

function* objectPieces({ header, line }, rows) {
  const random = randomBelow(2);
  yield header;
  for (let done = 0; done < rows; done += 10_000) {
    let piece = '';
    for (let row = done; row < Math.min(rows, done + 10_000); row++) piece += line(random, row);
    yield piece;
  }
}

// Runs before the measured program, and reports its use of the machine as it exits.
const METER = `data:text/javascript,import { writeSync } from 'node:fs'; import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

async function measure(args, input) {
  const start = performance.now();
  const child = spawn(process.execPath, ['--import', METER, ...args], {
    stdio: [input ? 'pipe' : 'ignore', 'pipe', 'pipe', 'pipe'],
  });
  const [report, errors, usage, [status]] = await Promise.all([
    ...child.stdio.slice(1).map(text),
    once(child, 'exit'),
    input && pipeline(Readable.from(input), child.stdin),
  ]);
  if (status !== 0) throw new Error(`${args.join(' ')} failed: ${errors}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(usage);
  const seconds = (performance.now() - start) / 1000;
  return { report, seconds, cpu: (userCPUTime + systemCPUTime) / 1e6, megabytes: (maxRSS * 1024) / 1e6 };
}

// The same report from the same files: DuckDB groups the rows, and a few lines walk the tree.
const PEER = `
import { DuckDBInstance } from '${DUCKDB}';
const db = await (await DuckDBInstance.create()).connect();
const query = async (sql) => (await db.runAndReadAll(sql)).getRows();
const [categories, objects] = process.argv.slice(2, 4).map((path) => "'" + path.replaceAll("'", "''") + "'");
const groups = await query(process.argv[4].replace('FILE', () => objects));
const own = new Map(groups.map(([id, ...totals]) => [id, totals.map((total) => total.value ?? total)]));
const scales = groups[0].slice(1).map((total) => total.scale ?? 0);
function shortest(total, place) {
  if (scales[place] === 0) return total;
  const digits = String(total).padStart(scales[place] + 1, '0');
  return (digits.slice(0, -scales[place]) + '.' + digits.slice(-scales[place])).replace(/[.]?0*$/, '');
}
const children = new Map();
for (const [id, parent] of await query(\`select column0::int, column1::int from read_csv(\${categories}, header = false, nullstr = 'null')\`))
  children.set(parent, [...(children.get(parent) ?? []), id]);
const lines = [];
function walk(id, indent) {
  const at = lines.push('') - 1;
  let totals = own.get(id) ?? scales.map(() => 0n);
  for (const child of children.get(id) ?? []) totals = walk(child, indent + '  ').map((sum, place) => sum + totals[place]);
  lines[at] = indent + '- ' + [id, ...totals.map(shortest)].join(', ') + '\\n';
  return totals;
}
for (const root of children.get(null)) walk(root, '');
process.stdout.write(lines.join(''));
`;

function installPeer() {
  writeFileSync(join(WORK, 'duckdb.mjs'), PEER);
  return installDuckDb(WORK);
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const threads = options.threads ? ['--threads', options.threads] : [];
const tallytree = (...args) => [join(ROOT, 'bin', 'tallytree.js'), 'rollup', ...args, ...threads];
const shown = ({ seconds, cpu, megabytes }) =>
  `${seconds.toFixed(2)} s, ${cpu.toFixed(2)} s of CPU, ${Math.round(megabytes)} MB`;

async function compare(categories, kind) {
  const file = FILES[kind];
  if (!file) throw new Error(`--file must be one of ${Object.keys(FILES).join(', ')}.`);
  const rows = Number(options.rows ?? file.rows);
  const objects = join(WORK, `${kind}-${rows}.csv`);
  if (!existsSync(objects)) {
    await pipeline(Readable.from(objectPieces(file, rows)), createWriteStream(`${objects}.partial`));
    renameSync(`${objects}.partial`, objects);
  }
  const programs = { tallytree: tallytree(categories, objects) };
  if (hasPeer) programs.DuckDB = [join(WORK, 'duckdb.mjs'), categories, objects, file.query];
  const results = Object.fromEntries(Object.keys(programs).map((name) => [name, []]));
  // By turns, so that whatever else the machine does falls on all alike.
  for (let run = 0; run < Number(options.runs); run++)
    for (const [name, args] of Object.entries(programs)) results[name].push(await measure(args));

  const reports = Object.values(results).flatMap((runs) => runs.map(({ report }) => report));
  if (new Set(reports).size > 1) throw new Error(`The reports of the ${kind} file differ.`);
  console.log(
    `${kind}: ${rows.toLocaleString('en-US')} rows, the median of ${options.runs} runs; all reports are equal`,
  );
  const middle = (name) =>
    Object.fromEntries(
      ['seconds', 'cpu', 'megabytes'].map((key) => [key, median(results[name].map((run) => run[key]))]),
    );
  for (const name of Object.keys(results)) {
    const ratio = results.DuckDB
      ? `, ${(middle(name).seconds / middle('DuckDB').seconds).toFixed(2)} times DuckDB's time`
      : '';
    console.log(`  ${name}: ${shown(middle(name))}${name === 'DuckDB' ? '' : ratio}`);
  }
}

/** One batch of rows over and over, since making new ones would take longer than adding them up. */
async function pipe(categories, rows) {
  const batchOf = (size) => Buffer.from([...objectPieces(FILES.headerless, size)].join(''));
  const batches = [
    ...Array(Math.floor(rows / PIPE_BATCH)).fill(batchOf(PIPE_BATCH)),
    batchOf(rows % PIPE_BATCH),
  ];
  const result = await measure(tallytree(categories, '-'), batches);
  const counted = [...result.report.matchAll(/^- \d+, (\d+)/gm)].reduce(
    (sum, [, count]) => sum + Number(count),
    0,
  );
  if (counted !== rows) throw new Error(`The report counts ${counted} of ${rows} rows.`);
  const gigabytes = batches.reduce((sum, { length }) => sum + length, 0) / 1e9;
  console.log(
    `${rows.toLocaleString('en-US')} rows (${gigabytes.toFixed(1)} GB) through a pipe: ${shown(result)}`,
  );
}

mkdirSync(WORK, { recursive: true });
const categories = join(WORK, 'categories.csv');
writeFileSync(categories, categoriesText());
console.log(
  `tallytree rollup on ${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.versions.node}`,
);
const hasPeer = !options.pipe && !options['no-peer'] && installPeer();
if (options.pipe) await pipe(categories, Number(options.pipe));
else for (const kind of options.file ?? Object.keys(FILES)) await compare(categories, kind);
