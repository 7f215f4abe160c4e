import type { KeyOf } from '../../base/ids';
import { Refusal } from '../../base/refusal';
import { type Field, isAttribute } from '../../core/changes/change-set';
import type { Column, ColumnPage, FieldColumns } from '../../core/questions/columns';
import { NumberColumn } from '../../core/questions/number-column';
import { Spellings } from '../../core/questions/spellings';
import { TextColumn } from '../../core/questions/text-column';

/** With `mostBytes`, columns are left out once all together would take more: the largest attributes first. */
type Shape = { rows: number; fields: readonly Field[]; keyOf: KeyOf; mostBytes?: number };

function dropLargest(byField: Map<Field, Column>, mostBytes: number): void {
  // Every tree needs the measures.
  const rankOf = ([field, column]: [Field, Column]): number => (isAttribute(field) ? column.bytes : 0);
  let bytes = 0;
  for (const [field, column] of [...byField].sort((a, b) => rankOf(a) - rankOf(b))) {
    bytes += column.bytes;
    if (bytes > mostBytes) byField.delete(field);
  }
}

export async function buildColumns(
  pages: AsyncIterable<ColumnPage> | Iterable<ColumnPage>,
  { rows, fields, keyOf, mostBytes }: Shape,
): Promise<FieldColumns> {
  const places = { seqs: new Int32Array(rows), categories: new Int32Array(rows) };
  const blank = (field: Field): Column =>
    isAttribute(field)
      ? new TextColumn(new Int32Array(rows), new Spellings(rows, keyOf))
      : NumberColumn.ofRows(rows);
  const byField = new Map(fields.map((field) => [field, blank(field)]));
  let read = 0;
  for await (const { seqs, categories, spansOf } of pages) {
    const first = read;
    read += seqs.length;
    if (read > rows) break;
    places.seqs.set(seqs, first);
    places.categories.set(categories, first);
    const rowsOfPage = new Int32Array(seqs.length);
    for (let at = 0; at < seqs.length; at++) rowsOfPage[at] = first + at;
    for (const [field, column] of byField) column.set(rowsOfPage, spansOf(field));
    if (mostBytes !== undefined) dropLargest(byField, mostBytes);
  }
  if (read !== rows)
    throw new Refusal(
      'damaged',
      'The stored totals disagree with the objects. `tallytree check` says where.',
    );
  return { places, byField };
}
