import * as z from 'zod';
import { grouped, quoted } from '../../base/wording';
import { missingSentence } from '../../core/review/headline';
import { withParentsInFile } from '../../core/review/parents-in-file';
import type { Answer } from '../../core/review/preview';
import { allProblems, keptRecords, OUTCOMES, type ProblemSort } from '../../core/review/review';
import { MOST_SUGGESTIONS, suggestionSentences } from '../../core/review/suggest';
import { UNUSUAL_CODES } from '../../core/review/unusual';
import { KINDS } from '../../core/rows/rows';
import { offersFor } from '../../detect/checks/plan-offers';
import { usedAs } from '../../detect/columns/used-as';
import { missingToOffer } from '../../detect/prepare-file';
import { asFlags, asQuery, choiceOf } from '../../detect/spell-settings';
import type { Question, Settings } from '../../detect/types';
import type { Caller } from '../access';
import type { FilePreview } from './file/import-file';
import { suggest } from './file/suggestions';

// A plan as other programs get it, from `--json` and from the HTTP API.

const counts = <K extends string>(keys: readonly K[]): z.ZodObject<Record<K, z.ZodInt>> =>
  z.object(Object.fromEntries(keys.map((key) => [key, z.int()])) as Record<K, z.ZodInt>);

const actions = counts(['create', 'update', 'remove']);
export const changeCountsSchema = z.object({
  measures: actions,
  attributes: actions,
  categories: actions,
  objects: actions,
});
export const rowCountsSchema = counts(['total', ...OUTCOMES]);

const spelt = z.object({ flags: z.string(), parameters: z.string() });

export const planReportSchema = z.object({
  kind: z.enum([...KINDS, 'undo']),
  digest: z.string(),
  profile: z.string().optional().describe('The profile that read the file.'),
  unusual: z
    .array(z.object({ code: z.enum(UNUSUAL_CODES), message: z.string() }))
    .optional()
    .describe('How the file is unlike the last of its profile. `strict` refuses all but `importedBefore`.'),
  tooManyRemovals: z
    .object({ count: z.int(), message: z.string() })
    .optional()
    .describe('The import will be refused, unless `maxRemovals` is at least `count`.'),
  rows: rowCountsSchema.optional(),
  summary: counts(['objects', 'categories', 'objectsNotFound', 'categoriesNotFound', 'conflicts']).optional(),
  columns: z
    .array(z.object({ column: z.string(), as: z.string() }))
    .optional()
    .describe('What each column that is used is read as.'),
  changes: changeCountsSchema,
  missing: z.int().optional().describe('How many stored objects an objects file lacks.'),
  control: z
    .array(z.object({ measure: z.string(), file: z.string(), taken: z.string(), skipped: z.string() }))
    .optional()
    .describe(
      'For each measure, the sum of the numbers that could be read: `file` is `taken` plus `skipped`.',
    ),
  statedTotals: z
    .array(z.object({ measure: z.string(), line: z.int(), stated: z.string(), agrees: z.boolean() }))
    .optional()
    .describe('The totals that the file gives itself, and whether its rows add up to them.'),
  passedOver: z
    .array(z.object({ line: z.int(), reason: z.string() }))
    .optional()
    .describe('Each line that is neither the header, nor data, nor blank.'),
  decisions: z
    .array(
      z.object({
        topic: z.string(),
        message: z.string().describe('What was chosen, and on what evidence.'),
        doubtful: z.boolean().describe('A close call, which a person should look at.'),
        rows: z.int().describe('How many rows it touches.'),
        lines: z.array(z.int()).optional().describe('The first few of them, unless it touches all.'),
        alternatives: z.array(spelt.extend({ label: z.string() })),
      }),
    )
    .optional()
    .describe('What was guessed, and the other ways to read the file.'),
  pinned: spelt
    .optional()
    .describe('Without a kind: what reads the file in just this way, with its kind named.'),
  problems: z.array(
    z.object({
      code: z.string(),
      id: z.string(),
      lines: z.array(z.int()),
      message: z.string(),
      suggestions: z.array(z.string()),
    }),
  ),
  notices: z.array(z.string()),
});
export type PlanReport = z.infer<typeof planReportSchema>;

/** Of each sort. Suggestions cost hundreds of look-ups each, and a file may have a million unknown ids. */
const MOST_SUGGESTED = 200;

const SUGGESTED = { objectsNotFound: 'object', categoriesNotFound: 'category' } as const;

