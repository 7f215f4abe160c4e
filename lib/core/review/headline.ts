import { counted, grouped, listed, plural, quoted } from '../../base/wording';
import { type ChangeCounts, ENTITIES, NOUNS } from '../changes/change-set';
import type { Kind } from '../rows/rows';
import { type ProblemSort, type Review, type RowCounts, skippedRows } from './review';

// The sentences that sum a plan up, worded once for the page and the terminal.

/** `${count} ${text}`, kept apart so that the figures can be aligned. */
export type HeadlineLine = {
  count: number;
  text: string;
  about: ProblemSort | 'changes' | 'removals' | 'unchanged';
};

function line(count: number, noun: string, rest: string, about: HeadlineLine['about']): HeadlineLine {
  return { count, text: `${plural(count, noun)} ${rest}`.trim(), about };
}

/** A line for each sort of change that there is. */
export function changeLines(changes: ChangeCounts, tense: 'future' | 'past'): HeadlineLine[] {
  const will = tense === 'future' ? 'to be ' : '';
  const lines = ENTITIES.toReversed().flatMap((entity) => [
    line(changes[entity].create, NOUNS[entity], `${will}created`, 'changes'),
    line(changes[entity].update, NOUNS[entity], `${will}changed`, 'changes'),
    line(changes[entity].remove, NOUNS[entity], `${will}removed`, 'removals'),
  ]);
  return lines.filter(({ count }) => count > 0);
}

export function keptLines(count: number): HeadlineLine[] {
  return count > 0 ? [line(count, 'record', 'left alone', 'kept')] : [];
}

export function headline(
  kind: Kind,
  { rows, summary, problems, unassigned, unchanged, areParents }: Review,
  changes: ChangeCounts,
): HeadlineLine[] {
  const conflicts = line(summary.conflicts, 'conflict', '', 'conflicts');
  const invalid = {
    count: rows.invalid,
    text: `invalid ${plural(rows.invalid, 'row')}`,
    about: 'invalid' as const,
  };
  const unknown = line(
    summary.categoriesNotFound,
    areParents ? 'parent' : 'category',
    'not found',
    'categoriesNotFound',
  );
  const present = (...lines: HeadlineLine[]): HeadlineLine[] => lines.filter(({ count }) => count > 0);
  const made = kind === 'categories' ? { create: 0, update: 0 } : changes.categories;
  const brought = present(
    { count: made.create, text: `new ${plural(made.create, 'category')}`, about: 'changes' },
    line(made.update, 'category', 'changed', 'changes'),
  );
  if (kind === 'assignments') {
    return [
      line(
        summary.objects,
        'object',
        `to be assigned to ${counted(summary.categories, 'category')}`,
        'changes',
      ),
      ...present(
        line(rows.update - summary.objects, 'object', 'in place, with changed attributes', 'changes'),
      ),
      ...brought,
      line(summary.objectsNotFound, 'object', 'not found', 'objectsNotFound'),
      unknown,
      conflicts,
      ...present(invalid),
    ];
  }
  const { create, update, remove } = changes[kind];
  const noun = NOUNS[kind];
  const isAllNew = made.create > 0 && made.update + update + rows.unchanged === 0;
  const where = `${grouped(made.create)} new ${plural(made.create, 'category')}`;
  const written: HeadlineLine[] = isAllNew
    ? [
        line(create - unassigned.count, noun, `in ${where}`, 'changes'),
        ...present({ count: unassigned.count, text: 'unassigned', about: 'unchanged' }),
      ]
    : [
        { count: create, text: `new ${plural(create, noun)}`, about: 'changes' },
        line(update, noun, 'changed', 'changes'),
        line(unchanged, noun, 'unchanged', 'unchanged'),
        ...brought,
      ];
  return [
    ...written,
    ...present(
      line(remove, noun, 'to be removed', 'removals'),
      line(summary.objectsNotFound, 'object', 'not found', 'objectsNotFound'),
      unknown,
      conflicts,
      invalid,
    ),
    ...keptLines(problems.kept.length),
  ];
}

/** What stands beside the first line of an assignments file. */
export function foundSentence(rows: RowCounts): string {
  return `${counted(rows.update + rows.unchanged, 'object')} found, ${grouped(rows.unchanged)} already in place`;
}

/** `9 rows: 2 in conflict and 7 not found`, or '' where none is skipped. */
export function skippedPhrase(rows: RowCounts): string {
  if (skippedRows(rows) === 0) return '';
  const parts = [
    [rows.conflict, 'in conflict'],
    [rows.notFound, 'not found'],
    [rows.invalid, 'invalid'],
  ] as const;
  const told = parts.flatMap(([count, word]) => (count > 0 ? `${grouped(count)} ${word}` : []));
  return `${counted(skippedRows(rows), 'row')}: ${listed(told)}`;
}

/** What an import did, in a few words. */
export function doneSentence(kind: string, changes: ChangeCounts): string {
  if (kind === 'assignments') return `${counted(changes.objects.update, 'object')} assigned`;
  return changeLines(changes, 'past')
    .map(({ count, text }) => `${grouped(count)} ${text}`)
    .join(', ');
}

export function missingSentence(missing: number, within?: string): string {
  return `The file lacks ${counted(missing, 'stored object')}${within ? ` within ${quoted(within)}` : ''}.`;
}
