import { counted, grouped, quoted } from '../../base/wording';
import { statedSentence } from '../../core/review/control';
import type { Review, RowCounts } from '../../core/review/review';
import type { Prepared } from '../../core/rows/mends';
import { choiceOf } from '../spell-settings';
import type { Choice, Question } from '../types';

/** Where most of an objects file conflicts or has no id, its id column is probably not one. */
function offerNoIds({ rows, gathered }: Prepared, counts: RowCounts): Question[] {
  const blank = [...gathered.invalid.values()].filter((fault) => fault.code === 'noId').length;
  if (rows.kind !== 'objects' || (counts.conflict + blank) * 2 <= counts.total) return [];
  const message = `${grouped(counts.conflict + blank)} of ${counted(counts.total, 'row')} have no id of their own. Is each row an object by itself?`;
  const choice = choiceOf('Make every row an object of its own', { noIds: true });
  return [{ code: 'noIds', message, blocking: false, choices: [choice] }];
}

/** The doubts that only the plan brings up, and what would let the skipped rows in. Most of that is not for a named kind. */
export function offersFor(
  prepared: Prepared,
  { rows: counts, problems, control }: Review,
  isAuto: boolean,
): Question[] {
  const { rows } = prepared;
  const offers = offerNoIds(prepared, counts);
  for (const one of control.filter(({ stated }) => stated?.agrees === false))
    offers.push({ code: 'statedTotal', message: statedSentence(one), blocking: false, choices: [] });
  if (!isAuto) return offers;
  const offer = (code: string, message: string, choice: Choice): number =>
    offers.push({ code, message, blocking: false, choices: [choice] });
  const { categoriesNotFound: unknown, conflicts } = problems;
  if (unknown.length > 0 && unknown.at(0).canCreate && !rows.createsCategories) {
    const first = Array.from({ length: Math.min(unknown.length, 3) }, (_, at) => quoted(unknown.at(at).id));
    const more = unknown.length > first.length ? ', …' : '.';
    offer(
      'createCategories',
      `The file names ${counted(unknown.length, 'category')} that the tree lacks: ${first.join(', ')}${more}`,
      choiceOf('Create them', { createCategories: true }),
    );
  }
  if (conflicts.length > 0 && rows.measures.length > 0 && !rows.addsUp)
    offer(
      'addUp',
      'Rows that share an id may be parts of one object.',
      choiceOf('Add them up', { addUp: true }),
    );
  return offers;
}
