import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as XLSX from '@e965/xlsx';
import { Instance, ROOT } from '../test/support/instance.mjs';

export const WORK = join(ROOT, 'bench/.work');
mkdirSync(WORK, { recursive: true });

export const CATEGORIES = 10_000;

/** Whole numbers below a bound, the same for the same seed. */
export function seeded(seed) {
  let state = seed;
  return (bound) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % bound;
  };
}

function shuffled(count, random) {
  const order = Array.from({ length: count }, (_, at) => at);
  for (let at = count - 1; at > 0; at--) {
    const other = random(at + 1);
    [order[at], order[other]] = [order[other], order[at]];
  }
  return order;
}

const ADJECTIVES =
  'red blue green small large light heavy spare used new steel oak quiet rapid plain smart'.split(' ');
const NOUNS =
  'laptop phone desk chair lamp cable monitor printer router server tablet camera drill van shelf scanner'.split(
    ' ',
  );

const objectId = (at) => `OBJ-${String(at).padStart(7, '0')}`;
const categoryId = (at) => `CAT-${at}`;

export const ATTRIBUTES = ['contract', 'email', 'grade', 'started', 'site'];
const CONTRACTS = ['permanent', 'permanent', 'temporary', 'contractor'];

/** Each makes the header and the rows. `stored` is the number of objects in the store that it is meant for. */
const FILES = {
  categories: (count, random) => [
    'id,parent,name',
    // Each has up to eight children.
    shuffled(count, random).map(
      (at) => `${categoryId(at)},${at < 8 ? '' : categoryId((at >> 3) - 1)},${NOUNS[random(16)]} team ${at}`,
    ),
  ],
  objects: (count, random) => [
    'id,name,category,cost',
    shuffled(count, random).map(
      (at) =>
        `${objectId(at)},${ADJECTIVES[random(16)]} ${NOUNS[random(16)]} m${random(5000)},${categoryId(random(CATEGORIES))},${random(5000)}.${random(99) + 1}`,
    ),
  ],
  attributed: (count, random) => {
    const [header, rows] = FILES.objects(count, random);
    const day = () => new Date(Date.UTC(2016, 0, 1 + random(3000))).toISOString().slice(0, 10);
    const texts = (at) => [
      CONTRACTS[random(4)],
      `person${at}@example.com`,
      `G${random(9) + 1}`,
      day(),
      `Site ${random(20)}`,
    ];
    return [`${header},${ATTRIBUTES}`, rows.map((row, at) => `${row},${texts(at)}`)];
  },
  assignments: (count, random, stored = count) => [
    'object,category',
    shuffled(stored, random)
      .slice(0, count)
      .map((at) => `${objectId(at)},${categoryId(random(CATEGORIES))}`),
  ],
  crowd: (count, random) => [
    'object,category',
    shuffled(count, random).map((at) => `${objectId(at)},${categoryId(0)}`),
  ],
  conflicts: (count, random) => [
    'object,category',
    shuffled(count, random).map((at) => `${objectId(at >> 1)},${categoryId(at % CATEGORIES)}`),
  ],
  unknown: (count, random) => [
    'object,category',
    shuffled(count, random).map((at) => `GONE-${at},${categoryId(random(CATEGORIES))}`),
  ],
};

/** The path of a seeded file, made on first use. */
export function inputFile(kind, count, { stored, seed = 1 } = {}) {
  const path = join(WORK, `${kind}-${count}-${stored ?? count}-${seed}.csv`);
  if (!existsSync(path)) {
    const [header, rows] = FILES[kind](count, seeded(seed * 7919 + kind.length), stored);
    writeFileSync(path, `${header}\n${rows.join('\n')}\n`);
  }
  return path;
}

/** The path of a seeded sheet: an id, a name and three levels, then amounts, dates, flags, codes and words in turn. */
export function sheetFile(rows, columns) {
  const path = join(WORK, `sheet-${rows}-${columns}.csv`);
  const random = seeded(rows + columns);
  const others = [
    () => `${random(5000)}.${random(90) + 10}`,
    () => `2026-0${random(9) + 1}-1${random(9)}`,
    () => (random(2) ? 'yes' : 'no'),
    () => `X${random(90_000)}`,
    () => ADJECTIVES[random(16)],
  ];
  const lineOf = (at) => {
    const team = random(400);
    const levels = [`Area ${NOUNS[team % 8]}`, `Group ${team % 40}`, `Crew ${team}`];
    const rest = Array.from({ length: columns - 5 }, (_, column) => others[column % 5]());
    return [objectId(at), `${ADJECTIVES[random(16)]} ${NOUNS[random(16)]} m${at}`, ...levels, ...rest].join();
  };
  const header = Array.from({ length: columns }, (_, at) => `col${at + 1}`);
  if (!existsSync(path)) writeFileSync(path, `${header}\n${shuffled(rows, random).map(lineOf).join('\n')}\n`);
  return path;
}

/** The path of a CSV file's copy as a workbook, with its texts shared as Excel has them. */
export function asWorkbook(csv) {
  const path = csv.replace(/csv$/, 'xlsx');
  if (existsSync(path)) return path;
  const cellsOf = (line) => line.split(',').map((text) => (/^[\d.]+$/.test(text) ? Number(text) : text));
  const rows = readFileSync(csv, 'utf8').trim().split('\n').map(cellsOf);
  const book = XLSX.utils.book_new(XLSX.utils.aoa_to_sheet(rows, { dense: true }));
  writeFileSync(path, XLSX.write(book, { type: 'buffer', bookSST: true, compression: true }));
  return path;
}

/** The path of a month's file, which changes a tenth of the objects: most in cost, some in category, and a few are new. */
export function monthFile(objects, month) {
  const path = join(WORK, `month-${objects}-${month}.csv`);
  if (existsSync(path)) return path;
  const random = seeded(month * 7919 + 13);
  const rows = shuffled(objects, random)
    .slice(0, objects / 10)
    .map((at, row) => {
      const id = row % 50 === 0 ? `NEW-${month}-${row}` : objectId(at);
      const category = row % 2 === 0 ? categoryId(random(CATEGORIES)) : '';
      return `${id},${category},${random(5000)}.${random(99) + 1}`;
    });
  writeFileSync(path, `id,category,cost\n${rows.join('\n')}\n`);
  return path;
}

export async function fill(app, objects) {
  await app.out('import', 'categories', inputFile('categories', CATEGORIES), '--yes');
  if (objects > 0) await app.out('import', 'objects', inputFile('objects', objects), '--yes');
}

const masters = new Map();

/** Runs `work` on a fresh copy of a SQLite store with 10,000 categories and this many objects, all assigned. */
export async function withStore(objects, work) {
  if (!masters.has(objects)) {
    masters.set(objects, new Instance());
    await fill(masters.get(objects), objects);
  }
  const app = new Instance();
  cpSync(masters.get(objects).dataDir, app.dataDir, { recursive: true });
  // Or the first commit would wait for the copy to reach the disk.
  spawnSync('sync');
  try {
    return await work(app);
  } finally {
    await app.close();
  }
}

export async function dropStores() {
  for (const master of masters.values()) await master.close();
}
