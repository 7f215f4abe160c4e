import { figuresFor } from '../../base/figures';
import { inPieces } from '../../base/in-pieces';
import { printable } from '../../base/printable';
import { csvLine } from '../../formats/text/write-csv';
import type { ReportFormat } from '../model/report';
import { PARTS, type Split } from './bars';
import type { Pair } from './pair';

/** The states after the imports `from` and `to`, and why they differ. */
export type Comparison = { from: number; to: number; pair: Pair; splitsOf(node: number): Split[] };

const COLUMNS = ['before', 'after', ...PARTS] as const;

/** The unassigned objects and the total have no id. */
type Row = { id: string; parent: string | null; name: string; level: number; splits: Split[] };

function* categoryRows({ pair: { tree }, splitsOf }: Comparison, root?: number): Generator<Row> {
  const top = root === undefined ? 0 : tree.depths[root];
  for (const node of root === undefined ? tree.order : tree.subtreeOf(root)) {
    const { id, parent, name } = tree.nodes[node];
    yield { id, parent, name, level: tree.depths[node] - top, splits: splitsOf(node) };
  }
}

function* allRows(comparison: Comparison, root?: number): Generator<Row> {
  yield* categoryRows(comparison, root);
  if (root !== undefined) return;
  const { pair, splitsOf } = comparison;
  yield { id: '', parent: null, name: 'Unassigned', level: 0, splits: splitsOf(pair.unassigned) };
  yield { id: '', parent: null, name: 'Total', level: 0, splits: splitsOf(pair.total) };
}

function* csvLines(comparison: Comparison, root?: number): Generator<string> {
  const figures = figuresFor(comparison.pair.measures);
  yield csvLine(['id', 'parent', 'name', 'level', 'figure', ...COLUMNS]);
  for (const { id, parent, name, level, splits } of allRows(comparison, root)) {
    for (const [at, split] of splits.entries()) {
      const cells = [id, parent ?? '', name, id && String(level), figures[at].name];
      yield csvLine([...cells, ...COLUMNS.map((column) => split[column])], (column) => column > 4);
    }
  }
}

function* jsonLines(comparison: Comparison, root?: number): Generator<string> {
  const { from, to, pair, splitsOf } = comparison;
  const measures = pair.measures.map(({ name }) => name);
  const figuresIn = ([count, ...sums]: Split[]): object => ({
    objects: Object.fromEntries(COLUMNS.map((column) => [column, Number(count[column])])),
    measures: Object.fromEntries(measures.map((name, at) => [name, sums[at]])),
  });
  const whole = root === undefined && {
    total: figuresIn(splitsOf(pair.total)),
    unassigned: figuresIn(splitsOf(pair.unassigned)),
  };
  yield `${JSON.stringify({ from, to, measures, ...whole }).slice(0, -1)},"categories":[`;
  let separator = '\n';
  for (const { splits, ...category } of categoryRows(comparison, root)) {
    yield separator + JSON.stringify({ ...category, ...figuresIn(splits) });
    separator = ',\n';
  }
  yield '\n]}\n';
}

/** One long label must not push every figure off the screen. */
const WIDEST_LABEL = 48;

/** A table for each figure. */
function* textLines(comparison: Comparison, root?: number): Generator<string> {
  const rows = [...allRows(comparison, root)];
  const labels = rows.map(({ id, name, level }) => (id ? `${'  '.repeat(level)}- ${printable(id)}` : name));
  for (const [at, { name }] of figuresFor(comparison.pair.measures).entries()) {
    const table = [
      [printable(name), ...COLUMNS],
      ...rows.map(({ splits }, row) => [labels[row], ...COLUMNS.map((column) => splits[at][column])]),
    ];
    const widths = table[0].map((_, column) =>
      table.reduce((width, cells) => Math.max(width, cells[column].length), 0),
    );
    if (at > 0) yield '\n';
    for (const [label, ...cells] of table) {
      const figures = cells.map((cell, column) => cell.padStart(widths[column + 1]));
      yield `${label.padEnd(Math.min(widths[0], WIDEST_LABEL))}  ${figures.join('  ')}\n`;
    }
  }
}

const LINES = { text: textLines, csv: csvLines, json: jsonLines };

/** Every category of either time, depth-first, or only the node `root` and those below it. */
export function comparisonPieces(
  comparison: Comparison,
  format: ReportFormat,
  root?: number,
): Generator<string> {
  return inPieces(LINES[format](comparison, root));
}
