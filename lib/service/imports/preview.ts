import { latest, toRecords } from '../../core/changes/apply';
import { type ChangeSet, countActions } from '../../core/changes/change-set';
import { shownOf } from '../../core/changes/change-view';
import { changedTotals } from '../../core/changes/changed-totals';
import { eachPage, toChunk } from '../../core/changes/chunks';
import { CATEGORY_SHAPE } from '../../core/changes/fields';
import type { OwnTotals } from '../../core/model/totals';
import { impactOf } from '../../core/review/impact';
import { type Answer, type Preview, type PreviewToSend, verdictDigits } from '../../core/review/preview';
import { type Caller, read } from '../access';
import type { Planned } from './planning';
import { Proposal } from './proposal';

function planFor(caller: Caller, batch: unknown): Promise<Planned> {
  return read(caller, 'importer', (tx) => Proposal.of(batch).planIn(tx));
}

function answerOf({ plan, digest }: Planned): Answer {
  return {
    digest,
    verdicts: verdictDigits(plan.verdicts),
    problems: plan.problems,
    notices: plan.notices,
    changes: countActions(plan.changes),
    missing: plan.missing,
    removable: plan.removable,
  };
}

function categoriesOf(
  { plan: { changes }, catalog: { tree } }: Planned,
  changed: OwnTotals,
): Preview['categories'] {
  const mentioned = new Set<string | null | undefined>(changed.keys());
  const categories = toRecords(CATEGORY_SHAPE, changes.categories);
  for (const { before, after } of categories) mentioned.add(before?.parent).add(after?.parent);
  const renamed = new Map(categories.map(latest).map(({ id, name }) => [id, name]));
  const ids = [...mentioned].filter((id) => typeof id === 'string');
  return { ids, names: ids.map((id) => renamed.get(id) ?? tree.get(id)?.name ?? '') };
}

function* shownBodies(changes: ChangeSet): Generator<string> {
  for (const [entity, page] of eachPage(changes)) yield toChunk(entity, shownOf(page)).body;
}

/** What a batch would do, in brief. Writes nothing. */
export async function answer(caller: Caller, batch: unknown): Promise<Answer> {
  return answerOf(await planFor(caller, batch));
}

/** What a batch would do, with every change and the impact on the totals. Writes nothing. */
export async function preview(caller: Caller, batch: unknown): Promise<PreviewToSend> {
  const planned = await planFor(caller, batch);
  const { plan, catalog, definitions } = planned;
  const changed = changedTotals(catalog.own, plan.changes.objects);
  return {
    preview: {
      ...answerOf(planned),
      ...definitions,
      impact: impactOf(plan.changes, changed, catalog, definitions.measures),
      categories: categoriesOf(planned, changed),
      chunks: Array.from(eachPage(plan.changes), ([entity, { seqs }]) => ({ entity, size: seqs.length })),
    },
    bodies: shownBodies(plan.changes),
  };
}
