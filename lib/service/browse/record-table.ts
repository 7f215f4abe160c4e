import type { FigureFormat } from '../../base/figures';
import { slices } from '../../base/lists/slices';
import { Refusal } from '../../base/refusal';
import { matcherOf, readFilter, type Where } from '../../core/questions/filter';
import { BY_ID, levelColumns } from '../../core/questions/level-columns';
import type { Kind } from '../../core/rows/rows';
import { readCatalog } from '../../store/catalog';
import { allObjects } from '../../store/objects';
import { SLICE } from '../../store/sets';
import type { Tx } from '../../store/store';
import { textsOf, valuesOf } from './objects';
import { indexOfStored } from './rolled';

/** `flat` gives objects a column for each level, in place of their category. */
export type TableRequest = { kind: Kind; root?: string; where?: Where; flat?: boolean };

export type RecordTable = {
  header: string[];
  /** By column, for those that hold numbers. */
  formats: (FigureFormat | undefined)[];
  /** Left out under a filter. */
  rows?: number;
  pages: Iterable<string[][]> | AsyncIterable<string[][]>;
};

/** One kind of record as rows of text, in a form that imports without a change. */
export async function recordTable(
  tx: Tx,
  { kind, root, where = [], flat }: TableRequest,
): Promise<RecordTable> {
  if (flat && kind !== 'objects') throw new Refusal('usage', 'Only objects can be exported as a flat sheet.');
  if (where.length > 0 && kind === 'categories')
    throw new Refusal(
      'usage',
      'A filter chooses among objects, so it does not apply to an export of categories.',
    );
  const catalog = await readCatalog(tx);
  const { tree, own, measures, attributes } = catalog;
  const indexes = [...(root === undefined ? tree.order : tree.subtreeOf(indexOfStored(catalog, root)))];
  const categories = indexes.map((index) => tree.nodes[index]);
  if (kind === 'categories') {
    const rows = categories.map(({ id, parent, name }) => [id, parent ?? '', name]);
    return { header: ['id', 'parent', 'name'], formats: [], rows: rows.length, pages: slices(rows, SLICE) };
  }

  const wanted = new Set<string | null>(categories.map(({ id }) => id));
  // An assignment without a category would be an invalid row.
  if (kind === 'objects' && root === undefined) wanted.add(null);
  const matches = matcherOf(readFilter(where, catalog), catalog.keyOf);
  const filled = indexes.filter((index) => own.get(tree.nodes[index].id)?.objects);
  const { header, cellsOf } = flat ? levelColumns(tree, filled) : BY_ID;
  async function* pages(): AsyncGenerator<string[][]> {
    for await (const page of allObjects(tx, catalog)) {
      yield page
        .filter((object) => wanted.has(object.category) && matches(object.attributes))
        .map((object) =>
          kind === 'objects'
            ? [
                object.id,
                object.name,
                ...cellsOf(object.category),
                ...valuesOf(object, catalog),
                ...textsOf(object, catalog),
              ]
            : [object.id, ...cellsOf(object.category)],
        );
    }
  }
  const rows =
    where.length > 0 ? undefined : [...wanted].reduce((sum, id) => sum + (own.get(id)?.objects ?? 0), 0);
  if (kind === 'assignments') return { header: ['object', ...header], formats: [], rows, pages: pages() };
  const labels = ['id', 'name', ...header];
  return {
    header: [...labels, ...[...measures, ...attributes].map(({ name }) => name)],
    // A measure that has had no decimals so far may have some by now.
    formats: [
      ...labels.map(() => undefined),
      ...measures.map(({ unit, decimals }) => ({ unit, decimals: decimals || undefined })),
    ],
    rows,
    pages: pages(),
  };
}
