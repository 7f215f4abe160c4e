import { fromUnits, toUnits } from '../base/decimal';
import { notStored } from '../base/not-stored';
import { Refusal } from '../base/refusal';
import { rollUp } from '../core/model/roll-up';
import { addTotals, noTotals, type Totals } from '../core/model/totals';
import { buildTree as buildForest } from '../core/model/tree';
import { type NumberStyle, readValue } from '../core/rows/numbers/read-value';
import { idKey } from './read-file';
import type { CategoryRow, IdKey, ObjectRow, Row, Tree } from './types';

/** A row that the reader found fault with would otherwise be counted as if it were whole. */
function refuseFault({ fault, line }: Partial<Row>, harmless: string[] = []): void {
  if (fault && !harmless.includes(fault.code))
    throw new Refusal(fault.code, `Line ${line}: ${fault.message}`);
}

/** Every object counts here, whatever its id. */
const ID_FAULTS = ['noId', 'idTooLong'];

/** As a file's cell in a column with a decimal point, of which nothing else is known. */
function unitsOf(given: string | number | bigint, name: string): bigint {
  const style: NumberStyle = {
    name,
    column: 0,
    mark: 'point',
    unit: '',
    units: [],
    unsettled: 'byDelimiter',
  };
  const value = readValue(String(given), style);
  if (typeof value === 'string') return toUnits(value);
  throw new Refusal('badNumber', value.message);
}

/** Builds the forest and rolls the objects up it. A cycle, a repeated id or an unknown category is refused. */
export function buildTree<C extends CategoryRow>(
  categories: Iterable<C>,
  objects: Iterable<ObjectRow> = [],
  options: { idKey?: IdKey } = {},
): Tree<C> {
  const rows = [...categories];
  for (const row of rows) refuseFault(row as Partial<Row>);
  const forest = buildForest(
    rows.map(({ id, parent }) => ({ id, parent: parent || null })),
    options.idKey ?? idKey,
  );
  const indexOf = (id: string): number => {
    if (forest.indexOf(id) < 0) throw notStored('category', id);
    return forest.indexOf(id);
  };

  const slots = new Map<string, number>();
  const own: Totals[] = [];
  for (const object of objects) {
    refuseFault(object as Partial<Row>, ID_FAULTS);
    if (!object.category) continue;
    const sums: bigint[] = [];
    for (const [measure, value] of Object.entries(object.measures ?? {})) {
      if (!slots.has(measure)) slots.set(measure, slots.size);
      sums[slots.get(measure) as number] = unitsOf(value, measure);
    }
    const index = indexOf(object.category);
    own[index] = addTotals(own[index] ?? noTotals(), {
      objects: 1,
      sums: Array.from(sums, (sum) => sum ?? 0n),
    });
  }
  const rolled = rollUp(forest, (_, index) => own[index]);

  const rowsAt = (indexes: Iterable<number>): C[] => Array.from(indexes, (index) => rows[index]);
  return {
    get: (id) => rows[forest.indexOf(id)],
    roots: () => rowsAt(forest.childrenOf(-1)),
    children: (id) => rowsAt(forest.childrenOf(indexOf(id))),
    subtree: (id, { self = true } = {}) => rowsAt(forest.subtreeOf(indexOf(id)).subarray(self ? 0 : 1)),
    totals(id) {
      const { objects: count, sums } = rolled[indexOf(id)];
      return {
        objects: count,
        measures: Object.fromEntries(
          Array.from(slots, ([name, slot]) => [name, fromUnits(sums[slot] ?? 0n)]),
        ),
      };
    },
  };
}
