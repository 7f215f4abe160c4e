import { caselessKey, type IdMatching, keyFunction } from '../base/ids';
import type { StoreHints } from './types';

/** The hints of a store that holds nothing. */
export const NO_STORE: StoreHints = {
  keyOf: caselessKey,
  measures: [],
  units: [],
  attributes: [],
  pictures: [],
  counts: { objects: 0, categories: 0 },
  namesOf: async (ids) => ({ objects: ids.map(() => null), categories: ids.map(() => null) }),
  categories: async () => [],
  earlierRows: async () => [],
  originOfProblems: async () => null,
};

/** The reader's hints, from the store itself or from the server's answers. The categories are fetched once at most. */
export function storeHints({
  idMatching,
  categories,
  ...rest
}: Omit<StoreHints, 'keyOf'> & { idMatching: IdMatching }): StoreHints {
  let fetched: ReturnType<typeof categories> | undefined;
  return {
    ...rest,
    keyOf: keyFunction(idMatching),
    categories() {
      fetched ??= categories();
      return fetched;
    },
  };
}
