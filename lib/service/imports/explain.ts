import * as z from 'zod';
import { MAX_MEASURES } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import { treeAfter } from '../../core/changes/apply';
import { changesIn } from '../../core/changes/change-set';
import { changedTotals } from '../../core/changes/changed-totals';
import { PARTS, type Part, type Split } from '../../core/past/bars';
import { type Behind, LargestShares } from '../../core/past/largest-shares';
import { pairOutlines } from '../../core/past/pair';
import { type Share, Shares } from '../../core/past/shares';
import { Splitter } from '../../core/past/split';
import { nextObjectSeq } from '../../store/past';
import { type Caller, read } from '../access';
import { nodeIn } from '../past/compare';
import { untouchedObjects } from '../past/objects-between';
import { text, validate } from '../validate';
import { Proposal } from './proposal';

export type Explained<S = Share> = { split: Split; behind: Record<Part, Behind<S>> };

const requestSchema = z.object({
  batch: z.unknown(),
  digest: z.string().max(200),
  category: text.nullable(),
  // An undo may bring measures back while it removes as many.
  figure: z
    .int()
    .min(0)
    .max(2 * MAX_MEASURES),
});

/**
 * Splits one figure of a preview's impact, and lists the objects behind each part. Writes nothing.
 * It is worked out when it is asked for, so that a preview in which nobody asks costs no more.
 */
export function explain(caller: Caller, request: unknown): Promise<Explained> {
  return read(caller, 'importer', async (tx) => {
    const { batch, digest, category, figure } = validate(requestSchema, request);
    const planned = await Proposal.of(batch).planIn(tx);
    const { catalog, plan, definitions } = planned;
    const { measures } = definitions;
    if (planned.digest !== digest || figure > measures.length)
      throw new Refusal('stale', 'The stored data changed after the preview. Preview it again.');

    const own = new Map([...catalog.own, ...changedTotals(catalog.own, plan.changes.objects)]);
    const pair = pairOutlines(
      { tree: catalog.tree, measures },
      { tree: treeAfter(catalog, plan.changes), measures },
    );
    const node = nodeIn(pair, category);
    const shares = new Shares(pair, node, figure);
    const splitter = new Splitter(pair);
    const lists = PARTS.map((part) => new LargestShares(shares, part));
    const touched = new Uint8Array(await nextObjectSeq(tx));
    for (const change of changesIn(plan.changes.objects, pair.after.fields)) {
      touched[change.seq] = 1;
      splitter.add(change);
      for (const list of lists) list.add(change);
    }
    if (shares.takesUnchanged('moved')) {
      for await (const changes of untouchedObjects(tx, pair.after.fields, touched))
        for (const change of changes) lists[PARTS.indexOf('moved')].add(change);
    }
    const behind = Object.fromEntries(PARTS.map((part, at) => [part, lists[at].finish()]));
    return { split: splitter.finish(own)(node)[figure], behind: behind as Explained['behind'] };
  });
}
