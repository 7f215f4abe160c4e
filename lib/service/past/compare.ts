import { LRUCache } from 'lru-cache';
import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';
import type { ReportFormat } from '../../core/model/report';
import { type Comparison, comparisonPieces } from '../../core/past/comparison';
import { findNode, type Pair, pairOutlines } from '../../core/past/pair';
import { Splitter } from '../../core/past/split';
import { withMark } from '../../formats/text/write-csv';
import { CACHE_BOUNDS, readCatalog } from '../../store/catalog';
import type { Span } from '../../store/past';
import type { Tx } from '../../store/store';
import { type Caller, read } from '../access';
import { objectsBetween } from './objects-between';
import { outlinesAround, ownTotalsAfter } from './states';
import { spanOf } from './when';

/** Without `to` it is up to now. */
export type Times = { from: string; to?: string };

const cache = new LRUCache<string, Comparison>({
  ...CACHE_BOUNDS,
  sizeCalculation: ({ pair }) => Math.min(CACHE_BOUNDS.maxSize, pair.total * (2 + pair.measures.length)),
});

export async function readPair(tx: Tx, span: Span): Promise<Pair> {
  return pairOutlines(...(await outlinesAround(tx, span)));
}

export async function readComparison(tx: Tx, times: Times): Promise<Comparison> {
  const span = await spanOf(tx, times);
  const key = `${(await readCatalog(tx)).revision} ${span.from} ${span.to}`;
  const cached = cache.get(key);
  if (cached) return cached;
  const pair = await readPair(tx, span);
  const splitter = new Splitter(pair);
  for await (const changes of objectsBetween(tx, span, pair))
    for (const change of changes) splitter.add(change);
  const comparison = { ...span, pair, splitsOf: splitter.finish(await ownTotalsAfter(tx, span.to)) };
  cache.set(key, comparison);
  return comparison;
}

/** See `findNode`. */
export function nodeIn(pair: Pair, category: string | null): number {
  const node = findNode(pair, category);
  if (node !== undefined) return node;
  throw new Refusal('notFound', `There was no category ${quoted(category ?? '')} at either time.`);
}

export function exportComparison(
  caller: Caller,
  { format, root, bom, ...times }: Times & { format: ReportFormat; root?: string; bom: boolean },
): Promise<Iterable<string>> {
  return read(caller, 'viewer', async (tx) => {
    const comparison = await readComparison(tx, times);
    const top = root ? nodeIn(comparison.pair, root) : undefined;
    return withMark(comparisonPieces(comparison, format, top), bom && format === 'csv');
  });
}
