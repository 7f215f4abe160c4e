import { type Figure, type FigureFormat, figuresFor, formatFigure, sharedFormat } from '../../base/figures';
import { slices } from '../../base/lists/slices';
import { nameBesideId } from '../../base/text/names';
import { indentWidth, type Sheet, type SheetRow } from '../../formats/workbook/write-xlsx';
import { type Report, reportedCategories } from '../model/report';
import { figuresOf, noTotals, type OwnTotals } from '../model/totals';
import { UNASSIGNED } from './part-sums';
import { partLabel } from './parts';
import { type BrokenDown, figuresByPart, wholeOf } from './parts-report';

/** In characters. A header that is longer than its figures wraps. */
const WIDTHS = { label: 70, header: 22, margin: 3, leastFirst: 24 };
const ROWS_A_PAGE = 500;

export type SheetReport = Report & { own: OwnTotals; measures: readonly Figure[]; brokenDown?: BrokenDown };

/** Chinese, Japanese and Korean letters take the room of two. */
const lengthOf = (text: string): number =>
  text.length + (text.match(/[\u2e80-\ud7a3\uff01-\uff60]/g)?.length ?? 0);

/** Columns that are wide enough for these rows, of which the first is the header. */
export function fitColumns(
  [header, ...rows]: readonly SheetRow[],
  formats: readonly (FigureFormat | undefined)[],
): Sheet['columns'] {
  return header.cells.map((name, column) => {
    const format = formats[column];
    const longest = rows.reduce(
      (most, { cells, level = 0 }) =>
        Math.max(
          most,
          format
            ? formatFigure(cells[column], format).length
            : Math.min(lengthOf(cells[column]), WIDTHS.label) + (column === 0 ? indentWidth(level) : 0),
        ),
      Math.min(lengthOf(name), WIDTHS.header),
    );
    // Bold letters are wider.
    return { format, width: Math.ceil(longest * 1.1) + WIDTHS.margin };
  });
}

/** The figures of a category, of the unassigned, or of all. Broken down, each is followed by its parts. */
function figuresAt(report: SheetReport, index: number): string[] {
  const { tree, rolled, own, measures, brokenDown } = report;
  if (brokenDown) return figuresByPart({ ...brokenDown, measures }, index).flat();
  const unassigned = own.get(null) ?? noTotals();
  if (index < tree.nodes.length) return figuresOf(rolled[index] ?? unassigned, measures);
  const all = [unassigned, ...tree.childrenOf(-1).map((root) => rolled[root])];
  return figuresOf(wholeOf(all), measures);
}

/** The tree as people read it, below a `title` and some `notes` that say what it shows. */
export function reportSheet(report: SheetReport, title: string, notes: readonly string[]): Sheet {
  const { tree, root, measures, brokenDown } = report;
  const categories = [...reportedCategories(report)];
  // An id that is just the name, or the path to it, tells the reader nothing.
  const hasIds = categories.some((category) => nameBesideId(category) !== '');
  const labels = (name: string, id: string): string[] => (hasIds ? [name, id] : [name]);
  const rowOf = (name: string, index: number, id = ''): string[] => [
    ...labels(name, id),
    ...figuresAt(report, index),
  ];
  const rows = categories.map(({ index, id, name, level }): SheetRow => {
    const look = tree.childrenOf(index).length > 0 ? 'group' : 'plain';
    return { cells: rowOf(name || id, index, id), level, look };
  });
  if (root === undefined) rows.push({ cells: rowOf('Unassigned', UNASSIGNED) });
  rows.push({ cells: rowOf('Total', root ?? tree.nodes.length), look: 'total' });

  const figures = figuresFor(measures).flatMap((figure) => [
    figure,
    ...(brokenDown?.parts ?? []).map((part) => ({ ...figure, name: `${figure.name}: ${partLabel(part)}` })),
  ]);
  const first = labels('', '').length;
  const formats = figures.map((figure, at) =>
    sharedFormat(
      figure,
      rows.map(({ cells }) => cells[first + at]),
    ),
  );
  const header: SheetRow = {
    cells: [...labels('Category', 'Id'), ...figures.map(({ name }) => name)],
    look: 'header',
  };
  const head: SheetRow[] = [
    { cells: [title], look: 'title' },
    ...notes.map((note): SheetRow => ({ cells: [note], look: 'note' })),
    { cells: [] },
    header,
  ];
  const [names, ...others] = fitColumns([header, ...rows], [...new Array(first).fill(undefined), ...formats]);
  return {
    name: 'Report',
    columns: [{ width: Math.max(names.width, WIDTHS.leastFirst) }, ...others],
    headerRow: head.length,
    deepestLevel: categories.reduce((deepest, { level }) => Math.max(deepest, level), 0),
    pages: [head, ...slices(rows, ROWS_A_PAGE)],
  };
}
