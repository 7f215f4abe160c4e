import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { Decoder } from '../encoding/decode';
import { guardFormula } from './formula-guard';
import { RowSplitter } from './row-splitter';
import { csvLine } from './write-csv';

function split(pieces: string[], delimiter = ','): [number, ...string[]][] {
  const rows: [number, ...string[]][] = [];
  const splitter = new RowSplitter(delimiter, (cells, count, line) =>
    rows.push([line, ...cells.slice(0, count)]),
  );
  for (const piece of pieces) splitter.push(piece);
  splitter.end();
  return rows;
}
const cellsOf = (text: string, delimiter?: string) => split([text], delimiter).map((row) => row.slice(1));

describe('splitting rows', () => {
  it.each([
    [' a ,\u00a0b\t, "c, d" ,e', ['a', 'b', 'c, d', 'e']],
    ['Pipe 3",5" x 7"', ['Pipe 3"', '5" x 7"']],
    ['"say ""hi""",""', ['say "hi"', '']],
    ['"say \\"hi\\", twice",b', ['say "hi", twice', 'b']],
    ['"C:\\dir\\",b', ['C:\\dir\\', 'b']],
    ['"Pipe 5" long",b', ['Pipe 5" long', 'b']],
    ['"Big" pipe,b', ['"Big" pipe', 'b']],
    ['="0071",\'=1,\'tis', ['0071', '=1', "'tis"]],
    ['a,b\x1a', ['a', 'b']],
  ])('%j', (text, cells) => {
    expect(cellsOf(text)).toEqual([cells]);
  });

  it('counts physical lines, through any line ends and quoted ones', () => {
    expect(split(['a\r\n"b\nc\r\nd"\re\n\nf'])).toEqual([
      [1, 'a'],
      [2, 'b\nc\r\nd'],
      [5, 'e'],
      [6, ''],
      [7, 'f'],
    ]);
  });

  it.each(['a\nb,"open\nc\n', 'a\nb,"open\nc,"closed"\n', 'a\n"3""\n"x"\n'])(
    'refuses a quote that never closes: %j',
    (text) => {
      expect(() => split([text])).toThrow(/quote that opens on line 2/);
    },
  );

  it('refuses a long row before it ends', () => {
    const splitter = new RowSplitter(',', () => {});
    expect(() => splitter.push(`a\n${'x'.repeat(1_000_002)}`)).toThrow(/line 2.*1 MB/);
    expect(() => split([`${'€'.repeat(400_000)}\n`])).toThrow(/1 MB/);
  });

  it('gives the same rows wherever the bytes are cut', () => {
    const outcome = (pieces: Uint8Array[], encoding: string) => {
      const decoder = new Decoder(encoding);
      try {
        return split([...pieces.map((piece) => decoder.push(piece)), decoder.end()]);
      } catch (error) {
        return String(error);
      }
    };
    const tokens = ['a', ',', ' ', '"', '""', '\\', '\r', '\n', '\r\n', '# ', 'é', '€', '😀'].map((text) => [
      ...Buffer.from(text),
    ]);
    const bytes = fc.array(fc.constantFrom(...tokens, [0xe9], [0xf0, 0x9f], [0x8c, 0x63]), {
      maxLength: 30,
      size: 'max',
    });
    fc.assert(
      fc.property(
        bytes,
        fc.constantFrom('utf-8', 'utf-16le', 'windows-1252', 'shift_jis'),
        (parts, encoding) => {
          const file = Uint8Array.from(parts.flat());
          const whole = outcome([file], encoding);
          for (let cut = 0; cut <= file.length; cut++)
            expect(outcome([file.subarray(0, cut), file.subarray(cut)], encoding)).toEqual(whole);
          expect(
            outcome(
              Array.from(file, (byte) => Uint8Array.of(byte)),
              encoding,
            ),
          ).toEqual(whole);
        },
      ),
    );
  });

  const cell = fc.string({ unit: fc.constantFrom(...'ab ,;"\n\r\\é') }).map((text) => text.trim());
  const table = (of: fc.Arbitrary<string>) => fc.array(fc.array(of, { minLength: 2 }), { minLength: 1 });

  it('reads what another CSV library writes', () => {
    fc.assert(
      fc.property(
        table(cell),
        fc.constantFrom(',', ';', '\t', '|'),
        fc.boolean(),
        (rows, delimiter, quotes) => {
          expect(cellsOf(Papa.unparse(rows, { delimiter, quotes }), delimiter)).toEqual(rows);
        },
      ),
    );
  });

  it('reads back what csvLine writes', () => {
    const risky = fc.string({ unit: fc.constantFrom(...'\'=+-@# a",') }).map((text) => text.trim());
    fc.assert(
      fc.property(table(fc.oneof(cell, risky)), (rows) => {
        expect(cellsOf(rows.map((row) => csvLine(row)).join(''))).toEqual(rows);
      }),
    );
  });
});

describe('writing', () => {
  it('makes formulas text, and leaves numbers numbers', () => {
    expect(['=1', '+1', '-x', '@a', "'=1", "'a", 'a=1'].map(guardFormula)).toEqual([
      "'=1",
      "'+1",
      "'-x",
      "'@a",
      "''=1",
      "'a",
      'a=1',
    ]);
    expect(csvLine(['-1', '-1', '-1+1'], (column) => column > 0)).toBe("'-1,-1,'-1+1\n");
  });
});

it('reads any text alike with papaparse and without it', () => {
  const anyText = fc.string({
    unit: fc.constantFrom(
      'a',
      'b',
      ',',
      ',',
      '"',
      '"a"',
      '\n',
      '\n',
      '\r',
      '\r\n',
      ' ',
      '# ',
      "'=",
      '\ufeff',
    ),
    maxLength: 24,
    size: 'max',
  });
  const outcome = (first: string, text: string) => {
    try {
      return split([`${first}\n${text}`]).slice(1);
    } catch (error) {
      return String(error);
    }
  };
  // A space before a quote is irregular, so papaparse reads nothing after it.
  fc.assert(
    fc.property(anyText, (text) => void expect(outcome('"x"', text)).toEqual(outcome(' "x"', text))),
    { numRuns: 20_000 },
  );
});
