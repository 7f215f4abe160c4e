import { MAX_DECIMALS } from '../base/limits';
import { Refusal } from '../base/refusal';
import { counted, grouped } from '../base/wording';
import { spellQuestion } from '../detect/spell-question';
import type { Question } from '../detect/types';
import type { Problems } from '../rollup/problems';
import type { Findings, Seen } from '../rollup/tally';
import { warn } from './terminal';

// What `rollup` says on stderr.

const PROGRESS_MS = 200;
const IMPORT_ONLY = /--(?:keep-lines|skip-lines|as-written|credit|header-rows|(?:no-)?fill-down|ignore)\b/;

/** Tells what the reader found in a file, and refuses where it has a question. */
export function tell(
  name: string,
  { notices, questions }: { notices: string[]; questions: Question[] },
  isTree: boolean,
): void {
  const ownFlag = (flag: string) => (isTree ? flag.replace(/(^| )--(?!root-marker)/g, '$1--tree-') : flag);
  const worded = (question: Question): string => {
    const choices = question.choices.filter(({ flag }) => !IMPORT_ONLY.test(flag));
    return `${name}: ${spellQuestion({ ...question, choices }, ({ flag }) => ownFlag(flag))}`;
  };
  const blocking = questions.find((question) => question.blocking);
  if (blocking) throw new Refusal(blocking.code, worded(blocking));
  for (const notice of notices) warn('notice', `${name}: ${notice}`);
  for (const offer of questions) warn('notice', worded(offer));
}

export function tellProblems(name: string, { first, count }: Problems): void {
  for (const { line, message } of first) warn('problem', `${name}, line ${line}: ${message}`);
  if (count > first.length)
    warn('problem', `${name}: ${grouped(count - first.length)} more, ${grouped(count)} in all.`);
}

export function tellFindings(
  name: string,
  { problems, unassigned, nonData, rounded, ambiguous }: Findings,
): void {
  if (ambiguous)
    throw new Refusal(
      'decimalMark',
      `${name}, line ${ambiguous.line}: ${ambiguous.message} The first rows don't settle it. Add --decimal point or --decimal comma.`,
    );
  const notice = (what: string, { count, firstLine }: Seen) => {
    if (count > 0) warn('notice', `${name}: ${what}: ${counted(count, 'row')}, first on line ${firstLine}.`);
  };
  notice('Without a category, and so in no total', unassigned);
  notice('Passed over as comments, headers, totals or footers', nonData);
  notice(`Rounded to ${MAX_DECIMALS} decimals`, rounded);
  tellProblems(name, problems);
}

export function progressLine(): { show(lines: number): void; clear(): void } {
  const start = Date.now();
  let shown = start;
  return {
    show(lines) {
      if (!process.stderr.isTTY || Date.now() - shown < PROGRESS_MS) return;
      shown = Date.now();
      process.stderr.write(`\r${counted(lines, 'line')} in ${Math.round((shown - start) / 1000)} s…\x1b[K`);
    },
    clear() {
      if (shown > start) process.stderr.write('\r\x1b[K');
    },
  };
}

/** Says which of the two files a refusal is about. */
export async function about<T>(name: string, work: Promise<T>): Promise<T> {
  return work.catch((error) => {
    throw error instanceof Refusal ? new Refusal(error.code, `${name}: ${error.message}`) : error;
  });
}
