import type { StoredObject } from './records';

/** The categories by number. 0 is no category, and a tree's follow in the order of its `nodes`. */
export type CategoryIds = readonly (string | null)[];

export function numberCategories(nodes: readonly { id: string }[]): CategoryIds {
  return ([null] as CategoryIds).concat(nodes.map(({ id }) => id));
}

export const PAGE_FIELDS = ['id', 'name', 'values', 'attributes'] as const;
export type PageField = (typeof PAGE_FIELDS)[number];

/** Some objects as one list a field, in the order of their `seq`. That takes a fraction of the memory of records. */
export type ObjectPage = {
  seqs: Int32Array;
  /** Each object's category, by its number in `categoryIds`. */
  categories: Int32Array;
  categoryIds: CategoryIds;
  /** Unpacks a field anew at each call. */
  texts(field: PageField): string[];
  /** The same with a NUL between the texts, where that is at hand. */
  joined?(field: PageField): string;
};

function pickNumbers(numbers: Int32Array, places: ArrayLike<number>): Int32Array {
  const picked = new Int32Array(places.length);
  for (let at = 0; at < places.length; at++) picked[at] = numbers[places[at]];
  return picked;
}

/** The objects at these places of a page. */
export function pickObjects(
  { seqs, categories, categoryIds, texts }: ObjectPage,
  places: readonly number[],
): ObjectPage {
  return {
    seqs: pickNumbers(seqs, places),
    categories: pickNumbers(categories, places),
    categoryIds,
    texts(field) {
      const all = texts(field);
      return places.map((place) => all[place]);
    },
  };
}

export function objectsIn({ seqs, categories, categoryIds, texts }: ObjectPage): StoredObject[] {
  const [names, values, attributes] = [texts('name'), texts('values'), texts('attributes')];
  return texts('id').map((id, at) => ({
    seq: seqs[at],
    id,
    name: names[at],
    category: categoryIds[categories[at]],
    values: values[at],
    attributes: attributes[at],
  }));
}

/** A page of objects that are in memory anyway. */
export function pageOf(objects: readonly StoredObject[], categoryIds: CategoryIds): ObjectPage {
  const numbers = new Map(categoryIds.map((id, number) => [id, number]));
  return {
    seqs: Int32Array.from(objects, ({ seq }) => seq),
    categories: Int32Array.from(objects, ({ category }) => numbers.get(category) ?? -1),
    categoryIds,
    texts: (field) => objects.map((object) => object[field]),
  };
}
