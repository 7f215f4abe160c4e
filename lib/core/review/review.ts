import { counted } from '../../base/wording';
import { type PlanProblem, Verdict } from '../plan/types';
import type { FileBatch } from '../rows/batch';
import type { Prepared } from '../rows/mends';
import { type Control, controlTotals } from './control';
import type { Answer } from './preview';
import { conflictMessage, type Problem, unknownCategory, unknownObject } from './problems';
import { unassignedIn } from './unassigned';

export const OUTCOMES = [
  'create',
  'update',
  'unchanged',
  'duplicate',
  'conflict',
  'notFound',
  'invalid',
] as const;
export type RowCounts = Record<(typeof OUTCOMES)[number] | 'total', number>;

/** The figures of an assignments file. They count distinct ids. */
export type Summary = {
  objects: number;
  categories: number;
  objectsNotFound: number;
  categoriesNotFound: number;
  conflicts: number;
};

/** A list whose items are made when they are asked for: a million problems are not a million sentences. */
export type LazyList<T> = { length: number; at(index: number): T };

export function lazily<S, T>(sources: readonly S[], make: (source: S) => T): LazyList<T> {
  return { length: sources.length, at: (index) => make(sources[index]) };
}

export const PROBLEM_SORTS = [
  'conflicts',
  'objectsNotFound',
  'categoriesNotFound',
  'invalid',
  'kept',
] as const;
export type ProblemSort = (typeof PROBLEM_SORTS)[number];

/** What will happen to each row: the file's own faults and the store's answer, put together. */
export type Review = {
  rows: RowCounts;
  summary: Summary;
  problems: Record<ProblemSort, LazyList<Problem>>;
  notices: string[];
  /** In records. That is fewer than the rows where those are added up. */
  unchanged: number;
  /** Whether the categories that are not found are all parents in a categories file. */
  areParents: boolean;
  unassigned: ReturnType<typeof unassignedIn>;
  control: Control[];
};

export function noRows(): RowCounts {
  return { total: 0, create: 0, update: 0, unchanged: 0, duplicate: 0, conflict: 0, notFound: 0, invalid: 0 };
}

export function skippedRows(rows: RowCounts): number {
  return rows.conflict + rows.notFound + rows.invalid;
}

/** The problems that belong to no row: records that stay although they were to go or change. */
export function keptRecords(problems: readonly PlanProblem[]): LazyList<Problem> {
  const kept = problems.filter((problem) => problem.entries.length === 0);
  return lazily(kept, ({ code, id, message }) => ({ code, id, lines: [], message }));
}

function outcomeOf(verdict: Verdict): (typeof OUTCOMES)[number] {
  if (verdict === Verdict.unchanged) return 'unchanged';
  if (verdict === Verdict.update || verdict === Verdict.attributesOnly) return 'update';
  if (verdict === Verdict.create) return 'create';
  return verdict === Verdict.cycle ? 'invalid' : 'notFound';
}

/** How many entries of the forward map move an object. */
function countReceiving(batch: FileBatch, verdicts: string): number {
  let end = 0;
  return (batch.kind === 'assignments' ? batch.forward : []).filter(({ objects }) => {
    end += objects.length;
    return verdicts.slice(end - objects.length, end).includes(String(Verdict.update));
  }).length;
}

