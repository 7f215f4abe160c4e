import { utils, write } from '@e965/xlsx';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromUnits } from '../../base/decimal';
import { caselessKey, cleanText } from '../../base/ids';
import type { Kind } from '../../core/rows/rows';
import { csvLine } from '../../formats/text/write-csv';
import { read, rowTexts, storeOf } from '../test-support';
import type { ReadFile, Settings } from '../types';
import { problemsCsv } from './problems-csv';

const AWKWARD = [
  'Total',
  'Sum: 2',
  '# x',
  '#',
  'id',
  'name',
  'category',
  'object',
  '=1',
  "'=1",
  '-5',
  '---',
  '```',
  'sep=;',
  '(2 rows)',
  '="7"',
  'kg',
  'text',
  '[x]',
  'a > b',
  'a.b',
  '1',
  '2',
  '1.125',
  'a;b',
  'a\nb',
  'a\r\n"b"',
  '\\"',
  'é',
];
const text = fc
  .oneof(
    fc.constantFrom(...AWKWARD),
    fc.string({ unit: fc.constantFrom(...'ab1 ,;|\t"\'\n#=-\\.é') }),
    fc.string({ unit: 'grapheme' }),
  )
  .map(cleanText);
const id = text.filter((one) => one !== '' && !/^null$/i.test(one));
const value = fc.oneof(
  fc.constantFrom('', '1', '2', '1.125', '-3'),
  fc.bigInt(1n - 10n ** 29n, 10n ** 29n - 1n).map(fromUnits),
);
const measureName = fc.oneof(
  id,
  fc.constantFrom('year', 'sku', 'parent', 'line', 'reason', 'level 1', 'level 2', 'department', 'path'),
);

type Export = { kind: Kind; header: string[]; rows: string[][] };
const exportOf = (kind: Kind, header: string[], cells: fc.Arbitrary<string>[]): fc.Arbitrary<Export> =>
  fc
    .uniqueArray(fc.tuple(id, ...cells), { selector: ([first]) => caselessKey(first), maxLength: 5 })
    // Only the store can tell such a row from a repeated header.
    .filter((rows) => rows.every((row) => row.join() !== header.join()))
    .map((rows) => ({ kind, header, rows }));
const anyExport = fc.oneof(
  exportOf('assignments', ['object', 'category'], [id]),
  exportOf('categories', ['id', 'parent', 'name'], [fc.oneof(fc.constant(''), id), text]),
  fc
    .uniqueArray(measureName, { selector: caselessKey, maxLength: 3 })
    .chain((names) =>
      exportOf('objects', ['id', 'name', 'category', ...names], [text, text, ...names.map(() => value)]),
    ),
);

async function expectReadBack(content: string | Uint8Array, { kind, header, rows }: Export): Promise<void> {
  const file = await read(content, {}, storeOf([], [], header.slice(3)));
  const { ids = [], names = [], categories = [], measures = [], faults } = file.rows ?? {};
  const columns = {
    assignments: [ids, categories],
    categories: [ids, categories, names],
    objects: [ids, names, categories],
  }[kind];
  expect(file.reading.kind).toBe(kind);
  expect(faults?.size).toBe(0);
  expect(measures.map(({ name }) => name)).toEqual(header.slice(3));
  expect(
    ids.map((_, at) => [...columns, ...measures.map(({ values }) => values)].map((column) => column[at])),
  ).toEqual(rows);
}

describe('an export reads back as it was written, even into an empty store', () => {
  it('as CSV', async () => {
    await fc.assert(
      fc.asyncProperty(anyExport, fc.constantFrom('', '\ufeff'), async (table, mark) => {
        const lines = [
          csvLine(table.header),
          ...table.rows.map((row) => csvLine(row, (column) => column > 2)),
        ];
        await expectReadBack(mark + lines.join(''), table);
      }),
      { numRuns: 500 },
    );
  });

  it('as a workbook of text cells', async () => {
    await fc.assert(
      fc.asyncProperty(anyExport, async (table) => {
        const book = utils.book_new(utils.aoa_to_sheet([table.header, ...table.rows]));
        await expectReadBack(
          new Uint8Array(write(book, { type: 'array', bookType: 'xlsx', bookSST: true })),
          table,
        );
      }),
      { numRuns: 50 },
    );
  });
});

describe('a problems file', () => {
  const problemsOf = (file: ReadFile, lines: number[]) =>
    [
      ...problemsCsv(
        file,
        lines.map((line) => ({ line, reason: 'No, "never".' })),
      ),
    ].join('');

  it('has the original columns, then line and reason', async () => {
    const file = await read('SKU;Remark;Dept\nA1;=1+1;C2\nA2;;K9\n');
    expect(problemsOf(file, [2])).toBe('SKU,Remark,Dept,line,reason\nA1,\'=1+1,C2,2,"No, ""never""."\n');
  });

  it.each<[string, string, Settings]>([
    ['no header', '1, C2, 10, 200\n2, K9, 5, 100\n', { kind: 'objects' }],
    ['decimal commas', 'id;cost;tax\nB1;3,5;0,5\nB2;1.250;1,250\n', { kind: 'objects' }],
    ['a chosen decimal mark', 'id;cost\nB1;1\nB2;1,250 €\n', { kind: 'objects', decimal: 'point' }],
    ['a root marker', 'K0,XX,Top\nK1,XX,Next\n', { kind: 'categories', rootMarker: 'XX' }],
    ['an outline', 'id,L1,L2\nC1,Hardware,\nK2,,Cables\n', { kind: 'categories' }],
    ['lines of id and path', 'C1 - Hardware\nK2 - Hardware > Cables\n', { kind: 'categories' }],
    ['an awkward id', 'id,name,category,cost\nB1,,,1\n"Total","=2","","-1"\n', { kind: 'objects' }],
    ['a row that is too long', 'id,name,cost\nB1,Seat,1\nB2,Frame, black,4\n', { kind: 'objects' }],
  ])('reads as its rows did, twice over, with %s', async (_, source, settings) => {
    let file = await read(source, settings);
    const expected = rowTexts(file).slice(1);
    for (let round = 0; round < 2; round++) {
      const csv = problemsOf(file, file.rows?.lines.slice(-1) ?? []);
      expect(csv.match(/line,reason/g)).toHaveLength(1);
      file = await read(csv, { kind: settings.kind });
      expect(rowTexts(file)).toEqual(expected);
    }
  });

  it.each(['B2,Frame black,4,,3,Too long.', 'B2,Frame black,4,3,Too long.,'])(
    'takes a row mended to %s',
    async (row) => {
      expect(rowTexts(await read(`id,name,cost,,line,reason\n${row}\n`))).toEqual(['B2|Frame black|4']);
    },
  );
});
