import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';
import { type Cell, paddedText } from '../cell';
import type { CellCount } from '../cell-count';
import type { GivenCell } from '../document/grid';
import { MAX_COLUMNS } from '../limits';
import { tooManyColumns } from '../over-limit';
import { isObject, isRecordList, type JsonObject } from './branches';
import { isBranch, type Json } from './json-parser';

type Field = [column: string, cell: Cell];

/** A row's object, and the cells that its place in the file gives it. */
export type JsonRecord = { object: JsonObject; added?: readonly Field[] };

const MAX_COLUMN_NAME = 1_000;

export function notATable(line: number, fault: string): Refusal {
  return new Refusal('unknownFormat', `The JSON can't be read as a table: on line ${line}, ${fault}.`);
}

/** The values within an array are one text, joined by semicolons, since `1, 250` might pass for a number. */
export function cellOf(value: Json): Cell {
  if (!isBranch(value)) return value;
  const cells: Cell[] = [];
  const gather = (inner: Json): void => {
    if (isBranch(inner)) inner.values.forEach(gather);
    else if (inner !== '') cells.push(inner);
  };
  gather(value);
  return cells.length === 1 ? cells[0] : cells.map(paddedText).join('; ');
}

/** Gives each value of an object with its column, such as `address.city`. */
function eachField(
  { line, keys, values }: JsonObject,
  onField: (column: string, value: Json) => void,
  prefix = '',
): void {
  values.forEach((value, at) => {
    const column = prefix + keys[at];
    if (column.length > MAX_COLUMN_NAME) throw notATable(line, `the key ${quoted(column)} is too long`);
    if (isObject(value)) eachField(value, onField, `${column}.`);
    else onField(column, value);
  });
}

/** The place of each column, in the order in which they first appear. Lists of records are no columns. */
export function columnsOf(
  records: readonly JsonRecord[],
  childKeys: Set<string>,
  cellCount: CellCount,
): Map<string, number> {
  const isFilled = new Map<string, boolean>();
  const lists = new Set(childKeys);
  for (const { object, added = [] } of records) {
    const take = (column: string, value: Json): void => {
      if (isRecordList(value)) lists.add(column);
      else if (!isFilled.get(column)) isFilled.set(column, cellOf(value) !== '');
      if (isFilled.size > MAX_COLUMNS || lists.size > MAX_COLUMNS) throw tooManyColumns(object.line);
    };
    eachField(object, take);
    for (const [column, cell] of added) take(column, cell);
    // The file holds these once, however many rows they are added to.
    cellCount.add(added.length);
  }
  // A null in the place of an object or a list is no column beside theirs.
  const names = [...isFilled.keys()];
  const isStandIn = (name: string): boolean =>
    !isFilled.get(name) && (lists.has(name) || names.some((other) => other.startsWith(`${name}.`)));
  return new Map(names.filter((name) => !isStandIn(name)).map((name, at) => [name, at]));
}

export function rowOf({ object, added = [] }: JsonRecord, columns: Map<string, number>): GivenCell[] {
  const cells: GivenCell[] = [];
  const put = (name: string, found: Json): void => {
    const column = columns.get(name);
    const value = isRecordList(found) ? '' : cellOf(found);
    if (column === undefined || value === '') return;
    if (cells[column] && paddedText(cells[column].value) !== paddedText(value))
      throw notATable(object.line, `a record has two values for ${quoted(name)}`);
    cells[column] = { value, column };
  };
  eachField(object, put);
  for (const [name, cell] of added) put(name, cell);
  return cells.filter(Boolean);
}

/** By column, the records in lists within these. Each gets the plain fields of its owner, such as `orders.id`. */
export function innerLists(
  records: readonly JsonRecord[],
  name: string,
  childKeys: Set<string>,
): Map<string, JsonRecord[]> {
  const lists = new Map<string, JsonRecord[]>();
  const prefix = `${name.slice(name.lastIndexOf('.') + 1)}.`;
  for (const { object } of records) {
    let added: Field[] | undefined;
    eachField(object, (column, value) => {
      if (childKeys.has(column) || !isRecordList(value)) return;
      added ??= object.values.flatMap((own, at): Field[] =>
        isBranch(own) ? [] : [[prefix + object.keys[at], own]],
      );
      const list = lists.get(column) ?? [];
      lists.set(column, list);
      for (const inner of value.values.filter(isObject)) list.push({ object: inner, added });
    });
  }
  return lists;
}
