import { inPieces } from '../../base/in-pieces';
import { printable } from '../../base/printable';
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

function* reportLines({ tree, rolled, measures, root }: Report, format: ReportFormat): Generator<string> {
  const top = root === undefined ? 0 : tree.depths[root];
  const names = measures.map((measure) => measure.name);
  if (format === 'csv') yield csvLine(['id', 'parent', 'name', 'level', 'objects', ...names]);
  // Flat rather than nested, as many JSON readers give up long before 1,000 levels.
  if (format === 'json') yield `{"measures":${JSON.stringify(names)},"categories":[`;
  let separator = '\n';
  for (const index of root === undefined ? tree.order : tree.subtreeOf(root)) {
    const { id, parent, name } = tree.nodes[index];
    const level = tree.depths[index] - top;
    const figures = figuresOf(rolled[index], measures);
    if (format === 'text') {
      yield `${'  '.repeat(level)}- ${printable(id)}, ${figures.join(', ')}\n`;
    } else if (format === 'csv') {
      yield csvLine([id, parent ?? '', name, String(level), ...figures], (column) => column > 2);
    } else {
      const sums = Object.fromEntries(names.map((measure, at) => [measure, figures[at + 1]]));
      yield separator +
        JSON.stringify({ id, parent, name, level, objects: rolled[index].objects, measures: sums });
      separator = ',\n';
    }
  }
  if (format === 'json') yield '\n]}\n';
}

/** The report, depth-first and parents first, in pieces of a size that is worth a write. */
export function reportPieces(report: Report, format: ReportFormat): Generator<string> {
  return inPieces(reportLines(report, format));
}
