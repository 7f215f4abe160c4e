import type { Rows } from '../rows/rows';
import type { Control } from './control';
import { type Review, type SkippedLine, skippedLines } from './review';

export const MOST_SKIPPED_KEPT = 1_000;
/** A conflict's reason quotes its values, which may be long. */
export const MOST_REASON_LENGTH = 500;
const SAMPLED_VALUES = 1_000;

/** How many rows have a value in a column. A measure has the `median` size of those that are not 0. */
export type ColumnFacts = { name: string; filled: number; median?: number };

export type FileShape = { rows: number; columns: ColumnFacts[] };

/** What the history keeps of an import's file: to show it again, and to hold the next file against. */
export type FileFacts = FileShape & {
  control: Control[];
  /** The first of them. */
  skipped: SkippedLine[];
};

function medianSize(values: readonly string[]): number | undefined {
  const sizes: number[] = [];
  const step = Math.ceil(values.length / SAMPLED_VALUES);
  for (let row = 0; row < values.length; row += step) {
    const size = Math.abs(Number(values[row]));
    if (size > 0) sizes.push(size);
  }
  return sizes.sort((a, b) => a - b)[sizes.length >> 1];
}

export function fileShape({ kind, ids, implied, names, categories, measures, attributes }: Rows): FileShape {
  const rows = ids.length - implied;
  const factsOf = (name: string, values: readonly string[]): ColumnFacts => {
    let filled = 0;
    for (let row = 0; row < rows; row++) if (values[row] !== '') filled++;
    return { name, filled };
  };
  const columns = [
    ...(names ? [factsOf('name', names)] : []),
    ...(categories ? [factsOf(kind === 'categories' ? 'parent' : 'category', categories)] : []),
    ...measures.map(({ name, values }) => ({ ...factsOf(name, values), median: medianSize(values) })),
    ...attributes.map(({ name, values }) => factsOf(name, values)),
  ];
  return { rows, columns };
}

export function fileFacts(rows: Rows, { control, problems }: Review): FileFacts {
  const skipped = skippedLines(problems, MOST_SKIPPED_KEPT).map(({ line, reason }) => ({
    line,
    reason:
      reason.length > MOST_REASON_LENGTH
        ? `${reason.slice(0, MOST_REASON_LENGTH - 1).toWellFormed()}…`
        : reason,
  }));
  return { control, skipped, ...fileShape(rows) };
}
