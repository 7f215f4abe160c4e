import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { isRefusal } from '../base/refusal';
import { ExactSums } from '../core/model/exact-sums';
import { readValue } from '../core/rows/numbers/read-value';
import { Buffers, lineBlocks, SLACK } from './blocks';
import { ByteCache } from './byte-cache';
import type { Helpers } from './helpers';
import { NumberCells } from './number-cells';
import { PlainRows, rolesOf } from './plain-rows';
import { RowJudge } from './row-judge';
import type { Setup } from './setup';
import { Tally } from './tally';
import { type StreamOptions, tallyStream } from './tally-stream';

const CATEGORIES = ['1', 'C2', 'Büro', 'a-long-category-id', '1.0'];

async function* streamOf(text: string) {
  yield Buffer.from(text);
}

function blockOf(text: string): Buffer {
  return Buffer.from(text + '\0'.repeat(SLACK)).subarray(0, -SLACK);
}

/** Helpers that work on this thread, since a thousand runs can't each start threads. */
function helpersHere(count: number): Helpers {
  const helpers = Array.from({ length: count }, () => {
    let tally: Tally;
    return {
      backlog: 0,
      setUp(setup: Setup) {
        tally = new Tally(setup);
      },
      async takeApart(block: Buffer) {
        this.backlog = (this.backlog + 1) % 5;
        return tally.takeApart(block);
      },
      sums: async () => structuredClone(tally.sums),
    };
  });
  return { hasStarted: true, start: () => helpers } as unknown as Helpers;
}

const digits = (minLength: number, maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...'00012345999'), minLength, maxLength });

/** Numbers in every style, well and badly grouped. Each comes with others of its shape, which the scanner has then learnt. */
const numbersOfAShape = fc
  .tuple(
    fc.constantFrom(
      'x',
      'x',
      'x',
      'x',
      '-x',
      '-x',
      '+x',
      'x-',
      '(x)',
      '−x',
      '€x',
      '-x €',
      '$x',
      'x m2',
      'x Cr',
      '-x Dr',
      'xe1',
      'xE-02',
      'x,-',
      'x０',
      "'-x",
    ),
    fc.oneof(
      digits(0, 22),
      fc
        .tuple(
          digits(1, 4),
          fc.array(fc.oneof(digits(3, 3), digits(3, 3), digits(2, 4)), { maxLength: 5 }),
          fc.constantFrom(...",,..' _\u00a0’"),
        )
        .map(([first, groups, mark]) => [first, ...groups].join(mark)),
    ),
    fc.constantFrom('.', ','),
    fc.option(
      fc.oneof(
        digits(0, 3),
        digits(8, 25),
        fc
          .tuple(
            fc.constantFrom('000000000', '999999999', '123456788'),
            fc.constantFrom('5', '50', '49', '51', '00', '01'),
          )
          .map((parts) => parts.join('')),
      ),
      { freq: 4 },
    ),
    fc.array(digits(1, 12), { maxLength: 3 }),
  )
  .map(([form, whole, mark, fraction, others]) => {
    const text = form.replace('x', () => (fraction === null ? whole : whole + mark + fraction));
    return [...others.map((other) => text.replace(/\d/g, (_, at) => other[at % other.length])), text];
  });

const style = fc
  .record({
    marks: fc.constantFrom<object>(
      { mark: 'point' },
      { mark: 'point' },
      { mark: 'comma' },
      { mark: 'comma' },
      { mark: 'point', unsettled: 'wholly', eitherMark: true },
      { mark: 'point', unsettled: 'byDelimiter', eitherMark: true },
    ),
    more: fc.constantFrom<object>({}, { unit: '€' }, { unit: 'm2' }, { sides: { credit: 'negative' } }),
  })
  .map(({ marks, more }) => ({ ...marks, ...more }));

