import { crc32 } from 'node:zlib';
import { notStored } from '../../base/not-stored';
import type { Catalog } from '../../core/model/catalog';
import { unpackTexts } from '../../core/model/packed';
import { pictureAddress } from '../../core/model/picture-address';
import type { Definition, StoredObject } from '../../core/model/records';
import { unpackValues } from '../../core/model/values';
import { readCatalog, type StoredCatalog } from '../../store/catalog';
import { objectWithId } from '../../store/objects';
import type { Tx } from '../../store/store';
import { type Caller, read } from '../access';
import { pathTo } from './rolled';

/** `values` follow the measures, with '' for none. One with a `picture` has a mark there that changes with its address. */
export type ObjectView = {
  id: string;
  name: string;
  category: { id: string; name: string } | null;
  values: string[];
  picture?: string;
};

export function valuesOf({ values }: StoredObject, { measures }: Catalog): string[] {
  const bySlot = unpackValues(values);
  return measures.map(({ slot }) => bySlot[slot] ?? '');
}

export function viewStoredObject(stored: StoredObject, catalog: Catalog): ObjectView {
  const category =
    stored.category === null
      ? null
      : { id: stored.category, name: catalog.tree.get(stored.category)?.name ?? '' };
  const address = pictureAddress(stored.attributes, catalog.attributes);
  const picture = address && crc32(address).toString(36);
  return { id: stored.id, name: stored.name, category, values: valuesOf(stored, catalog), picture };
}

export async function storedObject(tx: Tx, catalog: StoredCatalog, id: string): Promise<StoredObject> {
  const stored = await objectWithId(tx, catalog, id);
  if (!stored) throw notStored('object', id);
  return stored;
}

/** Its texts in the order of the attributes, with '' for none. */
export function textsOf(stored: StoredObject, { attributes }: Catalog): string[] {
  const bySlot = unpackTexts(stored.attributes);
  return attributes.map(({ slot }) => bySlot[slot] ?? '');
}

export type ObjectDetails = ObjectView & {
  path: { id: string; name: string }[];
  measures: readonly Definition[];
  /** Those that it has a value for. */
  attributes: [name: string, text: string][];
};

export function object(caller: Caller, { id }: { id: string }): Promise<ObjectDetails> {
  return read(caller, 'viewer', async (tx) => {
    const catalog = await readCatalog(tx);
    const stored = await storedObject(tx, catalog, id);
    const attributes = textsOf(stored, catalog).flatMap((text, at): ObjectDetails['attributes'] =>
      text ? [[catalog.attributes[at].name, text]] : [],
    );
    return {
      ...viewStoredObject(stored, catalog),
      path: pathTo(catalog, stored.category),
      measures: catalog.measures,
      attributes,
    };
  });
}
