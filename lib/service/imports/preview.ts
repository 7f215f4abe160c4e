import { countActions } from '../../core/changes/change-view';
import { previewChunks } from '../../core/changes/preview-chunks';
import { subject } from '../../core/model/records';
import { changedTotals, type OwnTotals } from '../../core/model/totals';
import { impactOf } from '../../core/review/impact';
import { type Answer, type LazyPreview, type Preview, verdictDigits } from '../../core/review/preview';
import { type Caller, read } from '../access';
import { validate } from '../validate';
import { batchSchema } from './batch-schema';
import { digestOf } from './digest';
import { type Planned, planIn } from './planning';

function planFor(caller: Caller, batch: unknown): Promise<Planned> {
  return read(caller, 'importer', (tx) => planIn(tx, validate(batchSchema, batch, 'batch')));
}

function answerOf({ plan, measures }: Planned): Answer {
  const verdicts = verdictDigits(plan.verdicts);
  return {
    digest: digestOf(plan.changes, measures),
    verdicts,
    problems: plan.problems,
    notices: plan.notices,
    changes: countActions(plan.changes),
  };
}

function categoriesOf(
  { plan: { changes }, catalog: { tree } }: Planned,
  changed: OwnTotals,
): Preview['categories'] {
  const mentioned = new Set<string | null | undefined>(changed.keys());
  for (const { before, after } of changes.categories) mentioned.add(before?.parent).add(after?.parent);
  const renamed = new Map(changes.categories.map(subject).map(({ id, name }) => [id, name]));
  const ids = [...mentioned].filter((id) => typeof id === 'string');
  const indexes = ids.map(tree.indexOf);
  const names = ids.map((id, at) => renamed.get(id) ?? tree.nodes[indexes[at]]?.name ?? '');
  return { ids, names, numbers: indexes.map((index) => index + 1) };
}

/** What a batch would do, in brief. Writes nothing. */
export async function answer(caller: Caller, batch: unknown): Promise<Answer> {
  return answerOf(await planFor(caller, batch));
}

/** What a batch would do, with every change and the impact on the totals. Writes nothing. */
export async function preview(caller: Caller, batch: unknown): Promise<LazyPreview> {
  const planned = await planFor(caller, batch);
  const { plan, catalog, measures } = planned;
  return {
    chunks: previewChunks(plan.changes),
    rest() {
      const changed = changedTotals(catalog.own, plan.changes.objects);
      return {
        ...answerOf(planned),
        measures,
        impact: impactOf(plan.changes, changed, catalog, measures),
        categories: categoriesOf(planned, changed),
      };
    },
  };
}
