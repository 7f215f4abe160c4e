import { utils, write } from '@e965/xlsx';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isValue } from '../base/decimal';
import { isRefusal } from '../base/refusal';
import { readRows } from '../core/rows/read-rows';
import { KINDS } from '../core/rows/rows';
import { readSource } from '../formats/read-source';
import { problemsCsv } from './problems-file/problems-csv';
import { read, SMALL_STORE } from './test-support';
import type { Settings } from './types';

const WORDS = [
  ...[
    'id',
    'name',
    'category',
    'parent',
    'path',
    'cost',
    'object',
    'team',
    'level 1',
    'level 2',
    'parent name',
    'line',
    'reason',
  ],
  ...[
    '',
    '',
    '',
    'A1',
    'C2',
    'Hardware',
    'Hardware > Laptops',
    '1',
    '2',
    '1,250',
    '1.5',
    '5 kg',
    'null',
    'Total',
    '# x',
    '"',
    '1 - a',
    'a.b',
    '/',
  ],
];
const file = fc
  .tuple(
    fc.array(fc.array(fc.constantFrom(...WORDS), { maxLength: 5 }), { maxLength: 6 }),
    fc.constantFrom(',', ';', '\t'),
  )
  .map(([rows, delimiter]) => rows.map((cells) => cells.join(delimiter)).join('\n'));

/** Files that chance would seldom make, each with a part of a recipe of its own. */
const shaped = fc.constantFrom(
  'id,parent name,name\n1,,Top\n2,Top,Below',
  'id,name,parent path\n1,Top,\n2,Below,Top',
  'path\na/b\na/c',
  '1 - Pets\n2 - Pets > Cats',
  'Level 1,Level 2\nGarden,\n,Tools',
  'object,category path\nA1,Hardware > Laptops',
  'May\n\nid;cost;currency\na;1,5;EUR\nb;2;JPY\nc;1.000,25;EUR\nTotal;1003,75;',
  'category,cost\nC2,1\nC2,1',
  'id,cost,line,reason\na,"1,5",3,Bad\nb,2.5,4,Bad',
  'id,name\nK1,Top\nK2,  Below\nK3,    Lower',
  "'id','cost'\n'1001.0','5.00 Dr'\n'1002.0','2.00 Cr'",
  'id,name,cost;;\nGroup: Laptops;;\nB1,Stand,4;;\nB2,Case,5;;',
  new Uint8Array(Buffer.from('object;category\nSüß;Büro', 'latin1')),
);

const REFUSALS = [
  'emptyFile',
  'unclosedQuote',
  'rowsInCells',
  'unknownFormat',
  'unknownColumn',
  'conflictingFields',
];

/** Reads a file, and answers its questions with one of their choices. Gives the refusal, where there is one. */
async function answered(content, kind, pick) {
  let settings: Settings = { kind };
  for (let answers = 0; answers < 10; answers++) {
    const result = await read(content, settings).catch((error) =>
      isRefusal(error) ? error : Promise.reject(error),
    );
    if (isRefusal(result) || result.rows) return result;
    const { choices } = result.reading.questions.find(({ blocking }) => blocking);
    const choice = choices[pick % choices.length].settings;
    settings = { ...settings, kind: result.reading.kind, ...choice, map: { ...settings.map, ...choice.map } };
  }
  throw new Error('The questions do not end.');
}

const anyKind = fc.constantFrom(undefined, ...KINDS);
const RUNS = 1000;

it('any file is refused for a known cause, or gives sound rows once its questions are answered, as most do', async () => {
  let withRows = 0;
  const anyContent = fc.oneof({ arbitrary: file, weight: 20 }, fc.uint8Array());
  await fc.assert(
    fc.asyncProperty(anyContent, anyKind, fc.nat(), async (content, kind, pick) => {
      const result = await answered(content, kind, pick);
      if (isRefusal(result)) {
        expect(REFUSALS).toContain(result.code);
        return;
      }
      const { rows } = result;
      const values = rows.measures.map((measure) => measure.values);
      for (const column of [rows.ids, rows.names, rows.categories, ...values])
        if (column) expect(column).toHaveLength(rows.lines.length);
      expect(values.flat().filter((value) => value !== '' && !isValue(value))).toEqual([]);
      const skipped = rows.lines.map((line) => ({ line, reason: 'x' }));
      expect([...problemsCsv(result, skipped)]).toHaveLength(1 + new Set(rows.lines).size);
      if (rows.faults.size < rows.ids.length) withRows++;
    }),
    { numRuns: RUNS },
  );
  expect(withRows).toBeGreaterThan(RUNS / 3);
});

it('a recipe, saved and loaded, reads the same rows from the bytes, with no guess and no question to the store', async () => {
  const places = new Set();
  const mustNotGuess = () => expect.unreachable();
  const asWorkbook = file.map((text) => {
    const sheet = utils.aoa_to_sheet(text.split('\n').map((line) => line.split(/[,;\t]/)));
    return new Uint8Array(write(utils.book_new(sheet), { type: 'array', bookType: 'xlsx' }));
  });
  const anyContent = fc.oneof({ arbitrary: file, weight: 10 }, { arbitrary: shaped, weight: 5 }, asWorkbook);
  await fc.assert(
    fc.asyncProperty(anyContent, anyKind, fc.nat(), async (content, kind, pick) => {
      const first = await answered(content, kind, pick);
      if (isRefusal(first)) return;
      const recipe = JSON.parse(JSON.stringify(first.recipe));
      const { encoding, delimiter, quote, resavedWith, sheet = '' } = recipe;
      const options = {
        encoding,
        delimiter,
        quote,
        resavedWith,
        isHeading: mustNotGuess,
        countKnown: mustNotGuess,
      };
      const table = (await readSource(new Blob([content]), options)).sheets
        .find(({ name }) => name === sheet)
        .table();
      const { keyOf, categories } = SMALL_STORE;
      expect((await readRows(table, recipe, { keyOf, categories })).rows).toEqual(first.rows);
      places.add(recipe.place?.by);
    }),
    { numRuns: RUNS },
  );
  expect([...places].sort()).toEqual([
    'depth',
    'id',
    'levels',
    'name',
    'ownPath',
    'parentPath',
    'path',
    undefined,
  ]);
});
