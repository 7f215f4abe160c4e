import { figuresOf } from '../../core/model/totals';
import { UNASSIGNED } from '../../core/questions/part-sums';
import { MOST_PARTS, type Part } from '../../core/questions/parts';
import { type BrokenDown, partTotals, wholeOf } from '../../core/questions/parts-report';
import { type Caller, read } from '../access';
import { indexOfStored } from '../browse/rolled';
import { rowsShown, type TreeRequest, type TreeRow } from '../browse/tree';
import { readBrokenDown } from './broken-down';
import { readSelection, totalsOf } from './filtered';

/** A row below the tree, with all its figures, and the parts of the one that is broken down. */
export type PartsSum = { label: string; figures: string[]; parts: string[] };

export type RowsByPart = {
  figure: number;
  parts: Part[];
  rows: (TreeRow & { parts?: string[] })[];
  sums: PartsSum[];
};

/** The tree table with one figure broken down `by` an attribute. */
export function rowsByPart(
  caller: Caller,
  request: TreeRequest & { by: string; figure: number },
): Promise<RowsByPart> {
  return read(caller, 'viewer', async (tx) => {
    const { sort } = request;
    const selected = await readSelection(tx, request);
    const { tree, measures } = selected.time;
    const figure = request.figure <= measures.length ? request.figure : 0;
    const root = request.root === null ? undefined : indexOfStored(selected.time, request.root);
    const brokenDown = (await readBrokenDown(tx, selected, { root, most: MOST_PARTS.page })) as BrokenDown;
    const { parts, sums, attribute } = brokenDown;
    const rolled = await totalsOf(tx, selected);
    const part = sort?.part !== undefined && sort.part < parts.length ? sort.part : undefined;
    const ranking =
      part === undefined
        ? rolled
        : {
            ...rolled,
            revision: JSON.stringify([rolled.revision, attribute.slot, root, part]),
            rolled: tree.nodes.map((_, index) => sums.totalsOf(index, part)),
          };
    const sumAt = (label: string, index: number): PartsSum => {
      const totals = partTotals(brokenDown, index);
      const whole = wholeOf(totals);
      return {
        label,
        figures: figuresOf(whole, measures),
        parts: totals.map((one) => figuresOf(one, measures)[figure]),
      };
    };
    const unassigned = root === undefined ? [sumAt('Unassigned', UNASSIGNED)] : [];
    return {
      figure,
      parts,
      rows: rowsShown(rolled, request, ranking).map((row) =>
        row.category ? { ...row, parts: sumAt('', tree.indexOf(row.category.id)).parts } : row,
      ),
      sums: [
        ...unassigned.filter(({ figures }) => figures[0] !== '0'),
        sumAt('Total', root ?? tree.nodes.length),
      ],
    };
  });
}
