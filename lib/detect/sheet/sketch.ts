import { caselessKey } from '../../base/ids';
import { isNull } from '../../core/rows/numbers/read-value';
import type { Layout } from '../layout/layout';
import { holdsDurations } from '../numbers/durations';
import { NO_VALUE } from '../numbers/no-value';
import { spread } from '../sample';
import { groupingHint } from './headers/grouping-hints';
import { meaningOf } from './headers/meaning';
import { type Shape, shapeOf } from './shapes';

/** What one column holds, in a sample of the rows that is the same for every column. */
export type Sketch = {
  column: number;
  header: string;
  /** The header in the words that the hints know. */
  meaning: string;
  /** How much the header speaks for grouping by the column. */
  hint: number;
  /** Its distinct values, in any letter case, and how often each stands there. */
  values: string[];
  counts: number[];
  /** For each row of the sample, its value's place in `values`, or -1 for a blank. */
  places: Int32Array;
  filled: number;
  /** That of most of its values. Left out for a blank column. */
  shape?: Shape;
};

/** The sample is as large as this many cells allow, so a wide sheet costs no more than a narrow one. */
const SAMPLE = { cells: 80_000, leastRows: 200, mostRows: 4_000 };
const SHAPE_VALUES = 40;

function shapeOfMost(values: readonly string[]): Shape | undefined {
  const telling = values.filter((value) => !NO_VALUE.test(value));
  const tally = new Map<Shape, number>();
  for (const value of spread(telling.length > 0 ? telling : values, SHAPE_VALUES)) {
    const shape = shapeOf(value);
    tally.set(shape, (tally.get(shape) ?? 0) + 1);
  }
  const [most] = [...tally].sort((a, b) => b[1] - a[1]);
  // Codes of which only some have a leading zero or a letter are codes all the same.
  const zeros = values.filter((value) => /^0\d+$/.test(value)).length;
  // `R255` is a sum in rand, but not beside `D105`.
  const areLettered = tally.has('code') && values.every((value) => /^\p{L}+\d+$/u.test(value));
  return most?.[0] === 'number' && (zeros > values.length * 0.03 || areLettered) ? 'code' : most?.[0];
}

export function sampleRows({ headers }: Layout, rows: readonly number[]): readonly number[] {
  const size = Math.floor(SAMPLE.cells / headers.length);
  return spread(rows, Math.max(SAMPLE.leastRows, Math.min(SAMPLE.mostRows, size)));
}

export function sketchColumns({ table, headers }: Layout, rows: readonly number[]): Sketch[] {
  return headers.map((header, column) => {
    const meaning = meaningOf(header);
    const sketch: Sketch = {
      column,
      header,
      meaning,
      hint: groupingHint(meaning),
      values: [],
      counts: [],
      places: new Int32Array(rows.length),
      filled: 0,
    };
    const known = new Map<string, number>();
    for (let at = 0; at < rows.length; at++) {
      const text = table.text(rows[at], column);
      const key = isNull(text) ? '' : caselessKey(text);
      let place = key === '' ? -1 : known.get(key);
      if (place === undefined) {
        place = sketch.values.push(text) - 1;
        sketch.counts.push(0);
        known.set(key, place);
      }
      sketch.places[at] = place;
      if (place < 0) continue;
      sketch.counts[place]++;
      sketch.filled++;
    }
    return {
      ...sketch,
      shape: holdsDurations(header, sketch.values) ? 'duration' : shapeOfMost(sketch.values),
    };
  });
}

/** The share of the filled rows whose value passes a test. */
export function rowShare({ values, counts, filled }: Sketch, test: (value: string) => boolean): number {
  return filled === 0
    ? 0
    : values.reduce((sum, value, at) => sum + (test(value) ? counts[at] : 0), 0) / filled;
}

export const coverageOf = ({ filled, places }: Sketch): number => filled / places.length;

/** 1 where no value repeats. */
export const varietyOf = ({ values, filled }: Sketch): number => (filled === 0 ? 0 : values.length / filled);

/** Whether each row has a value of its own. */
export const isUnique = ({ values, places }: Sketch): boolean => values.length === places.length;

/** Dated rows are events or records, as a ledger's are, and not the entries of a list. */
export const hasDates = (sketches: readonly Sketch[]): boolean =>
  sketches.some(({ shape }) => shape === 'date');

/** The first of those with the highest score, if that is above 0. */
export function bestOf<T>(items: readonly T[], scoreOf: (item: T) => number): T | undefined {
  const scores = items.map(scoreOf);
  const top = Math.max(0, ...scores);
  return top > 0 ? items[scores.indexOf(top)] : undefined;
}
