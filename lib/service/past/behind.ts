import { inPieces } from '../../base/lists/in-pieces';
import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';
import type { Change } from '../../core/changes/change-set';
import { findNamed } from '../../core/model/records';
import type { Bar } from '../../core/past/bars';
import { type Behind, LargestShares } from '../../core/past/largest-shares';
import type { Pair } from '../../core/past/pair';
import { Shares } from '../../core/past/shares';
import { csvLine, withMark } from '../../formats/text/write-csv';
import type { Tx } from '../../store/store';
import { type Caller, read } from '../access';
import { matchingOver } from '../questions/compare-parts';
import { nodeIn, readPair, type Times } from './compare';
import { objectsBetween } from './objects-between';
import { spanOf } from './when';

/** A bar of a category's bridge: see `findNode`. Without a `measure` it is that of the count of objects. */
export type BarRequest = Times & { category: string | null; measure?: string; bar: Bar };

/** The place of a measure among the figures, of which 0 is the count of objects. */
function figureIn({ measures }: Pair, measure: string | undefined): number {
  if (!measure) return 0;
  const found = findNamed(measures, measure);
  if (found) return measures.indexOf(found) + 1;
  throw new Refusal('notFound', `There was no measure ${quoted(measure)} at either time.`);
}

async function readBar(
  tx: Tx,
  request: BarRequest,
): Promise<{ shares: Shares; objects: AsyncIterable<Change[]> }> {
  const span = await spanOf(tx, request);
  const pair = await readPair(tx, span);
  const matching = request.where?.length ? await matchingOver(tx, span, request.where) : undefined;
  const shares = new Shares(pair, nodeIn(pair, request.category), figureIn(pair, request.measure), matching);
  return {
    shares,
    objects: objectsBetween(tx, span, pair, { named: true, all: shares.takesUnchanged(request.bar) }),
  };
}

export function objectsBehind(caller: Caller, request: BarRequest): Promise<Behind> {
  return read(caller, 'viewer', async (tx) => {
    const { shares, objects } = await readBar(tx, request);
    const largest = new LargestShares(shares, request.bar);
    for await (const changes of objects) for (const change of changes) largest.add(change);
    return largest.finish();
  });
}

const HEADER = ['id', 'name', 'category before', 'category after', 'value before', 'value after'];

function* linesOf(changes: Change[], shares: Shares, bar: Bar): Generator<string> {
  for (const change of changes) {
    const units = shares.unitsOf(change, bar);
    if (units === 0n) continue;
    const { id, name, before, after, amount } = shares.view(change, units);
    const cells = [id, name, before?.category, after?.category, before?.value, after?.value, amount];
    yield csvLine(
      cells.map((cell) => cell ?? ''),
      (column) => column > 3,
    );
  }
}

/** Every object behind a bar, as CSV. The last column adds up to the bar. */
export function exportBehind(
  caller: Caller,
  request: BarRequest & { bom: boolean },
): Promise<Iterable<string>> {
  return read(caller, 'viewer', async (tx) => {
    const { shares, objects } = await readBar(tx, request);
    const pieces = [csvLine([...HEADER, request.bar])];
    for await (const changes of objects) pieces.push(...inPieces(linesOf(changes, shares, request.bar)));
    return withMark(pieces, request.bom);
  });
}
