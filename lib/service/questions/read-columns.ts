import type { KeyOf } from '../../base/ids';
import { Refusal } from '../../base/refusal';
import { type Field, isAttribute, valueField } from '../../core/changes/change-set';
import { countObjects } from '../../core/model/catalog';
import type { Category } from '../../core/model/records';
import {
  type ColumnPage,
  type Columns,
  fieldsWanted,
  type Places,
  type WantedColumns,
} from '../../core/questions/columns';
import { NumberColumn } from '../../core/questions/number-column';
import { TextColumn } from '../../core/questions/text-column';
import { readCatalog } from '../../store/catalog';
import { objectsOfCategory } from '../../store/objects';
import type { Tx } from '../../store/store';
import type { Rolled } from '../browse/rolled';
import { cached, inTurn, keep } from './cache';
import { columnPageOf, columnPages, pageFieldsFor } from './column-pages';

type ByField = Map<Field, NumberColumn | TextColumn>;

async function build(
  pages: AsyncIterable<ColumnPage> | Iterable<ColumnPage>,
  rows: number,
  fields: readonly Field[],
  keyOf: KeyOf,
): Promise<{ places: Places; byField: ByField }> {
  const places = { seqs: new Int32Array(rows), categories: new Int32Array(rows) };
  const byField: ByField = new Map(
    fields.map((field) => [field, isAttribute(field) ? new TextColumn(rows, keyOf) : new NumberColumn(rows)]),
  );
  let row = 0;
  for await (const { seqs, categories, spansOf } of pages) {
    row += seqs.length;
    if (row > rows) break;
    places.seqs.set(seqs, row - seqs.length);
    places.categories.set(categories, row - seqs.length);
    for (const [field, column] of byField) column.set(row - seqs.length, spansOf(field));
  }
  if (row !== rows)
    throw new Refusal(
      'damaged',
      'The stored totals disagree with the objects. `tallytree check` says where.',
    );
  for (const column of byField.values()) if (column instanceof TextColumn) column.finish();
  return { places, byField };
}

function columnsOf(places: Places, byField: ByField): Columns {
  return {
    ...places,
    numbers: ({ slot }) => byField.get(valueField(slot)) as NumberColumn,
    texts: ({ slot }) => byField.get(valueField(slot, 'attributes')) as TextColumn,
  };
}

/** All the objects of a time, which must be unfiltered. Whatever columns the cache lacks are read in one pass. */
export async function readColumns(tx: Tx, time: Rolled, wanted: WantedColumns): Promise<Columns> {
  const { keyOf } = await readCatalog(tx);
  const fields = fieldsWanted(wanted);
  const keyFor = (name: string): string => `${time.revision} column ${name}`;
  const lookUp = () => {
    const byField: ByField = new Map();
    for (const field of fields) {
      const column = cached<NumberColumn | TextColumn>(keyFor(field));
      if (column) byField.set(field, column);
    }
    const places = cached<Places>(keyFor('places'));
    return { byField, columns: places && byField.size === fields.length && columnsOf(places, byField) };
  };
  const readMissing = async (): Promise<Columns> => {
    const { byField, columns } = lookUp();
    if (columns) return columns;
    const missing = fields.filter((field) => !byField.has(field));
    const built = await build(columnPages(tx, time, missing), countObjects(time), missing, keyOf);
    for (const [field, column] of built.byField)
      byField.set(field, keep(keyFor(field), column, column.bytes));
    return columnsOf(keep(keyFor('places'), built.places, 2 * built.places.seqs.byteLength), byField);
  };
  return lookUp().columns || inTurn(time.revision, readMissing);
}

/** Only the present objects of one category, or the unassigned. They are not kept. */
export async function readOwnColumns(
  tx: Tx,
  category: Category | null,
  wanted: WantedColumns,
): Promise<Columns> {
  const catalog = await readCatalog(tx);
  const fields = fieldsWanted(wanted);
  const page = await objectsOfCategory(tx, catalog, category, pageFieldsFor(fields));
  const { places, byField } = await build([columnPageOf(page)], page.seqs.length, fields, catalog.keyOf);
  return columnsOf(places, byField);
}