describe('the fast path', () => {
  const setupOf = (delimiter, order, style, isFilesAndBytes = false): Setup => ({
    categoryIds: CATEGORIES,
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
        unit: '',
        units: [],
        ...style,
      })),
      ...(order[4] % 2
        ? { name: order[4], currencies: [] }
        : { currencies: [{ column: order[4], amounts: [order[2]], usual: 'EUR' }] }),
      isFilesAndBytes,
    },
  });

  /** What a stream comes to, or where it stops. */
  const outcomeOf = (text: string, setup: Setup, options: StreamOptions) =>
    tallyStream(streamOf(text), setup, options).then(
      (tallied) => tallied.findings.ambiguous ?? tallied,
      (error) => (isRefusal(error) ? 'refused' : Promise.reject(error)),
    );
  const BY_THE_READER = { usesFastPath: false, blockBytes: 1 << 16 };

  it.each([
    ['1, C2, 10, -2.5, eur\r\n"é","büro","1","",""\n', 1],
    ['1,C2,"1,234.50","(€1 234)",\n1,C2,0.12345678951,1e3,\n', 1],
    ['1,C2,1,2,"two\r\nlines"\n"1\n2",C2,1,2,"5"" pipe"\n', 0],
  ])('takes ordinary rows: %j', (text, hasCurrency) => {
    const setup = setupOf(',', [0, 1, 2, 3, 4], { mark: 'point', unit: '€' });
    setup.recipe.currencies = hasCurrency ? setup.recipe.currencies : [];
    const plain = new PlainRows(setup, rolesOf(setup.recipe), new RowJudge(setup), new ExactSums(5, 2));
    const bytes = blockOf(text);
    expect([plain.scan(bytes, 0), plain.taken.rows]).toEqual([bytes.length, 2]);
  });

  it('asks the reader once about a shape of number', () => {
    const read = vi.fn((cell: Uint8Array) => ({
      value: readValue(Buffer.from(cell).toString(), {
        name: '',
        column: 0,
        mark: 'comma',
        unit: '',
        units: [],
      }) as string,
      rounded: false,
    }));
    const cells = new NumberCells(read);
    cells.read(blockOf('-1.234,50;'), 0, 59);
    read.mockClear();
    cells.read(blockOf('-9.870,25;'), 0, 59);
    expect([...cells.halves]).toEqual([-9870, -250_000_000]);
    expect(read).not.toHaveBeenCalled();
  });

  it('takes a category as it is tidied, though another is spelt so', async () => {
    const setup = setupOf(',', [0, 1, 2, 3, 4], { mark: 'point' });
    setup.recipe.tidied = [{ column: 1, steps: ['zeros'] }];
    const text = 'A,1.0,1,1,\n';
    expect(await outcomeOf(text, setup, {})).toEqual(await outcomeOf(text, setup, BY_THE_READER));
  });

  it('agrees with the general reader on numbers in every style', async () => {
    await fc.assert(
      fc.asyncProperty(
        style,
        fc.array(numbersOfAShape, { maxLength: 6 }),
        fc.boolean(),
        async (style, numbers, isKata) => {
          const setup = setupOf(';', [0, 1, 2, 3, 4], style, isKata);
          const text = numbers
            .flat()
            .map((number, at) => `A;${CATEGORIES[at % 5]};${number};${at % 2};\n`)
            .join('');
          expect(await outcomeOf(text, setup, { blockBytes: 4096 })).toEqual(
            await outcomeOf(text, setup, BY_THE_READER),
          );
        },
      ),
      { numRuns: 1000 },
    );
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
            { arbitrary: fc.constantFrom('x', 'x', 'x', '"x"', '"x"', ' x ', ' "x" '), weight: 60 },
            fc.constantFrom('"x\n"', '"\r\nx"', '"x\ry\n\n"', '"x"""', '"""\nx"'),
            // The lines within this cell look like rows.
            fc.constantFrom(...',;\t').map((mark) => `"x\n${`1${mark}`.repeat(4)}\n${`1${mark}`.repeat(4)}"`),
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
      '-0.0000000005',
      '1,234.50',
      '1.234,50',
      '1,23.4',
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
      style,
      fc.boolean(),
    );
    await fc.assert(
      fc.asyncProperty(
        setup,
        fc.array(row),
        fc.integer({ min: 2, max: 300 }),
        fc.integer({ min: 0, max: 2 }),
        async ([delimiter, order, style, isKata], rows, blockBytes, threads) => {
          const text = rows
            .map((cells) => order.map((_, column) => cells[order.indexOf(column)]).join(delimiter) + cells[5])
            .join('');
          const setup = setupOf(delimiter, order, style, isKata);
          // Where a file has both an open decimal mark and an open quote, the blocks decide which stops the run.
          const outcome = (options: StreamOptions) =>
            outcomeOf(text, setup, options).then((found) =>
              Object.hasOwn(Object(found), 'totals') ? found : 'stopped',
            );
          expect(await outcome({ blockBytes, helpers: helpersHere(threads) })).toEqual(
            await outcome(BY_THE_READER),
          );
        },
      ),
      { numRuns: 1000 },
    );
  });

  it('gets blocks that end with a row, though most line ends are within cells', async () => {
    const row = 'A,"one\ntwo ""2""\n",5" pipe,"\nthree,\n",""\n';
    for (let size = row.length + 1; size < 3 * row.length; size++)
      for await (const block of lineBlocks(streamOf(row.repeat(9)), new Buffers(size), 44))
        expect(block.length % row.length).toBe(0);
  });

  it('remembers what it looked up, however many and however alike', () => {
    const cache = new ByteCache(1_000, (bytes) => Number(Buffer.from(bytes).toString().replace(/\D/g, '')));
    const keys = Array.from({ length: 5_000 }, (_, at) =>
      blockOf(at % 2 ? `category-number-${at}` : `${at}`),
    );
    for (let round = 0; round < 3; round++)
      expect(
        keys.map((key) => cache.get(key, new DataView(key.buffer, key.byteOffset), 0, key.length)),
      ).toEqual([...keys.keys()]);
  });
});
