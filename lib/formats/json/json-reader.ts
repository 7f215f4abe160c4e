import { CellCount } from '../cell-count';
import type { Content, DocumentReader } from '../document/document';
import { Grid } from '../document/grid';
import { SheetList } from '../document/sheet-list';
import { childKeysIn, isArray, isObject } from './branches';
import { cellOf, columnsOf, innerLists, type JsonRecord, notATable, rowOf } from './columns';
import { findLists, type List } from './find-lists';
import { isBranch, type Json, JsonParser } from './json-parser';
import { treeRecords } from './tree-records';

/** Whether the lines rise from one after `above`, so that each row can keep its own. */
const areOwnLines = (lines: number[], above: number): boolean =>
  lines.every((line, at) => line > (lines[at - 1] ?? above));

/** Reads JSON as a sheet for each list. A list within the records of another is a hidden sheet. */
export class JsonReader implements DocumentReader {
  private readonly parser = new JsonParser(new CellCount());
  private readonly cellCount = new CellCount();
  private readonly list = new SheetList();
  private isRenumbered = false;

  push(text: string): void {
    this.parser.push(text);
  }

  end(): Content {
    const { lists, notices } = findLists(this.parser.end());
    for (const list of lists) this.addList(list);
    if (this.isRenumbered)
      notices.push('Lines are counted as in a table: the keys are line 1, and the first record is line 2.');
    return { sheets: this.list.sheets, notices };
  }

  private addList({ name, items }: List): void {
    const objects = items.filter(isObject);
    if (objects.length === 0) {
      this.addRows(name, items);
      return;
    }
    const stray = items.findIndex((item) => item !== '' && !isObject(item));
    if (stray >= 0) {
      const { line } = items.slice(0, stray + 1).findLast(isBranch) ?? objects[0];
      throw notATable(line, `item ${stray + 1} of a list of objects is no object`);
    }
    this.addRecords(
      name,
      objects.map((object) => ({ object })),
      false,
    );
  }

  /** Arrays are rows as they stand, and plain values are one column. */
  private addRows(name: string, items: readonly Json[]): void {
    const grid = new Grid(this.cellCount, false);
    const lines = items.map((item) => (isBranch(item) ? item.line : 0));
    const keepsLines = areOwnLines(lines, 0);
    items.forEach((item, at) => {
      const cells = (isArray(item) ? item.values : [item]).map((value) => ({ value: cellOf(value) }));
      grid.addRow(cells, keepsLines ? lines[at] : at + 1);
    });
    this.list.add(name, grid);
  }

  private addRecords(name: string, given: JsonRecord[], hidden: boolean): void {
    const childKeys = childKeysIn(given.map(({ object }) => object));
    const records = childKeys.size > 0 ? treeRecords(given, childKeys) : given;
    const columns = columnsOf(records, childKeys, this.cellCount);
    const lines = records.map(({ object }) => object.line);
    const keepsLines = areOwnLines(lines, 1);
    this.isRenumbered ||= !keepsLines && !hidden;
    const grid = new Grid(this.cellCount, false);
    grid.addRow([...columns.keys()].map((value) => ({ value })));
    grid.table.headerLine = grid.table.lines[0];
    records.forEach((record, at) => {
      grid.addRow(rowOf(record, columns), keepsLines ? lines[at] : at + 2);
    });
    this.list.add(name, grid, hidden);
    for (const [column, inner] of innerLists(records, name, childKeys))
      this.addRecords(`${name}.${column}`.slice(-200), inner, true);
  }
}
