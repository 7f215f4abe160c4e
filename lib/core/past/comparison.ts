import { figuresFor } from '../../base/figures';
import { inPieces } from '../../base/lists/in-pieces';
import { printable } from '../../base/text/printable';
import { textTable } from '../../base/text/text-table';
import { csvLine } from '../../formats/text/write-csv';
import { type ReportedCategory, type ReportFormat, reportedCategories } from '../model/report';
import { type Part, partLabel } from '../questions/parts';
import { PARTS, type Split } from './bars';
import type { Pair } from './pair';

type SplitsOf = (node: number) => Split[];

/** The states after the imports `from` and `to`, and why they differ: in all, and perhaps `by` an attribute's values. */
export type Comparison = {
  from: number;
  to: number;
  pair: Pair;
  splitsOf: SplitsOf;
  by?: { name: string; parts: (Part & { splitsOf: SplitsOf })[] };
};

const COLUMNS = ['before', 'after', ...PARTS] as const;

/** The splits of each value that has an object in the node, at either time. */
export function splitsByValue({ by }: Comparison, node: number): { part: Part; splits: Split[] }[] {
  return (by?.parts ?? [])
    .map(({ splitsOf, ...part }) => ({ part, splits: splitsOf(node) }))
    .filter(({ splits: [count] }) => count.before !== '0' || count.after !== '0');
}

/** The unassigned objects and the total have no id. */
function* allRows({ pair }: Comparison, root?: number): Generator<ReportedCategory> {
  yield* reportedCategories({ tree: pair.tree, root });
  if (root !== undefined) return;
  yield { index: pair.unassigned, id: '', parent: null, name: 'Unassigned', level: 0 };
  yield { index: pair.total, id: '', parent: null, name: 'Total', level: 0 };
}

/** By an attribute it has only the values' rows, so that a pivot table counts nothing twice. */
function* csvLines(comparison: Comparison, root?: number): Generator<string> {
  const { pair, splitsOf, by } = comparison;
  const figures = figuresFor(pair.measures);
  const labels = ['id', 'parent', 'name', 'level', ...(by ? [by.name] : []), 'figure'];
  yield csvLine([...labels, ...COLUMNS]);
  for (const { index, id, parent, name, level } of allRows(comparison, root)) {
    const groups = by ? splitsByValue(comparison, index) : [{ part: undefined, splits: splitsOf(index) }];
    for (const { part, splits } of groups) {
      for (const [at, split] of splits.entries()) {
        const cells = [id, parent ?? '', name, id && String(level), ...(part ? [partLabel(part)] : [])];
        yield csvLine(
          [...cells, figures[at].name, ...COLUMNS.map((column) => split[column])],
          (column) => column >= labels.length,
        );
      }
    }
  }
}

function* jsonLines(comparison: Comparison, root?: number): Generator<string> {
  const { from, to, pair, splitsOf, by } = comparison;
  const measures = pair.measures.map(({ name }) => name);
  const figuresIn = ([count, ...sums]: Split[]): object => ({
    objects: Object.fromEntries(COLUMNS.map((column) => [column, Number(count[column])])),
    measures: Object.fromEntries(measures.map((name, at) => [name, sums[at]])),
  });
  const figuresAt = (node: number): object => ({
    ...figuresIn(splitsOf(node)),
    parts:
      by &&
      splitsByValue(comparison, node).map(({ part, splits }) => ({
        value: part.value,
        ...figuresIn(splits),
      })),
  });
  const values = by && { by: by.name, values: by.parts.map(({ value }) => value) };
  const whole = root === undefined && {
    total: figuresAt(pair.total),
    unassigned: figuresAt(pair.unassigned),
  };
  yield `${JSON.stringify({ from, to, measures, ...values, ...whole }).slice(0, -1)},"categories":[`;
  let separator = '\n';
  for (const { index, ...category } of reportedCategories({ tree: pair.tree, root })) {
    yield separator + JSON.stringify({ ...category, ...figuresAt(index) });
    separator = ',\n';
  }
  yield '\n]}\n';
}

/** A table for each figure. */
function* textLines(comparison: Comparison, root?: number): Generator<string> {
  const tables = figuresFor(comparison.pair.measures).map(({ name }) => [[printable(name), ...COLUMNS]]);
  const addRow = (label: string, splits: Split[]): void =>
    splits.forEach(({ before, after, added, removed, moved, changed }, at) => {
      tables[at].push([label, before, after, added, removed, moved, changed]);
    });
  for (const { index, id, name, level } of allRows(comparison, root)) {
    addRow(id ? `${'  '.repeat(level)}- ${printable(id)}` : name, comparison.splitsOf(index));
    for (const { part, splits } of splitsByValue(comparison, index))
      addRow(`${'  '.repeat(level + 1)}= ${printable(partLabel(part))}`, splits);
  }
  for (const [at, table] of tables.entries()) {
    if (at > 0) yield '\n';
    yield* textTable(table);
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
