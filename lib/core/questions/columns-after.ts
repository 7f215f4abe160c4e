import { type ChangePage, changesField, type Field, valuesIn } from '../changes/change-set';
import { damagedHistory } from '../model/packed';
import type { Category } from '../model/records';
import type { Tree } from '../model/tree';
import { type FieldColumns, rowOf } from './columns';
import { carried, sourcesOf } from './row-sources';
import { spansOfValues } from './spans';

/** The objects that there are after the changes. Nothing, if they create and remove none. */
function seqsAfter(seqs: Int32Array, pages: readonly ChangePage[]): Int32Array | undefined {
  if (!pages.some(({ actions }) => /[cr]/.test(actions))) return undefined;
  const highest = pages.reduce((most, page) => Math.max(most, ...page.seqs), seqs.at(-1) ?? 0);
  const isThere = new Uint8Array(highest + 1);
  for (let row = 0; row < seqs.length; row++) isThere[seqs[row]] = 1;
  for (const page of pages)
    for (let at = 0; at < page.seqs.length; at++) isThere[page.seqs[at]] = Number(page.actions[at] !== 'r');
  const after = new Int32Array(isThere.length);
  let rows = 0;
  for (let seq = 0; seq < isThere.length; seq++) if (isThere[seq]) after[rows++] = seq;
  return after.slice(0, rows);
}

/** The values that a page gives a field. `rowsOfPage` has -1 for an object that is gone in the end. */
function written(
  page: ChangePage,
  rowsOfPage: Int32Array,
  field: Field,
): { rows: Int32Array; values: string[] } {
  const [rows, values]: [number[], string[]] = [[], []];
  if (changesField(page, field) || page.actions.includes('c')) {
    const { before, after } = valuesIn(page, field);
    for (let at = 0; at < rowsOfPage.length; at++) {
      // A page says nothing of an attribute that stays as it is.
      if (rowsOfPage[at] < 0 || (page.actions[at] !== 'c' && before[at] === after[at])) continue;
      rows.push(rowsOfPage[at]);
      values.push(after[at]);
    }
  }
  return { rows: new Int32Array(rows), values };
}

/** -1 for a category that is gone, whose objects a later change takes out of it. */
function numberIn(tree: Tree<Category>, id: string): number {
  return id === '' ? 0 : tree.indexOf(id) + 1 || -1;
}

function renumber(categories: Int32Array, before: Tree<Category>, after: Tree<Category>): void {
  const numbers = new Int32Array([0, ...before.nodes.map(({ id }) => numberIn(after, id))]);
  for (let row = 0; row < categories.length; row++) categories[row] = numbers[categories[row]];
}

/**
 * The columns after some changes of objects, which come oldest first. Those given stay as they are, since a question may
 * still be reading them. `pause` is awaited after each page.
 */
export async function columnsAfter(
  { places, byField: given }: FieldColumns,
  pages: readonly ChangePage[],
  trees: { before: Tree<Category>; after: Tree<Category> },
  pause: () => Promise<void>,
): Promise<FieldColumns> {
  const otherSeqs = seqsAfter(places.seqs, pages);
  const sources = otherSeqs && sourcesOf(places.seqs, otherSeqs);
  const after = { seqs: otherSeqs ?? places.seqs, categories: carried(places.categories, sources) };
  if (trees.before !== trees.after) renumber(after.categories, trees.before, trees.after);
  const changed = [...given]
    .filter(([field]) => sources || pages.some((page) => changesField(page, field)))
    .map(([field, column]) => [field, column.copy(sources)] as const);
  for (const page of pages) {
    const rowsOfPage = new Int32Array(page.seqs.map((seq) => rowOf(after, seq)));
    const moved = written(page, rowsOfPage, 'category');
    for (let at = 0; at < moved.rows.length; at++)
      after.categories[moved.rows[at]] = numberIn(trees.after, moved.values[at]);
    for (const [field, column] of changed) {
      const { rows, values } = written(page, rowsOfPage, field);
      column.set(rows, spansOfValues(values));
    }
    await pause();
  }
  if (after.categories.includes(-1)) throw damagedHistory();
  return { places: after, byField: new Map([...given, ...changed]) };
}
