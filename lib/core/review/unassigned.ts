import { formatFigure } from '../../base/figures';
import { counted, listed } from '../../base/wording';
import { ExactSums } from '../model/exact-sums';
import { figuresOf } from '../model/totals';
import { isSkipped, Verdict } from '../plan/types';
import type { FileBatch } from '../rows/batch';
import { verdictIn } from './preview';

const MEASURES_TOLD = 3;

/** How many of a file's objects will have no category, and a sentence on how much they hold. */
export function unassignedIn(batch: FileBatch, verdicts: string): { count: number; notice?: string } {
  if (batch.kind !== 'objects' || !batch.categories) return { count: 0 };
  const { measures, categories } = batch;
  const sums = new ExactSums(1, measures.length);
  for (let entry = categories.indexOf(''); entry >= 0; entry = categories.indexOf('', entry + 1)) {
    const verdict = verdictIn(verdicts, entry);
    if (isSkipped(verdict) || (batch.keepBlanks && verdict !== Verdict.create)) continue;
    sums.count(0, 1);
    for (let at = 0; at < measures.length; at++)
      if (measures[at].values[entry]) sums.addValue(0, at, measures[at].values[entry]);
  }
  const totals = sums.totalsOf(0);
  if (totals.objects === 0) return { count: 0 };
  const [, ...figures] = figuresOf(
    totals,
    measures.map((_, slot) => ({ slot })),
  );
  const held = measures.flatMap((measure, at) =>
    figures[at] === '0' ? [] : `${measure.name} ${formatFigure(figures[at], measure)}`,
  );
  const much = held.length > 0 ? `, with ${listed(held, MEASURES_TOLD)}` : '';
  return {
    count: totals.objects,
    notice: `Unassigned, for want of a category in the file: ${counted(totals.objects, 'object')}${much}.`,
  };
}
