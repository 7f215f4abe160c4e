import { totalChanges } from '../core/preview';
import type { Receipt } from '../core/receipt';
import { doneSentence, type HeadlineLine } from '../core/review/headline';
import { linesLabel } from '../core/review/problems';
import { grouped } from '../core/wording';
import type { PlanReport } from '../service/plan-report';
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

/** The two steps at a terminal: shows the plan, asks, and commits. A `check` that throws refuses it. */
export async function previewThenCommit(
  {
    report,
    lines,
    check,
    commit,
  }: { report: PlanReport; lines: string[]; check?(): void; commit(): Promise<Receipt> },
  { yes, json }: { yes?: boolean; json?: boolean },
): Promise<void> {
  const anything = totalChanges(report.changes) > 0;
  if (!json) {
    warnOf(report);
    await printLines(lines);
  } else if (anything && !yes && canAsk()) {
    for (const line of lines) warn('notice', line);
  }
  let receipt: Receipt | undefined;
  try {
    check?.();
    if (anything && (await confirmed(yes))) receipt = await during('Writing', commit());
  } finally {
    const { kind, ...rest } = report;
    if (json) await printJson({ kind, committed: receipt !== undefined, import: receipt?.id, ...rest });
  }
  if (json) return;
  if (receipt)
    return printLines([
      `Import complete: ${doneSentence(receipt.kind, receipt.changes)}. To take it back: tallytree undo ${receipt.id}`,
    ]);
  if (!anything) return printLines(['Nothing to write.']);
  return printLines([canAsk() ? 'Nothing was written.' : 'Nothing was written. Add --yes to write.']);
}
