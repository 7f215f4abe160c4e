import { Refusal } from '../../base/refusal';
import { slices } from '../../base/slices';
import { grouped } from '../../base/wording';
import { countObjects } from '../../core/model/catalog';
import { type ReportFormat, reportPieces } from '../../core/model/report';
import type { Kind } from '../../core/rows/rows';
import { BOM, csvLine, withMark } from '../../formats/text/write-csv';
import { readCatalog, type StoredCatalog } from '../../store/catalog';
import { allObjects } from '../../store/objects';
import { SLICE } from '../../store/sets';
import type { Tx } from '../../store/store';
import { type Caller, read, stream } from '../access';
import { textsOf, valuesOf } from './objects';
import { indexOfStored, readRolled } from './rolled';

export type Pieces = AsyncGenerator<string | Uint8Array>;

async function* pagesOf(
  tx: Tx,
  catalog: StoredCatalog,
  kind: Kind,
  root?: number,
): AsyncGenerator<string[][]> {
  const { tree, measures, attributes } = catalog;
  const categories = Array.from(
    root === undefined ? tree.order : tree.subtreeOf(root),
    (index) => tree.nodes[index],
  );
  if (kind === 'categories') {
    yield [['id', 'parent', 'name']];
    for (const page of slices(categories, SLICE))
      yield page.map(({ id, parent, name }) => [id, parent ?? '', name]);
    return;
  }
  yield [
    kind === 'objects'
      ? ['id', 'name', 'category', ...[...measures, ...attributes].map(({ name }) => name)]
      : ['object', 'category'],
  ];
  const wanted = new Set<string | null>(categories.map(({ id }) => id));
  // An assignment without a category would be an invalid row.
  if (kind === 'objects' && root === undefined) wanted.add(null);
  for await (const page of allObjects(tx, catalog)) {
    yield page
      .filter((object) => wanted.has(object.category))
      .map((object) => {
        const category = object.category ?? '';
        return kind === 'objects'
          ? [object.id, object.name, category, ...valuesOf(object, catalog), ...textsOf(object, catalog)]
          : [object.id, category];
      });
  }
}

function countRows(catalog: StoredCatalog, kind: Kind, root?: number): number {
  const { tree, own } = catalog;
  if (kind === 'categories') return tree.nodes.length;
  if (root !== undefined)
    return tree
      .subtreeOf(root)
      .reduce((sum, index) => sum + (own.get(tree.nodes[index].id)?.objects ?? 0), 0);
  return countObjects(catalog) - (kind === 'assignments' ? (own.get(null)?.objects ?? 0) : 0);
}

/** One kind of record, from one snapshot, in a form that imports without a change. */
export function exportRecords(
  caller: Caller,
  request: { kind: Kind; format: 'csv' | 'xlsx'; root?: string; bom: boolean },
): Pieces {
  const { kind, format } = request;
  return stream(caller, 'viewer', async function* (tx): Pieces {
    const catalog = await readCatalog(tx);
    const root = request.root === undefined ? undefined : indexOfStored(catalog, request.root);
    const pages = pagesOf(tx, catalog, kind, root);
    const formats = [undefined, undefined, undefined, ...catalog.measures];
    const isNumber = (column: number): boolean => formats[column] !== undefined;
    if (format === 'xlsx') {
      const { writeXlsx, XLSX_ROWS } = await import('../../formats/workbook/write-xlsx');
      if (countRows(catalog, kind, root) >= XLSX_ROWS) {
        throw new Refusal(
          'limit',
          `A workbook holds at most ${grouped(XLSX_ROWS)} rows. Export CSV, or one subtree.`,
        );
      }
      yield* writeXlsx(kind, pages, formats);
      return;
    }
    let header = true;
    for await (const page of pages) {
      yield header
        ? (request.bom ? BOM : '') + csvLine(page[0])
        : page.map((cells) => csvLine(cells, isNumber)).join('');
      header = false;
    }
  });
}

export type ReportRequest = { format: ReportFormat; root?: string; at?: string; bom: boolean };

export function readReport(caller: Caller, request: ReportRequest): Promise<Iterable<string>> {
  return read(caller, 'viewer', async (tx) => {
    const rolled = await readRolled(tx, request.at);
    const root = request.root === undefined ? undefined : indexOfStored(rolled, request.root);
    return withMark(
      reportPieces({ ...rolled, root }, request.format),
      request.bom && request.format === 'csv',
    );
  });
}

export async function* exportReport(caller: Caller, request: ReportRequest): Pieces {
  yield* await readReport(caller, request);
}
