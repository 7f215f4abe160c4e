import { grouped, listed, quoted } from '../base/wording';
import { totalChanges } from '../core/changes/change-set';
import type { Receipt } from '../core/model/receipt';
import { doneSentence, type HeadlineLine } from '../core/review/headline';
import { linesLabel } from '../core/review/problems';
import { shellWord } from '../detect/spell-settings';
import type { PlanReport } from '../service/imports/plan-report';
import { canAsk, confirmed, during, printJson, printLines, warn } from './terminal';

const PROBLEMS_SHOWN = 50;

export function alignedLines(lines: readonly HeadlineLine[]): string[] {
  const width = Math.max(...lines.map(({ count }) => grouped(count).length));
  return lines.map(({ count, text }) => `${grouped(count).padStart(width)} ${text}`);
}

function warnOf({ problems, notices }: PlanReport): void {
  for (const notice of notices) warn('notice', notice);
  for (const { lines, message } of problems.slice(0, PROBLEMS_SHOWN)) {
    warn('problem', lines.length > 0 ? `${linesLabel(lines)}: ${message}` : message);
  }
  if (problems.length > PROBLEMS_SHOWN) {
    warn('problem', `${grouped(problems.length - PROBLEMS_SHOWN)} more. --json lists them all.`);
  }
}

type Steps = {
  report: PlanReport;
  command?: string;
  lines: string[];
  /** Refuses by throwing. */
  check?(): void;
  commit(): Promise<Receipt>;
  /** One that the commit saves. Where there is nothing to commit, it is saved alone. */
  profile?: { name: string; saveAlone(): Promise<void> };
};

/** The two steps at a terminal: shows the plan, asks, and commits. */
export async function previewThenCommit(
  { report, command, lines, check, commit, profile }: Steps,
  { yes, json }: { yes?: boolean; json?: boolean },
): Promise<void> {
  const anything = totalChanges(report.changes) > 0;
  if (!json) {
    warnOf(report);
    const columns = report.columns?.map(({ column, as }) => `${quoted(column)} as ${as}`);
    const how = command
      ? ['To read it in just this way:', `  ${command}`]
      : columns && [`It reads ${listed(columns, 40)}.`];
    await printLines([...lines, ...(how ?? [])]);
  } else if (anything && !yes && canAsk()) {
    for (const line of lines) warn('notice', line);
  }
  const printPlan = (receipt?: Receipt): Promise<void> => {
    const { kind, problems, ...rest } = report;
    return printJson(
      { kind, committed: receipt !== undefined, import: receipt?.id, ...rest, command },
      { problems },
    );
  };
  let receipt: Receipt | undefined;
  try {
    check?.();
    if (anything && (await confirmed(yes))) receipt = await during('Writing', commit());
    const isAlone = profile && !anything && (await confirmed(yes));
    if (isAlone) await profile.saveAlone();
    if (profile && (receipt || isAlone))
      warn(
        'notice',
        `Saved the profile ${quoted(profile.name)}. Next time: tallytree import FILE --profile ${shellWord(profile.name)}`,
      );
    else if (profile) warn('notice', 'The profile is saved only when the import is confirmed.');
  } catch (error) {
    if (json) await printPlan();
    throw error;
  }
  if (!receipt) {
    const unwritten = canAsk() ? 'Nothing was written.' : 'Nothing was written. Add --yes to write.';
    return json ? printPlan() : printLines([anything ? unwritten : 'Nothing to write.']);
  }
  const { id, kind, changes } = receipt;
  const told = json
    ? printPlan(receipt)
    : printLines([`Import complete: ${doneSentence(kind, changes)}. To take it back: tallytree undo ${id}`]);
  // Exit 1 would say that nothing was written.
  await told.catch((error: Error) =>
    warn('notice', `Import ${id} was written, but its receipt could not be printed: ${error.message}`),
  );
}
