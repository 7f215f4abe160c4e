import { fineOfValue, valueOfFine } from '../../base/fine';
import { IdIndex } from '../../base/id-index';
import type { KeyOf } from '../../base/ids';
import { MAX_WHOLE_DIGITS } from '../../base/limits';
import { quoted } from '../../base/wording';
import type { Fault, Rows } from './rows';

function rowsOfEachId({ ids }: Rows, leftOut: ReadonlySet<number>, keyOf: KeyOf): number[][] {
  const index = new IdIndex(ids.length, keyOf);
  const lists: number[][] = [];
  ids.forEach((id, row) => {
    if (id === '' || leftOut.has(row)) return;
    const place = index.add(id);
    if (lists[place]) lists[place].push(row);
    else lists[place] = [row];
  });
  return lists.filter((list) => list.length > 1);
}

/**
 * Makes all the rows of one id say the same: the sums, the first name and picture, and each attribute that they agree on.
 * Only two categories still differ, and so are a conflict.
 */
export function addUp(read: Rows, leftOut: ReadonlySet<number>, keyOf: KeyOf): Rows {
  const copied = <T extends { values: string[] }>(column: T): T => ({
    ...column,
    values: column.values.slice(),
  });
  const rows: Rows = {
    ...read,
    names: read.names?.slice(),
    categories: read.categories?.slice(),
    measures: read.measures.map(copied),
    attributes: read.attributes.map(copied),
    faults: new Map(read.faults),
    unresolved: new Map(read.unresolved),
  };
  for (const list of rowsOfEachId(read, leftOut, keyOf)) {
    const filled = (values: string[]): number[] => list.filter((row) => values[row] !== '');
    const setAll = (values: string[], value = ''): void => {
      for (const row of list) values[row] = value;
    };
    const failAll = (fault: Fault): void => {
      for (const row of list) if (!rows.faults.has(row)) rows.faults.set(row, fault);
    };
    const id = quoted(read.ids[list[0]]);
    const invalid = list.find((row) => read.faults.has(row));
    if (invalid !== undefined)
      failAll({
        code: 'incompleteSum',
        message: `Line ${read.lines[invalid]} is invalid, so the rows of ${id} can't be added up.`,
      });

    if (rows.names) setAll(rows.names, rows.names[filled(rows.names)[0]]);
    for (const { values, isPicture } of rows.attributes) {
      const given = new Set(filled(values).map((row) => values[row]));
      setAll(values, given.size === 1 || isPicture ? [...given][0] : '');
    }
    for (const { name, values, unrounded } of rows.measures) {
      const parts = filled(values).map((row) => unrounded?.get(row) ?? fineOfValue(values[row]));
      const sum = parts.length > 0 ? valueOfFine(parts.reduce((a, b) => a + b)) : '';
      const message = `The sum of ${quoted(name)} for ${id} has more than the limit of ${MAX_WHOLE_DIGITS} digits before the decimal mark.`;
      if (sum === undefined) failAll({ code: 'numberTooLarge', message });
      setAll(values, sum);
    }
    const { categories } = rows;
    const [placed] = categories ? filled(categories) : [];
    if (!categories || placed === undefined) continue;
    for (const row of list) {
      if (categories[row] !== '') continue;
      categories[row] = categories[placed];
      const unresolved = rows.unresolved.get(placed);
      if (unresolved) rows.unresolved.set(row, unresolved);
    }
  }
  return rows;
}
