import { latest, toRecords } from '../../core/changes/apply';
import { type ChangeSet, countActions } from '../../core/changes/change-set';
import { shownOf } from '../../core/changes/change-view';
import { changedTotals } from '../../core/changes/changed-totals';
import { type Chunk, eachPage, toChunk } from '../../core/changes/chunks';
import { CATEGORY_SHAPE } from '../../core/changes/fields';
import type { OwnTotals } from '../../core/model/totals';
import { impactOf } from '../../core/review/impact';
import { type Answer, type LazyPreview, type Preview, verdictDigits } from '../../core/review/preview';
import { type Caller, read } from '../access';
import { validate } from '../validate';
import { batchSchema } from './batch-schema';
import { digestOf, type Planned, planIn } from './planning';

function planFor(caller: Caller, batch: unknown): Promise<Planned> {
  return read(caller, 'importer', (tx) => planIn(tx, validate(batchSchema, batch, 'batch')));
}

function answerOf(planned: Planned): Answer {
  const { plan } = planned;
  const verdicts = verdictDigits(plan.verdicts);
  return {
    digest: digestOf(planned),
    verdicts,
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

function* shownChunks(changes: ChangeSet): Generator<Chunk> {
  for (const [entity, page] of eachPage(changes)) yield toChunk(entity, shownOf(page));
}

/** What a batch would do, in brief. Writes nothing. */
export async function answer(caller: Caller, batch: unknown): Promise<Answer> {
  return answerOf(await planFor(caller, batch));
}

/** What a batch would do, with every change and the impact on the totals. Writes nothing. */
export async function preview(caller: Caller, batch: unknown): Promise<LazyPreview> {
  const planned = await planFor(caller, batch);
  const { plan, catalog, definitions } = planned;
  return {
    chunks: shownChunks(plan.changes),
    rest() {
      const changed = changedTotals(catalog.own, plan.changes.objects);
      return {
        ...answerOf(planned),
        ...definitions,
        impact: impactOf(plan.changes, changed, catalog, definitions.measures),
        categories: categoriesOf(planned, changed),
      };
    },
  };
}
