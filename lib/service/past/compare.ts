import { LRUCache } from 'lru-cache';
import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';
import type { ReportFormat } from '../../core/model/report';
import { type Comparison, comparisonPieces } from '../../core/past/comparison';
import { findNode, type Pair, pairOutlines } from '../../core/past/pair';
import { Splitter } from '../../core/past/split';
import type { Where } from '../../core/questions/filter';
import { MOST_PARTS } from '../../core/questions/parts';
import { withMark } from '../../formats/text/write-csv';
import { CACHE_BOUNDS, readCatalog } from '../../store/catalog';
import type { Span } from '../../store/past';
import type { Tx } from '../../store/store';
import { type Caller, read } from '../access';
import { type ByValues, compareParts } from '../questions/compare-parts';
import { type Tell, tellOfOthers } from '../questions/notices';
import { objectsBetween } from './objects-between';
import { outlinesAround, ownTotalsAfter } from './states';
import { spanOf } from './when';

/** Without `to` it is up to now. With `where`, only the objects that match count at each time. */
export type Times = { from: string; to?: string; where?: Where };

const cache = new LRUCache<string, Comparison>({
  ...CACHE_BOUNDS,
  sizeCalculation: ({ pair, by }) =>
    Math.min(CACHE_BOUNDS.maxSize, pair.total * (2 + pair.measures.length) * (1 + (by?.parts.length ?? 0))),
});

export async function readPair(tx: Tx, span: Span): Promise<Pair> {
  return pairOutlines(...(await outlinesAround(tx, span)));
}

async function compareAll(tx: Tx, span: Span, pair: Pair): Promise<Comparison> {
  const splitter = new Splitter(pair);
  for await (const changes of objectsBetween(tx, span, pair))
    for (const change of changes) splitter.add(change);
  return { ...span, pair, splitsOf: splitter.finish(await ownTotalsAfter(tx, span.to)) };
}

export async function readComparison(tx: Tx, times: Times, byValues?: ByValues): Promise<Comparison> {
  const { where = [] } = times;
  const span = await spanOf(tx, times);
  const key = JSON.stringify([(await readCatalog(tx)).revision, span, where, byValues]);
  const cached = cache.get(key);
  if (cached) return cached;
  const pair = await readPair(tx, span);
  const comparison = await (where.length > 0 || byValues
    ? compareParts(tx, span, pair, where, byValues)
    : compareAll(tx, span, pair));
  cache.set(key, comparison);
  return comparison;
}

/** See `findNode`. */
export function nodeIn(pair: Pair, category: string | null): number {
  const node = findNode(pair, category);
  if (node !== undefined) return node;
  throw new Refusal('notFound', `There was no category ${quoted(category ?? '')} at either time.`);
}

export type ComparisonRequest = Times & { format: ReportFormat; root?: string; by?: string; bom: boolean };

export function exportComparison(
  caller: Caller,
  { format, root, by, bom, ...times }: ComparisonRequest,
  tell?: Tell,
): Promise<Iterable<string>> {
  return read(caller, 'viewer', async (tx) => {
    const byValues = by === undefined ? undefined : { by, root: root || undefined, most: MOST_PARTS.file };
    const comparison = await readComparison(tx, times, byValues);
    const top = root ? nodeIn(comparison.pair, root) : undefined;
    if (comparison.by) tellOfOthers(comparison.by.parts, tell);
    return withMark(comparisonPieces(comparison, format, top), bom && format === 'csv');
  });
}
