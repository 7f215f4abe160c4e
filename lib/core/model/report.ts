import { inPieces } from '../../base/lists/in-pieces';
import { printable } from '../../base/text/printable';
import { csvLine } from '../../formats/text/write-csv';
import { figuresOf, type Totals } from './totals';
import type { Tree, TreeNode } from './tree';

export const REPORT_FORMATS = ['text', 'csv', 'json'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export type Report = {
  tree: Tree<TreeNode & { name: string }>;
  /** From `rollUp`. */
  rolled: readonly Totals[];
  measures: readonly { slot: number; name: string }[];
  /** The index of the one subtree to report. */
  root?: number;
};

export type ReportedCategory = {
  index: number;
  id: string;
  parent: string | null;
  name: string;
  level: number;
};

/** Depth-first, with levels from 0. */
export function* reportedCategories({
  tree,
  root,
}: Pick<Report, 'tree' | 'root'>): Generator<ReportedCategory> {
  const top = root === undefined ? 0 : tree.depths[root];
  for (const index of root === undefined ? tree.order : tree.subtreeOf(root)) {
    const { id, parent, name } = tree.nodes[index];
    yield { index, id, parent, name, level: tree.depths[index] - top };
  }
}

export function jsonTotals(totals: Totals, measures: Report['measures']): object {
  const figures = figuresOf(totals, measures);
  const sums = Object.fromEntries(measures.map(({ name }, at) => [name, figures[at + 1]]));
  return { objects: totals.objects, measures: sums };
}

function* reportLines(report: Report, format: ReportFormat): Generator<string> {
  const { rolled, measures } = report;
  const names = measures.map((measure) => measure.name);
  if (format === 'csv') yield csvLine(['id', 'parent', 'name', 'level', 'objects', ...names]);
  // Flat rather than nested, as many JSON readers give up long before 1,000 levels.
  if (format === 'json') yield `{"measures":${JSON.stringify(names)},"categories":[`;
  let separator = '\n';
  for (const { index, id, parent, name, level } of reportedCategories(report)) {
    if (format === 'text') {
      yield `${'  '.repeat(level)}- ${printable(id)}, ${figuresOf(rolled[index], measures).join(', ')}\n`;
    } else if (format === 'csv') {
      const figures = figuresOf(rolled[index], measures);
      yield csvLine([id, parent ?? '', name, String(level), ...figures], (column) => column > 2);
    } else {
      yield separator + JSON.stringify({ id, parent, name, level, ...jsonTotals(rolled[index], measures) });
      separator = ',\n';
    }
  }
  if (format === 'json') yield '\n]}\n';
}

/** The report, depth-first and parents first, in pieces of a size that is worth a write. */
export function reportPieces(report: Report, format: ReportFormat): Generator<string> {
  return inPieces(reportLines(report, format));
}
