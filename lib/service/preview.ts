import { packChanges } from '../core/change-log';
import { countActions } from '../core/change-view';
import { impactOf } from '../core/impact';
import { type Answer, type LazyPreview, verdictDigits } from '../core/preview';
import { subject } from '../core/records';
import { changedTotals, type OwnTotals } from '../core/totals';
import { type Caller, read } from './access';
import { batchSchema } from './batch-schema';
import { type Planned, planIn } from './planning';
import { validate } from './validate';

function planFor(caller: Caller, batch: unknown): Promise<Planned> {
  return read(caller, 'importer', (tx) => planIn(tx, validate(batchSchema, batch, 'batch')));
}

function answerOf({ plan, digest }: Planned): Answer {
  const verdicts = verdictDigits(plan.verdicts);
  return {
    digest,
    verdicts,
    problems: plan.problems,
    notices: plan.notices,
    changes: countActions(plan.changes),
  };
}

function categoryNames({ plan: { changes }, catalog }: Planned, changed: OwnTotals): [string, string][] {
  const ids = new Set<string | null | undefined>(changed.keys());
  for (const { before, after } of changes.categories) ids.add(before?.parent).add(after?.parent);
  const renamed = new Map(changes.categories.map(subject).map(({ id, name }) => [id, name]));
  return [...ids].flatMap((id) => (id ? [[id, renamed.get(id) ?? catalog.tree.get(id)?.name ?? '']] : []));
}

/** What a batch would do, in brief. Writes nothing. */
export async function answer(caller: Caller, batch: unknown): Promise<Answer> {
  return answerOf(await planFor(caller, batch));
}

/** What a batch would do, with every change and the impact on the totals. Writes nothing. */
export async function preview(caller: Caller, batch: unknown): Promise<LazyPreview> {
  const planned = await planFor(caller, batch);
  const { plan, catalog, measures } = planned;
  const changed = changedTotals(catalog.own, plan.changes.objects);
  return {
    ...answerOf(planned),
    measures,
    impact: impactOf(plan.changes, changed, catalog, measures),
    categoryNames: categoryNames(planned, changed),
    chunks: packChanges(plan.changes),
  };
}