export function review(
  prepared: Prepared,
  answer: Pick<Answer, 'verdicts' | 'problems' | 'notices'>,
): Review {
  const { rows, gathered, keyOf } = prepared;
  const { entries, repeats, illegalDuplicates, invalid } = gathered;
  const inFile = rows.ids.length - rows.implied;
  const verdictAt = (entry: number): Verdict => (answer.verdicts.charCodeAt(entry) - 48) as Verdict;
  const linesOf = (list: readonly number[]): number[] =>
    list
      .flatMap((row) => repeats.get(row) ?? row)
      .map((row) => rows.lines[row])
      .sort((a, b) => a - b);

  const counts = noRows();
  let [unchanged, moved] = [0, 0];
  const unknownObjects: number[] = [];
  const unknownCategories = new Map<string, number[]>();
  entries.forEach((row, entry) => {
    const verdict = verdictAt(entry);
    if (row < inFile) counts[outcomeOf(verdict)]++;
    if (row < inFile && verdict === Verdict.unchanged) unchanged++;
    if (verdict === Verdict.update) moved++;
    // A repeat is a duplicate whatever the store says to its first row, except that a cycle comes first.
    // Rows that are added up all take their object's outcome.
    const again = repeats.size > 0 ? (repeats.get(row)?.length ?? 1) - 1 : 0;
    if (again > 0)
      counts[verdict === Verdict.cycle || rows.addsUp ? outcomeOf(verdict) : 'duplicate'] += again;
    if (outcomeOf(verdict) !== 'notFound') return;
    const isOwn = verdict === Verdict.objectNotFound;
    if ((isOwn && rows.kind !== 'categories') || verdict === Verdict.neitherFound) unknownObjects.push(row);
    if (!isOwn || rows.kind === 'categories') {
      const key = keyOf(isOwn ? rows.ids[row] : (rows.categories?.[row] ?? ''));
      const list = unknownCategories.get(key);
      if (list) list.push(entry);
      else unknownCategories.set(key, [entry]);
    }
  });
  for (const list of illegalDuplicates.values()) counts.conflict += list.length;
  for (const row of invalid.keys()) if (row < inFile) counts.invalid++;
  counts.total = OUTCOMES.reduce((sum, outcome) => sum + counts[outcome], 0);

  const invalidIds = new Set(rows.isOwnTree ? Array.from(invalid.keys(), (row) => keyOf(rows.ids[row])) : []);
  const hasRow = (id: string): boolean => gathered.reverse.get(id) !== undefined || invalidIds.has(keyOf(id));
  const cycles = answer.problems.filter((problem) => problem.entries.length > 0);
  const problems: Review['problems'] = {
    conflicts: lazily([...illegalDuplicates.values()], (list) => ({
      code: 'conflict',
      id: rows.ids[list[0]],
      lines: linesOf(list),
      message: conflictMessage(rows, list, keyOf),
    })),
    objectsNotFound: lazily(
      unknownObjects.sort((a, b) => a - b),
      (row) => ({ ...unknownObject(rows, row), lines: linesOf([row]) }),
    ),
    categoriesNotFound: lazily([...unknownCategories.values()], (list) => ({
      ...unknownCategory(rows, entries[list[0]], verdictAt(list[0]), hasRow),
      lines: linesOf(list.map((entry) => entries[entry])),
    })),
    invalid: lazily([...cycles, ...invalid], (source) => {
      if (Array.isArray(source)) {
        const [row, { code, message, column }] = source;
        return { code, message, column, id: rows.ids[row], lines: linesOf([row]) };
      }
      const { code, id, message } = source;
      return { code, id, message, lines: linesOf(source.entries.map((entry) => entries[entry])) };
    }),
    kept: keptRecords(answer.problems),
  };

  const notices = [...answer.notices];
  if (inFile === 0 && gathered.batch.kind !== 'assignments' && gathered.batch.removeMissing) {
    notices.push(`The file has no rows, so all ${gathered.batch.kind} are missing from it.`);
  }
  if (gathered.caseVariants > 0) {
    notices.push(`The file spells ${counted(gathered.caseVariants, 'id')} in more than one letter case.`);
  }
  const summary = {
    objects: moved,
    categories: countReceiving(gathered.batch, answer.verdicts),
    objectsNotFound: unknownObjects.length,
    categoriesNotFound: unknownCategories.size,
    conflicts: illegalDuplicates.size,
  };
  return {
    rows: counts,
    summary,
    problems,
    notices,
    unchanged,
    areParents: gathered.batch.kind === 'categories' && !gathered.batch.updateOnly,
    unassigned: unassignedIn(gathered.batch, answer.verdicts),
    control: controlTotals(prepared, answer.verdicts),
  };
}

/** Up to `most` of each sort. */
export function* allProblems(
  problems: Review['problems'],
  most = Number.POSITIVE_INFINITY,
): Generator<[ProblemSort, Problem]> {
  for (const sort of PROBLEM_SORTS) {
    const count = Math.min(problems[sort].length, most);
    for (let index = 0; index < count; index++) yield [sort, problems[sort].at(index)];
  }
}

export type SkippedLine = { line: number; reason: string };

/** Each skipped line with its reasons, in the file's order, or the first `most` of them. */
export function skippedLines(problems: Review['problems'], most?: number): SkippedLine[] {
  const reasons = new Map<number, string>();
  for (const [, { lines, message }] of allProblems(problems, most)) {
    for (const line of new Set(lines.slice(0, most)))
      reasons.set(line, reasons.has(line) ? `${reasons.get(line)} ${message}` : message);
  }
  return [...reasons]
    .map(([line, reason]) => ({ line, reason }))
    .sort((a, b) => a.line - b.line)
    .slice(0, most);
}