export async function reportFile(
  caller: Caller,
  {
    file,
    prepared,
    answer,
    review,
    outlook,
    profile,
    unusual,
    tooManyRemovals,
    saveProfile = '',
    replacesProfile,
  }: FilePreview,
  spell: (question: Question) => string,
): Promise<PlanReport> {
  const { kind } = prepared.rows;
  const isAuto = outlook !== undefined;
  const offers = [...file.reading.questions, ...offersFor(prepared, review, isAuto)];
  const missing = missingToOffer({ file, prepared }, answer);
  const { batch } = prepared.gathered;
  if (isAuto && missing > 0 && batch.kind === 'objects' && !batch.removeMissing) {
    const choice = choiceOf('Remove them', { removeMissing: true } as Settings);
    offers.push({
      code: 'missing',
      message: missingSentence(missing, batch.within),
      blocking: false,
      choices: [choice],
    });
  }
  const unassigned = isAuto || prepared.rows.createsCategories ? (review.unassigned.notice ?? []) : [];
  // A decision's other ways stand below it, as an offer's do.
  const told = new Map(
    file.reading.decisions.map(({ topic, message, choices }) => [
      message,
      spell({ code: topic, message, blocking: false, choices }),
    ]),
  );
  const notices = [
    ...(replacesProfile ? [`This replaces the stored profile ${quoted(saveProfile)}.`] : []),
    ...unusual.map(({ message }) => message),
    ...file.reading.notices.map((notice) => told.get(notice) ?? notice),
    ...review.notices,
    ...offers.map(spell),
  ].concat(unassigned);
  const problems: PlanReport['problems'] = [];
  const open: Partial<Record<ProblemSort, PlanReport['problems']>> = {
    objectsNotFound: [],
    categoriesNotFound: [],
  };
  for (const [sort, { code, id, lines, message, candidates }] of allProblems(review.problems)) {
    const problem = { code, id, lines, message, suggestions: candidates?.slice(0, MOST_SUGGESTIONS) ?? [] };
    problems.push(problem);
    if (problem.suggestions.length === 0 && code !== 'parentSetAside') open[sort]?.push(problem);
  }
  for (const [sort, entity] of Object.entries(SUGGESTED)) {
    const waiting = open[sort as ProblemSort] ?? [];
    const found = await suggest(caller, {
      entity,
      ids: waiting.slice(0, MOST_SUGGESTED).map(({ id }) => id),
    });
    found.forEach((stored, at) => {
      const problem = waiting[at];
      const suggestions = withParentsInFile(stored, problem.id, prepared);
      problem.suggestions = suggestions.map(({ id }) => id);
      problem.message = `${problem.message} ${suggestionSentences(problem.id, suggestions)}`.trim();
    });
    if (waiting.length > found.length) {
      notices.push(
        `Suggestions were sought for the first ${found.length} of ${grouped(waiting.length)} unknown ${entity} ids.`,
      );
    }
  }
  const columns = file.reading.columns.flatMap((one) =>
    usedAs(one) ? { column: one.label, as: usedAs(one) } : [],
  );
  const { kind: _, ...pinned } = file.reading.pinned;
  const summary = kind === 'assignments' ? review.summary : undefined;
  return {
    kind,
    digest: answer.digest,
    profile,
    unusual: profile === undefined ? undefined : unusual,
    tooManyRemovals,
    rows: review.rows,
    summary,
    columns,
    changes: answer.changes,
    missing: answer.missing,
    control: review.control.map(({ name, file: all, taken, skipped }) => ({
      measure: name,
      file: all,
      taken,
      skipped,
    })),
    statedTotals: review.control.flatMap(({ name, stated }) =>
      stated ? { measure: name, line: stated.line, stated: stated.value, agrees: stated.agrees } : [],
    ),
    passedOver: file.passedOver,
    decisions: file.reading.decisions.map(({ topic, state, message, choices, rows, lines }) => ({
      topic,
      message,
      doubtful: state !== 'made',
      rows: rows ?? file.reading.dataRows,
      lines,
      alternatives: choices.map(({ label, flag, settings }) => ({
        label,
        flags: flag,
        parameters: asQuery(settings),
      })),
    })),
    pinned: isAuto ? { flags: asFlags(pinned), parameters: asQuery({ kind, ...pinned }) } : undefined,
    problems,
    notices,
  };
}

export function reportUndo({ digest, changes, problems, notices }: Answer): PlanReport {
  const kept = keptRecords(problems);
  const all = Array.from({ length: kept.length }, (_, at) => ({ ...kept.at(at), suggestions: [] }));
  return { kind: 'undo', digest, changes, problems: all, notices };
}
