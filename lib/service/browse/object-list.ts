import { LIST_PAGE } from '../../base/limits';
import { textInSlot } from '../../core/model/packed';
import { findNamed, type StoredObject } from '../../core/model/records';
import type { Where } from '../../core/questions/filter';
import { readCatalog } from '../../store/catalog';
import { type Cursor, type ObjectOrder, objectsInCategory } from '../../store/object-pages';
import { type Caller, read } from '../access';
import { firstObjects, type ListOrder, objectsInOrder } from '../questions/sorted-objects';
import { type ObjectView, viewStoredObject } from './objects';
import { indexOfStored } from './rolled';

export type { ListOrder };

/** Where a page starts: after an entry of the index, or after a count of objects. */
export type ListCursor = Cursor | number;

type ListRequest = {
  category: string | null;
  where?: Where;
  order: ListOrder;
  descending?: boolean;
  /** The names of those to give the texts of. */
  attributes?: string[];
  after?: ListCursor;
};

/** `texts` follow the attributes that were asked for. */
export type ListedObject = ObjectView & { texts: string[] };

/** Whether the database's indexes give the list, which then costs the same in a store of any size. */
export function isFromIndex(request: {
  where?: { length?: number };
  order?: unknown;
  descending?: unknown;
}): boolean {
  return typeof request.order === 'string' && !request.descending && !request.where?.length;
}

/** A page of a category's own objects, or of the unassigned. */
export function objectsOf(
  caller: Caller,
  request: ListRequest,
): Promise<{ objects: ListedObject[]; attributes: string[]; hasPictures: boolean; next?: ListCursor }> {
  return read(caller, 'viewer', async (tx) => {
    const { order, after, descending = false, attributes = [] } = request;
    const catalog = await readCatalog(tx);
    const category =
      request.category === null ? null : catalog.tree.nodes[indexOfStored(catalog, request.category)];
    const slots = attributes.map((name) => findNamed(catalog.attributes, name)?.slot);
    const pageOf = (objects: StoredObject[], next?: ListCursor) => ({
      objects: objects.slice(0, LIST_PAGE).map((object) => ({
        ...viewStoredObject(object, catalog),
        texts: slots.map((slot) => (slot === undefined ? '' : textInSlot(object.attributes, slot))),
      })),
      attributes,
      hasPictures: catalog.attributes.some(({ isPicture }) => isPicture),
      next: objects.length > LIST_PAGE ? next : undefined,
    });
    if (isFromIndex(request)) {
      const page = { category, after: typeof after === 'object' ? after : undefined, size: LIST_PAGE + 1 };
      const rows = await objectsInCategory(tx, catalog, order as ObjectOrder, page);
      return pageOf(
        rows.map(({ object }) => object),
        rows[LIST_PAGE - 1]?.cursor,
      );
    }
    const skipped = typeof after === 'number' ? after : 0;
    const seqs = await firstObjects(tx, category, { ...request, descending, most: skipped + LIST_PAGE + 1 });
    return pageOf(await objectsInOrder(tx, seqs.slice(skipped)), skipped + LIST_PAGE);
  });
}
