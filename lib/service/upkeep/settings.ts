import * as z from 'zod';
import { keyFunction } from '../../base/ids';
import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';
import { readCatalog } from '../../store/catalog';
import { allObjects } from '../../store/objects';
import { setMeta } from '../../store/write/meta';
import { type NewKeys, setKeys } from '../../store/write/rekey';
import { type Caller, write } from '../access';
import { validate } from '../validate';

const idMatchingSchema = z.enum(['ignoreCase', 'exact']);

/** Gives every id the key of the new setting. Refused where two stored ids would become one. */
export function setIdMatching(caller: Caller, value: unknown): Promise<void> {
  return write(caller, 'admin', async (tx) => {
    const idMatching = validate(idMatchingSchema, value, 'idMatching');
    const catalog = await readCatalog(tx);
    if (catalog.idMatching === idMatching) return;
    const keyOf = keyFunction(idMatching);
    const newKeys = async (
      what: string,
      pages: AsyncIterable<{ seq: number; id: string }[]> | (readonly { seq: number; id: string }[])[],
    ): Promise<NewKeys> => {
      const seen = new Map<string, string>();
      const changed: NewKeys = [];
      for await (const page of pages) {
        for (const { seq, id } of page) {
          const key = keyOf(id);
          const twin = seen.get(key);
          if (twin !== undefined) {
            throw new Refusal(
              'wouldMerge',
              `Ignoring letter case would merge the ${what} ${quoted(twin)} and ${quoted(id)}. Delete one of them first.`,
            );
          }
          seen.set(key, id);
          if (key !== catalog.keyOf(id)) changed.push({ seq, key });
        }
      }
      return changed;
    };
    await setKeys(tx, 'categories', await newKeys('categories', [catalog.tree.nodes]));
    await setKeys(tx, 'objects', await newKeys('objects', allObjects(tx, catalog)));
    await setMeta(tx, { id_matching: idMatching });
  });
}
