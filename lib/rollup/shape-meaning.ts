import { splitValue } from '../core/model/exact-sums';
import { exactValue } from '../core/rows/numbers/parse-number';

/** A cell's value as the reader gives it, or nothing where it finds fault. */
export type ReadNumber = (cell: Uint8Array) => { value: string; rounded: boolean } | undefined;

/** The last run of digits is the fraction, if there is one. All others make the whole part. */
export type Meaning = { sign: 1 | -1; hasFraction: boolean };

const MEANINGS: Meaning[] = [
  { sign: 1, hasFraction: false },
  { sign: 1, hasFraction: true },
  { sign: -1, hasFraction: false },
  { sign: -1, hasFraction: true },
];

/** The digits of the least and the greatest cell of a shape, and of one whose digits can be told apart. */
const SAMPLES = [
  { first: '1', rest: '0' },
  { first: '9', rest: '9' },
  { first: '1', rest: '234567891' },
];

/**
 * What the digits mean in every cell with the shape of this one, going by how the reader takes samples of that shape.
 * A shape is a cell without the values of its digits, such as `-$9,999.99`. It does keep a zero that starts a run of
 * digits, since `1,250` may have a thousands mark and `0,250` can't.
 * Left out where the digits mean more, as an exponent's do, or where a double can't hold them.
 */
export function shapeMeaning(cell: Uint8Array, read: ReadNumber): Meaning | undefined {
  const written = Buffer.from(cell).toString('latin1');
  const samples = SAMPLES.map(({ first, rest }) => {
    const text = written.replace(/\d+/g, (run) => (run[0] === '0' ? '0' : first).padEnd(run.length, rest));
    return { runs: text.match(/\d+/g) ?? [], found: read(Buffer.from(text, 'latin1')) };
  });
  return MEANINGS.find(({ sign, hasFraction }) =>
    samples.every(({ runs, found }) => {
      const whole = (hasFraction ? runs.slice(0, -1) : runs).join('');
      const meant = exactValue({ negative: sign < 0 }, [whole, (hasFraction && runs.at(-1)) || '']);
      return (
        found &&
        meant?.value === (found.value || '0') &&
        meant.rounded === found.rounded &&
        splitValue(whole, 0, whole.length, new Float64Array(2))
      );
    }),
  );
}
