import { figuresFor } from '../../base/figures';
import { inPieces } from '../../base/lists/in-pieces';
import { printable } from '../../base/text/printable';
import { textTable } from '../../base/text/text-table';
import { csvLine } from '../../formats/text/write-csv';
import type { Definition } from '../model/records';
import { jsonTotals, type Report, type ReportFormat, reportedCategories } from '../model/report';
import { addTotals, figuresOf, noTotals, type Totals } from '../model/totals';
import { type PartSums, UNASSIGNED } from './part-sums';
import { type Part, partLabel } from './parts';

/** The totals in and below each category, by an attribute's values. */
export type BrokenDown = { attribute: Definition; parts: Part[]; sums: PartSums };

type PartsReport = Report & BrokenDown;

export function partTotals({ parts, sums }: BrokenDown, index: number): Totals[] {
  return parts.map((_, part) => sums.totalsOf(index, part));
}

export function wholeOf(parts: readonly Totals[]): Totals {
  return parts.reduce((sum, part) => addTotals(sum, part), noTotals());
}

/** For each figure, the whole and then its parts. */
export function figuresByPart(report: BrokenDown & Pick<Report, 'measures'>, index: number): string[][] {
  const totals = partTotals(report, index);
  const whole = wholeOf(totals);
  const rows = [whole, ...totals].map((one) => figuresOf(one, report.measures));
  return rows[0].map((_, figure) => rows.map((figures) => figures[figure]));
}

/** The report's own columns, and then one for each figure and part. */
function* csvLines(report: PartsReport): Generator<string> {
  const names = figuresFor(report.measures).map(({ name }) => name);
  const columns = names.flatMap((name) => report.parts.map((part) => `${name}: ${partLabel(part)}`));
  yield csvLine(['id', 'parent', 'name', 'level', ...names, ...columns]);
  for (const { index, id, parent, name, level } of reportedCategories(report)) {
    const figures = figuresByPart(report, index);
    const cells = [...figures.map(([whole]) => whole), ...figures.flatMap((all) => all.slice(1))];
    yield csvLine([id, parent ?? '', name, String(level), ...cells], (column) => column > 2);
  }
}

function* jsonLines(report: PartsReport): Generator<string> {
  const { tree, measures, root, attribute, parts } = report;
  const totalsAt = (index: number): object => {
    const totals = partTotals(report, index);
    const whole = wholeOf(totals);
    return {
      ...jsonTotals(whole, measures),
      parts: totals.flatMap((one, at) =>
        one.objects > 0 ? { value: parts[at].value, ...jsonTotals(one, measures) } : [],
      ),
    };
  };
  const head = {
    measures: measures.map(({ name }) => name),
    by: attribute.name,
    values: parts.map(({ value }) => value),
    ...(root === undefined && { total: totalsAt(tree.nodes.length), unassigned: totalsAt(UNASSIGNED) }),
  };
  yield `${JSON.stringify(head).slice(0, -1)},"categories":[`;
  let separator = '\n';
  for (const { index, ...category } of reportedCategories(report)) {
    yield separator + JSON.stringify({ ...category, ...totalsAt(index) });
    separator = ',\n';
  }
  yield '\n]}\n';
}

/** A table for each figure. */
function* textLines(report: PartsReport): Generator<string> {
  const rows = Array.from(reportedCategories(report), ({ index, id, level }) => ({
    label: `${'  '.repeat(level)}- ${printable(id)}`,
    index,
  }));
  if (report.root === undefined)
    rows.push(
      { label: 'Unassigned', index: UNASSIGNED },
      { label: 'Total', index: report.tree.nodes.length },
    );
  const figures = rows.map(({ index }) => figuresByPart(report, index));
  for (const [at, { name }] of figuresFor(report.measures).entries()) {
    if (at > 0) yield '\n';
    yield* textTable([
      [name, 'all', ...report.parts.map(partLabel)].map(printable),
      ...rows.map(({ label }, row) => [label, ...figures[row][at]]),
    ]);
  }
}

const LINES = { text: textLines, csv: csvLines, json: jsonLines };

export function partsReportPieces(report: PartsReport, format: ReportFormat): Generator<string> {
  return inPieces(LINES[format](report));
}
