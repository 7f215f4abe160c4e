import { figuresFor, formatFigure, sharedFormat } from '../base/figures';
import { printable } from '../base/text/printable';
import { counted } from '../base/wording';
import { SHEET_TOPICS } from '../detect/decisions';
import { shellWord } from '../detect/spell-settings';
import type { FilePreview } from '../service/imports/file/import-file';
import type { PlanReport } from '../service/imports/plan-report';
import { inColumns } from './columns';

const SHOWN = { rows: 20, measures: 4 };

/** The top of the tree as it will be: as many whole levels as fit, with the first few measures. */
function comingTree({ impact, measures }: NonNullable<FilePreview['outlook']>): string[] {
  const all = impact.rows.filter(({ after }) => after !== null);
  if (all.length === 0) return [];
  let deepest = 0;
  while (
    all.some(({ depth }) => depth > deepest) &&
    all.filter(({ depth }) => depth <= deepest + 1).length <= SHOWN.rows
  )
    deepest++;
  const top = all.filter(({ depth }) => depth <= deepest).slice(0, SHOWN.rows);
  const rows = [
    ...top.map(({ id, name, depth, after }) => ({
      label: '  '.repeat(depth) + (name || id),
      figures: after as string[],
    })),
    ...(impact.unassigned ? [{ label: 'Unassigned', figures: impact.unassigned.after }] : []),
    { label: 'Total', figures: impact.total.after },
  ];
  const columns = figuresFor(measures.slice(0, SHOWN.measures)).map((measure, at) => {
    const format = sharedFormat(
      measure,
      rows.map(({ figures }) => figures[at]),
    );
    return [printable(measure.name), ...rows.map(({ figures }) => formatFigure(figures[at], format))];
  });
  // The impact has only the categories that change.
  const title = impact.total.before[0] === '0' ? '' : 'Where it changes';
  const labels = [title, ...rows.map(({ label }) => label)];
  const lines = inColumns(labels, columns);
  if (all.length > top.length)
    lines.splice(top.length + 1, 0, `… ${counted(all.length - top.length, 'more category')}`);
  return ['', ...lines, ''];
}

/** The command that reads this file in the same way, with nothing left to guess. */
export function pinnedCommand(
  { kind, pinned }: PlanReport,
  path: string,
  guards: string,
): string | undefined {
  const file = shellWord(/^-./.test(path) ? `./${path}` : path);
  return pinned && ['tallytree import', kind, file, pinned.flags, guards].join(' ').trim();
}

/** What an import without a kind prints below its headline: the coming tree, and what was decided. */
export function sheetLines({ outlook }: FilePreview, { decisions = [] }: PlanReport): string[] {
  if (!outlook) return [];
  const told = decisions.filter(({ topic }) => SHEET_TOPICS.includes(topic));
  return [
    ...comingTree(outlook),
    ...told.flatMap(({ message, alternatives }) => [
      message,
      ...alternatives.map(({ label, flags }) => `  or ${label}: ${flags}`),
    ]),
  ];
}
