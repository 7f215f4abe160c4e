import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { caselessKey } from '@/lib/base/ids';
import { openFile } from '@/lib/detect/open-file';
import { NO_STORE } from '@/lib/detect/store-hints';
import { check } from '@/lib/service/upkeep/check/check';
import { newService } from '../support/stores';
import { EXPORTS, seeded } from './exports';

/** For each path of names, its count of objects and its sum in cents. */
function expectedTotals(records) {
  const totals = {};
  for (const { path, cents } of records) {
    for (let depth = 1; depth <= path.length; depth++) {
      const [objects, sum] = totals[path.slice(0, depth).join(' > ')] ?? [0, 0];
      totals[path.slice(0, depth).join(' > ')] = [objects + 1, sum + cents];
    }
  }
  return totals;
}

async function storedTotals(service, measure) {
  const paths = new Map();
  const { categories } = JSON.parse(await service.report('json'));
  return Object.fromEntries(
    categories.map(({ id, parent, name, objects, measures }) => {
      paths.set(id, (parent ? `${paths.get(parent)} > ` : '') + (name || id));
      return [paths.get(id), [objects, Math.round(measures[measure] * 100)]];
    }),
  );
}

/** With no flag the sheet gives its tree and totals, the same again changes nothing, and its pinned settings read the same. */
async function expectRight({ text, measure, records }) {
  const service = await newService('sqlite');
  const { review, file } = await service.import('auto', text);
  expect(await storedTotals(service, measure)).toEqual(expectedTotals(records));
  expect(review.rows.create).toBe(review.rows.total);
  const pinned = await openFile(new Blob([text])).read({ settings: file.reading.pinned, hints: NO_STORE });
  expect(pinned.rows).toEqual(file.rows);
  expect((await service.import('auto', text)).review.rows).toMatchObject({ unchanged: review.rows.total });
  expect((await service.import('auto', await service.export('objects'))).receipt).toBeUndefined();
  return service;
}

test.each(EXPORTS)('$name', async (sheet) => {
  const service = await expectRight(sheet);
  expect(await check(service.caller)).toMatchObject({ objects: sheet.records.length, faults: [] });
});

const SYLLABLES = 'ka lo mi nu pe ra si tu vä yö he ko'.split(' ');

/** A sheet of a known tree, with its rows and columns shuffled, headers that mean nothing, and columns of noise. */
function madeSheet({ seed, depth, rows, hasIds, hasCodes, headers, noise }) {
  const { below, pick, hex, day } = seeded(seed);
  const shuffled = (items) =>
    items
      .map((item) => [below(1e9), item])
      .sort((a, b) => a[0] - b[0])
      .map(([, item]) => item);
  const taken = new Set();
  const word = () => {
    const made = Array.from({ length: 4 }, () => pick(SYLLABLES))
      .join('')
      .replace(/^./, (letter) => letter.toUpperCase());
    if (taken.has(caselessKey(made))) return word();
    taken.add(caselessKey(made));
    return made;
  };
  let leaves = [[]];
  for (let level = 0; level < depth; level++)
    leaves = leaves.flatMap((path) =>
      Array.from({ length: 2 + below(2) + Number(level === 0) }, () => [...path, word()]),
    );
  // One name under two parents.
  leaves.at(-1)[depth - 1] = leaves[0][depth - 1];
  const records = Array.from({ length: rows }, (_, at) => ({
    at,
    path: leaves[at < leaves.length ? at : below(leaves.length)],
    cents: 1 + below(900_000),
  }));
  const [towns, colours] = [5, 3].map((length) => Array.from({ length }, word));
  const noises = [
    () => 1995 + below(30),
    () => `2026-04-${day()}`,
    () => pick(['0', '1']),
    () => pick(['true', 'false']),
    () => pick(towns),
    () => pick(colours),
    () => String(below(40) * 2317 + 1000).padStart(5, '0'),
    () => `https://example.com/${hex(6)}`,
    () => (below(9) === 0 ? `${word()} ${word()}` : ''),
  ];
  const amount = ({ cents }) => (cents / 100).toFixed(2);
  const columns = shuffled([
    amount,
    ...(hasIds ? [({ at }) => `K-${10_000 + at * 7}`, () => `${word()} ${word()}`] : []),
    ...Array.from(
      { length: depth },
      (_, level) =>
        ({ path }) =>
          path[level],
    ),
    ...(hasCodes ? [({ path }) => `C${100 + leaves.indexOf(path)}`] : []),
    ...noise.map((at) => noises[at]),
  ]);
  const fields = columns.map(
    (_, at) => ({ letters: String.fromCharCode(65 + at), numbered: `col${at + 1}`, words: word() })[headers],
  );
  const data = shuffled(records).map((record) => columns.map((cell) => cell(record)));
  return { records, measure: fields[columns.indexOf(amount)], text: Papa.unparse({ fields, data }) };
}

test('a sheet that is made from a known tree gives that tree and its totals again, whatever its headers', async () => {
  const shape = fc.record({
    seed: fc.integer({ min: 1, max: 2 ** 30 }),
    depth: fc.integer({ min: 2, max: 3 }),
    rows: fc.integer({ min: 150, max: 400 }),
    hasIds: fc.boolean(),
    hasCodes: fc.boolean(),
    headers: fc.constantFrom('letters', 'numbered', 'words'),
    noise: fc.subarray([...Array(9).keys()]),
  });
  await fc.assert(
    fc.asyncProperty(shape, async (one) => void (await expectRight(madeSheet(one)))),
    { numRuns: Number(process.env.RUNS ?? 20), endOnFailure: true },
  );
});
