import { accentlessTerm, MOST_WORDS, wordsOf } from '../../../base/words';
import {
  MOST_SUGGESTIONS,
  type Reason,
  type Suggestion,
  spellingVariants,
  startVariants,
  typoVariants,
  zeroVariants,
} from '../../../core/review/suggest';
import { readCatalog, type StoredCatalog } from '../../../store/catalog';
import { objectsWithIds } from '../../../store/objects';
import { categoriesByTerm, categoriesByWords, objectsByTerm, objectsByWords } from '../../../store/search';
import type { Tx } from '../../../store/store';
import { type Caller, read } from '../../access';

type Named = { id: string; name: string };

type Finder = {
  byIds(ids: string[]): Promise<(Named | undefined)[]>;
  byTerm(term: string): Promise<Named[]>;
  byWords(words: string[]): Promise<Named[]>;
};

const NAMES_COMPARED = 40;

function finderOf(tx: Tx, catalog: StoredCatalog, entity: 'object' | 'category'): Finder {
  if (entity === 'object') {
    return {
      byIds: (ids) => objectsWithIds(tx, catalog, ids),
      byTerm: (term) => objectsByTerm(tx, catalog, term, MOST_SUGGESTIONS),
      byWords: (words) => objectsByWords(tx, catalog, words, NAMES_COMPARED),
    };
  }
  return {
    byIds: async (ids) => ids.map(catalog.tree.get),
    byTerm: (term) => categoriesByTerm(tx, catalog, term, MOST_SUGGESTIONS),
    byWords: (words) => categoriesByWords(tx, catalog, words, NAMES_COMPARED),
  };
}

async function suggestFor(id: string, find: Finder, caseCounts: boolean): Promise<Suggestion[]> {
  const found = new Map<string, Suggestion>();
  const offer = (reason: Reason, records: (Named | undefined)[]): void => {
    for (const record of records) {
      if (record && !found.has(record.id)) found.set(record.id, { id: record.id, name: record.name, reason });
    }
  };
  // The last step of a path is a name.
  const words = wordsOf(id.split('>').at(-1) ?? '');
  const named =
    words.length > 0 && words.length <= MOST_WORDS && /\p{L}/u.test(id) ? await find.byWords(words) : [];
  offer('zeros', await find.byIds(zeroVariants(id)));
  offer('start', await find.byIds(startVariants(id)));
  offer('spelling', [
    ...(await find.byIds(spellingVariants(id))),
    ...(await find.byTerm(accentlessTerm(id))),
  ]);
  offer(
    'name',
    named.filter(({ name }) => wordsOf(name).join(' ') === words.join(' ')),
  );
  // A likely cause is not crowded by chance neighbours.
  if (found.size === 0) offer('typo', await find.byIds(typoVariants(id, caseCounts)));
  if (found.size === 0 && id.length > 3) offer('name', named);
  return [...found.values()].slice(0, MOST_SUGGESTIONS);
}

/** Up to three stored records for each unknown id. Each costs a bounded number of look-ups and one search. */
export function suggest(
  caller: Caller,
  { entity, ids }: { entity: 'object' | 'category'; ids: string[] },
): Promise<Suggestion[][]> {
  return read(caller, 'viewer', async (tx) => {
    const catalog = await readCatalog(tx);
    const finder = finderOf(tx, catalog, entity);
    const suggestions: Suggestion[][] = [];
    for (const id of ids) suggestions.push(await suggestFor(id, finder, catalog.idMatching === 'exact'));
    return suggestions;
  });
}
