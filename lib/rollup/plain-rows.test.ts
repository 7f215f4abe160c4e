import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ExactSums } from '../core/model/exact-sums';
import { ByteCache } from './byte-cache';
import { PlainRows, rolesOf } from './plain-rows';
import { RowJudge } from './row-judge';
import type { Setup } from './setup';
import { type StreamOptions, tallyStream } from './tally-stream';

const CATEGORIES = ['1', 'C2', 'Büro', 'a-long-category-id'].map((id) => ({ id, parent: null, name: '' }));

async function* streamOf(text: string) {
  yield Buffer.from(text);
}

describe('the fast path', () => {
  const setupOf = (delimiter, order, mark, unsettled?, isFilesAndBytes = false): Setup => ({
    categories: CATEGORIES,
    header: [],
    quotesAll: isFilesAndBytes,
    recipe: {
      kind: 'objects',
      delimiter,
      headerLine: 0,
      headers: ['', '', '', '', ''],
      passedOver: [],
      id: { column: order[0] },
      place: { by: 'id', column: order[1] },
      products: [],
      attributes: [],
      measures: [order[2], order[3]].sort().map((column) => ({
        name: 'n',
        column,
        mark,
        unit: '',
        units: [],
        unsettled,
        eitherMark: Boolean(unsettled),
      })),
      ...(order[4] % 2
        ? { name: order[4], currencies: [] }
        : { currencies: [{ column: order[4], amounts: [order[2]], usual: 'EUR' }] }),
      isFilesAndBytes,
    },
  });

  it('takes ordinary rows', () => {
    const setup = setupOf(',', [0, 1, 2, 3, 4], 'point');
    const plain = new PlainRows(setup, rolesOf(setup.recipe), new RowJudge(setup), new ExactSums(4, 2));
    const bytes = Buffer.from('1, C2, 10, -2.5, eur\r\n"é","büro","1","",""\n');
    expect([plain.scan(bytes, 0), plain.rows]).toEqual([bytes.length, 2]);
  });

  it('agrees with the general reader on any input, cut anywhere', async () => {
    const odd = fc.string({
      unit: fc.constantFrom(...'01-.,;"\'=# \t\r\n\\a\0\u00a0\u200b\ufeff\u3000'),
      maxLength: 4,
    });
    const cell = (...usual: string[]) =>
      fc
        .tuple(
          fc.oneof({ arbitrary: fc.constantFrom(...usual), weight: 12 }, odd),
          fc.oneof(
            { arbitrary: fc.constantFrom('x', 'x', 'x', '"x"', ' x ', ' "x" '), weight: 30 },
            odd.map((text) => `${text}x`),
            odd.map((text) => `x${text}`),
          ),
        )
        .map(([text, form]) => form.replace('x', () => text));
    const number = cell(
      '0',
      '7',
      '-3',
      '',
      '007',
      '1.5',
      '1,5',
      '1.250',
      '1,250',
      '.5',
      '0.123456789',
      '0.1234567891',
      '999999999999999',
      '9007199254740993',
    );
    const row = fc.tuple(
      cell('A1', 'é', '東', '# x', 'Total', '#1', 'x'.repeat(500), 'x'.repeat(501)),
      cell(
        '1',
        'C2',
        'c2',
        'Büro',
        'a-long-category-id',
        'a-long-category-iD',
        'a-long-category-ix',
        '',
        'NULL',
      ),
      number,
      number,
      cell('', '', 'EUR', 'eur', 'JPY', 'x y', 'a,b'),
      fc.constantFrom('\n', '\n', '\r\n', '\r', ',\n', ';;\n', '\n\n'),
    );
    const setup = fc.tuple(
      fc.constantFrom(',', ';', '\t'),
      fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }),
      fc.constantFrom<['point' | 'comma', ('wholly' | 'byDelimiter')?]>(
        ['point'],
        ['comma'],
        ['point', 'wholly'],
        ['point', 'byDelimiter'],
      ),
      fc.boolean(),
    );
    await fc.assert(
      fc.asyncProperty(
        setup,
        fc.array(row),
        fc.integer({ min: 2, max: 300 }),
        async ([delimiter, order, [mark, unsettled], isKata], rows, blockBytes) => {
          const text = rows
            .map((cells) => order.map((_, column) => cells[order.indexOf(column)]).join(delimiter) + cells[5])
            .join('');
          const outcome = (options: StreamOptions) =>
            tallyStream(streamOf(text), setupOf(delimiter, order, mark, unsettled, isKata), options).then(
              (tallied) => (tallied.findings.ambiguous ? 'stopped' : tallied),
              () => 'stopped',
            );
          expect(await outcome({ blockBytes })).toEqual(
            await outcome({ usesFastPath: false, blockBytes: 4096 }),
          );
        },
      ),
      { numRuns: 1000 },
    );
  });

  it('remembers what it looked up, however many and however alike', () => {
    const cache = new ByteCache(1_000, (bytes) => Number(Buffer.from(bytes).toString().replace(/\D/g, '')));
    const keys = Array.from({ length: 5_000 }, (_, at) =>
      Buffer.from(at % 2 ? `category-number-${at}` : `${at}`),
    );
    for (let round = 0; round < 3; round++)
      expect(keys.map((key) => cache.get(key, 0, key.length))).toEqual([...keys.keys()]);
  });
});
