import type { Figure } from '../../base/figures';
import { type Definition, findNamed } from '../model/records';

/** A measure with its slot at each of two times: -1 where it did not exist. */
export type PairedMeasure = Figure & { before: number; after: number };

/**
 * The measures of two times, under their later names. One that was renamed is the same measure, and so is one that
 * was removed and then made again.
 */
export function pairMeasures(before: readonly Definition[], after: readonly Definition[]): PairedMeasure[] {
  const has = (measures: readonly Definition[], slot: number): boolean =>
    measures.some((measure) => measure.slot === slot);
  const gone = before.filter(({ slot }) => !has(after, slot));
  const paired = after.map(({ slot, ...figure }) => ({
    ...figure,
    before: has(before, slot) ? slot : (findNamed(gone, figure.name)?.slot ?? -1),
    after: slot,
  }));
  const removed = gone
    .filter(({ slot }) => !paired.some((measure) => measure.before === slot))
    .map(({ slot, ...figure }) => ({
      ...figure,
      name: findNamed(after, figure.name) ? `${figure.name} (removed)` : figure.name,
      before: slot,
      after: -1,
    }));
  return [...paired, ...removed];
}
