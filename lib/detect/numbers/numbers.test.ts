import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromUnits } from '../../base/decimal';
import { read } from '../test-support';
import type { Settings } from '../types';

const fileOf = (cells: string[]) => `id\tcost\n${cells.map((cell, at) => `B${at}\t${cell}\n`).join('')}`;

async function values(cells: string[], settings: Settings = {}): Promise<string[] | string> {
  const { rows, reading } = await read(fileOf(cells), { kind: 'objects', ...settings });
  return (
    rows?.measures[0].values.map((value, at) => rows.faults.get(at)?.code ?? value) ??
    reading.questions[0].code
  );
}

describe('a number is read', () => {
  it.each([
    ['12.50', '12.5'],
    ['12,50', '12.5'],
    ['0,250', '0.25'],
    ['1234,567', '1234.567'],
    ['1,250,000', '1250000'],
    ['1.250.000', '1250000'],
    ['1.234,5', '1234.5'],
    ['1\u202f234,5', '1234.5'],
    ['1’234.50', '1234.5'],
    ['12,34,567', '1234567'],
    ['.5', '0.5'],
    ['+007', '7'],
    ['-0.00', '0'],
    ['−5', '-5'],
    ['5-', '-5'],
    ['(1,234.50)', '-1234.5'],
    ['$ (5.00)', '-5'],
    ['-$5', '-5'],
    ['$-5', '-5'],
    ['12,- €', '12'],
    ['CHF 5', '5'],
    ['Fr.12', '12'],
    ['5 m²', '5'],
    ['15%', '15'],
    ['１２３．５', '123.5'],
    ['1.125E+3', '1125'],
    ['1,5e-3', '0.0015'],
    ['0.0000000005', '0.000000001'],
    ['1e-999999999', '0'],
    ['99999999999999999999.999999999', '99999999999999999999.999999999'],
  ])('%s as %s', async (cell, value) => {
    expect(await values([cell])).toEqual([value]);
  });

  it('exactly, in every style', async () => {
    const style = fc.constantFrom(['', '.'], [',', '.'], ['.', ','], [' ', ','], ["'", '.'], ['', ',']);
    const units = fc.bigInt(1n - 10n ** 29n, 10n ** 29n - 1n);
    await fc.assert(
      fc.asyncProperty(
        fc.array(units.map(fromUnits), { minLength: 1 }),
        style,
        async (exact, [group, mark]) => {
          const written = [...exact, '0.5'].map((value) => {
            const [whole, fraction] = value.split('.');
            return whole.replace(/\B(?=(\d{3})+$)/g, group) + (fraction ? mark + fraction : '');
          });
          expect(await values(written)).toEqual([...exact, '0.5']);
        },
      ),
    );
  });
});

describe('a bad number is a fault, never 0', () => {
  it.each([
    'n/a',
    '#REF!',
    'NaN',
    'Infinity',
    '-',
    'about 12',
    '12 or so',
    '5k',
    '1.2.3',
    '1,23,4',
    '1 2',
    '1-2',
    '0x10',
    '10²',
    '1/2',
    '(-5)',
    '(5',
    '1e',
  ])('%s', async (cell) => {
    expect(await values([cell, '1', '2'])).toEqual(['badNumber', '1', '2']);
  });

  it.each(['100000000000000000000', '1e20', '1e999999999', '99999999999999999999.9999999999'])(
    '%s is too large',
    async (cell) => {
      expect(await values([cell])).toEqual(['numberTooLarge']);
    },
  );

  it('names the value, the column and the cell', async () => {
    const { rows } = await read(fileOf(['about 12']), { kind: 'objects' });
    expect(rows?.faults.get(0)).toEqual({
      code: 'badNumber',
      column: 1,
      message: '"about 12" in the column "cost" is not a number.',
    });
  });
});

describe('the column decides', () => {
  it.each([
    [
      ['1,250', '3,5'],
      ['1.25', '3.5'],
    ],
    [
      ['1,250', '3.5'],
      ['1250', '3.5'],
    ],
    [
      ['1.250', '3,5'],
      ['1250', '3.5'],
    ],
    [
      ['1.5', '2.5', '3,5'],
      ['1.5', '2.5', 'badNumber'],
    ],
    [['1,250', '300'], 'decimalMark'],
    [['1.250'], 'decimalMark'],
    [['1.5', '3,5'], 'decimalMark'],
    [
      ['5 kg', '6KG', '7'],
      ['5', '6', '7'],
    ],
    [
      ['5 €', 'EUR 6'],
      ['5', '6'],
    ],
    [
      ['$5', '€6'],
      ['mixedUnits', 'mixedUnits'],
    ],
    [
      ['5 kg', '6 kg', '700 g'],
      ['5', '6', 'mixedUnits'],
    ],
    [
      ['5', '6', '7 kg'],
      ['5', '6', 'mixedUnits'],
    ],
  ])('%j gives %j', async (cells, expected) => {
    expect(await values(cells)).toEqual(expected);
  });

  it('or else its neighbour, the delimiter, or the user', async () => {
    expect((await read('id;cost;tax\nB1;1.250;0,5\n')).rows?.measures[0].values).toEqual(['1250']);
    expect((await read('id,cost\nB1,1.250\n')).rows?.measures[0].values).toEqual(['1.25']);
    expect((await read('id,cost\nB1,"1,250"\n')).rows).toBeUndefined();
    expect(await values(['1,250'], { decimal: 'comma' })).toEqual(['1.25']);
    expect(await values(['1,250', '3,5'], { decimal: 'point' })).toEqual(['1250', 'badNumber']);
  });

  it('and rounding is told', async () => {
    const { reading } = await read(fileOf(['1', '0.12345678949']));
    expect(reading.notices.join()).toMatch(/9 decimals.*line 3/);
  });
});
