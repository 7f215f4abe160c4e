import { DEFINED, findNamed } from '../../core/model/records';
import type { Precedents } from '../../core/review/unusual';
import { columnsKey } from '../../detect/earlier-rows';
import type { ProfileForFile } from '../../detect/prepare-file';
import type { RememberedMend } from '../../detect/profiles/remembered-mends';
import type { Rename } from '../../detect/profiles/renames';
import type { ProfileToRead } from '../../detect/profiles/saved-reading';
import type { StoreHints } from '../../detect/types';
import { readCatalog } from '../../store/catalog';
import { findImport, undosOf } from '../../store/history';
import { objectsWithIds } from '../../store/objects';
import { rowsOfImport } from '../../store/rows-without-ids';
import { earlierDefinitions, lastImportOf, listProfiles, savedReadings } from '../../store/settings/profiles';
import type { Tx } from '../../store/store';
import { type Caller, read } from '../access';
import { type Profile, profileIn, readingIn } from './profile-schema';
import { lastImportOfProfile, storedProfile } from './profiles';

// What an import asks of the stored profiles.

/** Those that can be used, to recognise a file by. */
export async function profileReadings(tx: Tx): Promise<ProfileToRead[]> {
  return (await listProfiles(tx))
    .flatMap((row) => profileIn(row) ?? [])
    .map(({ name, reading }) => ({ name, reading }));
}

async function heldAgainstStore(tx: Tx, { mends }: Profile): Promise<RememberedMend[]> {
  const catalog = await readCatalog(tx);
  const isOfObject = ({ entity }: Profile['mends'][number]): boolean => entity === 'object';
  const ids = mends.filter(isOfObject).flatMap(({ from, to }) => [from, to]);
  const objects = await objectsWithIds(tx, { ...catalog, attributes: [] }, ids);
  const stored = new Set(ids.filter((_, at) => objects[at]));
  return mends.map((mend) => {
    const isStored = (id: string): boolean =>
      isOfObject(mend) ? stored.has(id) : catalog.tree.indexOf(id) >= 0;
    return { ...mend, state: isStored(mend.from) ? 'needless' : isStored(mend.to) ? 'holds' : 'targetGone' };
  });
}

async function precedentsOf(
  tx: Tx,
  lastImport: number | undefined,
  contentHash: string,
): Promise<Precedents> {
  const last = lastImport === undefined ? undefined : await findImport(tx, { id: lastImport });
  const same = await lastImportOf(tx, contentHash);
  return {
    last: last?.facts && { import: last.receipt.id, rows: last.facts.rows, columns: last.facts.columns },
    sameFile:
      same === undefined ? undefined : { import: same, isUndone: (await undosOf(tx, [same])).has(same) },
  };
}

/** Each former name that no measure or attribute has now, newest first. */
async function renamesSoFar(tx: Tx): Promise<Rename[]> {
  const [catalog, earlier] = [await readCatalog(tx), await earlierDefinitions(tx)];
  const renames = earlier.flatMap((definitions) =>
    DEFINED.flatMap((of) =>
      definitions[of].flatMap(({ slot, name }) => {
        const now = catalog[of].find((one) => one.slot === slot);
        return now && !findNamed(catalog[of], name) ? { of, from: name, to: now.name } : [];
      }),
    ),
  );
  return [...new Map(renames.map((one) => [JSON.stringify(one), one])).values()];
}

export function profileForFile(
  caller: Caller,
  { name, contentHash }: { name: string; contentHash: string },
): Promise<ProfileForFile> {
  return read(caller, 'importer', async (tx) => {
    const profile = await storedProfile(tx, name);
    const lastImport = await lastImportOfProfile(tx, profile);
    return {
      name: profile.name,
      reading: profile.reading,
      lastRows: lastImport === undefined ? undefined : await rowsOfImport(tx, lastImport),
      renames: await renamesSoFar(tx),
      mends: await heldAgainstStore(tx, profile),
      precedents: await precedentsOf(tx, lastImport, contentHash),
    };
  });
}

/** The latest import whose problems file has these columns. */
export function originOfProblems(
  caller: Caller,
  { headerKey }: { headerKey: string },
): ReturnType<StoreHints['originOfProblems']> {
  return read(caller, 'importer', async (tx) => {
    for (const { id, reading: json } of await savedReadings(tx)) {
      const reading = readingIn(json);
      if (reading?.problemsColumns && columnsKey(reading.problemsColumns) === headerKey)
        return { import: id, reading };
    }
    return null;
  });
}
