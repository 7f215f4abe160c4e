import { caselessKey, type IdMatching, keyFunction } from '../base/ids';
import type { StoreHints } from './types';

type Sources = {
  idMatching: IdMatching;
  measures: string[];
  namesOf(ids: string[]): Promise<Record<'objects' | 'categories', (string | null)[]>>;
  categories: StoreHints['categories'];
};

/** The reader's hints, from the store itself or from the server's answers. */
export function storeHints({ idMatching, measures, namesOf, categories }: Sources): StoreHints {
  return {
    keyOf: keyFunction(idMatching),
    measures,
    categories,
    async probe(ids) {
      const names = await namesOf(ids);
      return {
        objects: names.objects.map((name) => name !== null),
        categories: names.categories.map((name) => name !== null),
      };
    },
  };
}

/** The hints of a store that holds nothing. */
export const NO_STORE: StoreHints = {
  keyOf: caselessKey,
  measures: [],
  probe: async (ids) => ({ objects: ids.map(() => false), categories: ids.map(() => false) }),
  categories: async () => [],
};
