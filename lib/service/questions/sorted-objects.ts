import { notStored } from '../../base/not-stored';
import { objectsIn } from '../../core/model/object-page';
import { type Category, type Defined, findNamed, type StoredObject } from '../../core/model/records';
import { attributesIn, matchingRows, rowOf } from '../../core/questions/columns';
import { attributeNamed, type Where } from '../../core/questions/filter';
import { firstByNumber, firstByText } from '../../core/questions/sort-rows';
import { readCatalog } from '../../store/catalog';
import { type ObjectOrder, seqsInOrder } from '../../store/object-pages';
import { objectsAt } from '../../store/objects';
import type { Tx } from '../../store/store';
import { cached, keep } from './cache';
import { readSelection } from './filtered';
import { readColumns, readOwnColumns } from './read-columns';

/** By name or id, or by the measure or attribute of a name. */
export type ListOrder = ObjectOrder | { of: Defined; name: string };

/** Up to this many objects, reading a category's own is quicker than reading the whole store even once. */
const FEW = 20_000;

/** The stored objects with these `seq`s, in their order. */
export async function objectsInOrder(tx: Tx, seqs: readonly number[]): Promise<StoredObject[]> {
  const objects = objectsIn(await objectsAt(tx, await readCatalog(tx), seqs));
  const bySeq = new Map(objects.map((object) => [object.seq, object]));
  return seqs.map((seq) => bySeq.get(seq) as StoredObject);
}

/** The `seq`s of the first `most` of a category's own objects that match. */
export async function firstObjects(
  tx: Tx,
  category: Category | null,
  request: { where?: Where; order: ListOrder; descending: boolean; most: number },
): Promise<number[]> {
  const { order, descending, most } = request;
  const catalog = await readCatalog(tx);
  const { time, filter } = await readSelection(tx, request);
  const { of, name } = typeof order === 'string' ? { of: undefined, name: '' } : order;
  const measure = of === 'measures' ? findNamed(catalog.measures, name) : undefined;
  if (of === 'measures' && !measure) throw notStored('measure', name);
  const attribute = of === 'attributes' ? attributeNamed(catalog, name) : undefined;

  const wanted = {
    measures: measure ? [measure] : [],
    attributes: [...attributesIn(filter), ...(attribute ? [attribute] : [])],
  };
  const isFew = (catalog.own.get(category?.id ?? null)?.objects ?? 0) <= FEW;
  const columns = await (isFew ? readOwnColumns(tx, category, wanted) : readColumns(tx, time, wanted));
  const { seqs, categories } = columns;
  const marks = matchingRows(columns, filter);
  const number = catalog.categoryNumbers[category?.seq ?? 0];
  for (let row = 0; row < marks.length; row++) if (categories[row] !== number) marks[row] = 0;
  if (measure) return firstByNumber(columns.numbers(measure), marks, request).map((row) => seqs[row]);
  if (attribute) return firstByText(columns.texts(attribute), marks, request).map((row) => seqs[row]);

  // The database gives these two orders, so that they are those of the list without a filter.
  const key = `${time.revision} order ${order} ${number}`;
  const inOrder = cached<Int32Array>(key) ?? (await seqsInOrder(tx, category, order as ObjectOrder));
  keep(key, inOrder, inOrder.byteLength);
  const first: number[] = [];
  for (let at = 0; at < inOrder.length && first.length < most; at++) {
    const seq = inOrder[descending ? inOrder.length - 1 - at : at];
    if (marks[rowOf(columns, seq)]) first.push(seq);
  }
  return first;
}
