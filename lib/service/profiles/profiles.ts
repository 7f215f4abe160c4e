import * as z from 'zod';
import { notStored } from '../../base/not-stored';
import { Refusal } from '../../base/refusal';
import { listed, quoted } from '../../base/wording';
import { type Mend, mendsOf, type Replacement } from '../../core/rows/mends';
import type { Kind } from '../../core/rows/rows';
import { readingFlags, readingRules } from '../../detect/profiles/describe-reading';
import type { SavedReading } from '../../detect/profiles/saved-reading';
import { readCatalog } from '../../store/catalog';
import { latestImportId, storedImport } from '../../store/history';
import {
  deleteProfile,
  findProfile,
  lastImportByProfile,
  listProfiles,
  type ProfileRow,
  putProfile,
  savedReadings,
} from '../../store/settings/profiles';
import type { Tx } from '../../store/store';
import { type Actor, type Caller, read, write } from '../access';
import { text, validate, whole } from '../validate';
import { profileName } from './profile-name';
import { damagedProfile, type Profile, type ProfileBody, profileIn, readingIn } from './profile-schema';

/** The page holds every file against all of them. */
const MAX_PROFILES = 200;

/** A profile as people see it. One that is damaged has only its name, and who saved it when. */
export type ProfileEntry = Omit<ProfileRow, 'body'> & {
  damaged: boolean;
  kind?: Kind;
  columns: string[];
  flags: string;
  rules: string;
  mends: Omit<Replacement, 'type'>[];
  lastImport: number | null;
};

async function storedRow(tx: Tx, name: string): Promise<ProfileRow> {
  const row = await findProfile(tx, profileName(name));
  if (row) return row;
  const names = (await listProfiles(tx)).map((one) => quoted(one.name));
  const known =
    names.length > 0
      ? `There ${names.length > 1 ? 'are' : 'is'} ${listed(names, 20)}.`
      : 'None has been saved yet.';
  throw new Refusal('notFound', `${notStored('profile', name).message} ${known}`);
}

export async function storedProfile(tx: Tx, name: string): Promise<Profile> {
  const row = await storedRow(tx, name);
  const profile = profileIn(row);
  if (profile) return profile;
  throw damagedProfile(row.name);
}

export const lastImportOfProfile = (
  tx: Tx,
  { name, since, savedFrom }: Profile,
): Promise<number | undefined> => lastImportByProfile(tx, name, since, savedFrom);

async function entryOf(tx: Tx, row: ProfileRow): Promise<ProfileEntry> {
  const { name, savedAt, savedBy } = row;
  const profile = profileIn(row);
  if (!profile)
    return {
      name,
      savedAt,
      savedBy,
      damaged: true,
      columns: [],
      flags: '',
      rules: '',
      mends: [],
      lastImport: null,
    };
  const { reading, mends } = profile;
  return {
    name,
    savedAt,
    savedBy,
    damaged: false,
    kind: reading.settings.kind,
    columns: reading.columns,
    flags: readingFlags(reading),
    rules: readingRules(reading),
    mends: mends.map(({ entity, from, to }) => ({ entity, from, to })),
    lastImport: (await lastImportOfProfile(tx, profile)) ?? null,
  };
}

export function profiles(caller: Caller): Promise<ProfileEntry[]> {
  return read(caller, 'viewer', async (tx) => {
    const entries: ProfileEntry[] = [];
    for (const row of await listProfiles(tx)) entries.push(await entryOf(tx, row));
    return entries;
  });
}

export function showProfile(caller: Caller, name: string): Promise<ProfileEntry> {
  return read(caller, 'viewer', async (tx) => {
    const entry = await entryOf(tx, await storedRow(tx, name));
    if (entry.damaged) throw damagedProfile(entry.name);
    return entry;
  });
}

function put(tx: Tx, { name, savedAt, savedBy, ...body }: Profile): Promise<void> {
  return putProfile(tx, { name, savedAt, savedBy, body: JSON.stringify(body satisfies ProfileBody) });
}

/** The last mend of each text stands. */
async function merged(tx: Tx, mends: readonly Mend[]): Promise<Replacement[]> {
  const { keyOf } = await readCatalog(tx);
  return [
    ...new Map(
      mendsOf(mends, 'replace').map((mend) => [`${mend.entity} ${keyOf(mend.from)}`, mend]),
    ).values(),
  ];
}

/** Adds an import's mends of unknown ids to the profile that read it. The other mends are of one file's lines. */
export async function rememberMends(tx: Tx, name: string, mends: readonly Mend[]): Promise<void> {
  const row = mendsOf(mends, 'replace').length > 0 ? await findProfile(tx, name) : undefined;
  const profile = row && profileIn(row);
  if (profile) await put(tx, { ...profile, mends: await merged(tx, [...profile.mends, ...mends]) });
}

/** `readBy` is the profile that read the file. Its mends are taken along, and so are those of the one that is replaced. */
export type Saving = {
  name: string;
  reading?: SavedReading;
  savedFrom?: number;
  readBy?: string | null;
  mends?: Mend[];
};

export function refuseUnsavable(reading: SavedReading | undefined): SavedReading {
  if (reading) return reading;
  throw new Refusal(
    'usage',
    'A profile is saved from the import of a whole file, and not from a problems file, an undo or a change by hand.',
  );
}

export async function saveIn(tx: Tx, actor: Actor, saving: Saving): Promise<void> {
  const given = profileName(saving.name);
  const reading = refuseUnsavable(saving.reading);
  const rows = await Promise.all([given, saving.readBy ?? given].map((name) => findProfile(tx, name)));
  if (!rows[0] && (await listProfiles(tx)).length >= MAX_PROFILES)
    throw new Refusal('limit', `There are ${MAX_PROFILES} profiles, which is the limit. Remove one first.`);
  const [replaced, readBy] = rows.map((row) => row && profileIn(row));
  await put(tx, {
    // The history knows a profile by its first spelling.
    name: rows[0]?.name ?? given,
    savedAt: new Date().toISOString(),
    savedBy: actor.name,
    reading,
    mends: await merged(
      tx,
      [replaced, readBy, saving].flatMap((one) => one?.mends ?? []),
    ),
    savedFrom: saving.savedFrom ?? (replaced && (await lastImportOfProfile(tx, replaced))),
    since: replaced?.since ?? (await latestImportId(tx)),
  });
}

const changeSchema = z.discriminatedUnion('action', [
  // Without `replace`, a name that is taken is refused.
  z.object({ action: z.literal('save'), name: text, import: whole, replace: z.boolean().optional() }),
  z.object({ action: z.literal('remove'), name: text }),
  z.object({
    action: z.literal('forget'),
    name: text,
    from: text,
    entity: z.enum(['object', 'category']).optional(),
  }),
]);
export type ProfileChange = z.infer<typeof changeSchema>;

async function saveFromImport(
  tx: Tx,
  actor: Actor,
  { name, import: id, replace }: Extract<ProfileChange, { action: 'save' }>,
): Promise<void> {
  const record = await storedImport(tx, id);
  const taken = await findProfile(tx, profileName(name));
  if (taken && !replace) throw new Refusal('taken', `There is a profile ${quoted(taken.name)} already.`);
  const [saved] = await savedReadings(tx, id);
  if (!saved && record.receipt.rows.total > 0 && !record.facts)
    throw new Refusal(
      'usage',
      `Import ${id} is older than profiles, and did not keep how its file was read.`,
    );
  await saveIn(tx, actor, {
    name,
    reading: saved && readingIn(saved.reading),
    savedFrom: id,
    readBy: record.receipt.profile,
    mends: record.mends,
  });
}

async function forget(
  tx: Tx,
  { name, from, entity }: Extract<ProfileChange, { action: 'forget' }>,
): Promise<void> {
  const profile = await storedProfile(tx, name);
  const { keyOf } = await readCatalog(tx);
  const mends = profile.mends.filter(
    (mend) => keyOf(mend.from) !== keyOf(from) || (entity ?? mend.entity) !== mend.entity,
  );
  if (mends.length === profile.mends.length)
    throw new Refusal('notFound', `The profile ${quoted(profile.name)} has no mend of ${quoted(from)}.`);
  await put(tx, { ...profile, mends });
}

export function changeProfile(caller: Caller, change: ProfileChange): Promise<void> {
  return write(caller, 'importer', async (tx, actor) => {
    const valid = validate(changeSchema, change);
    if (valid.action === 'save') return saveFromImport(tx, actor, valid);
    if (valid.action === 'forget') return forget(tx, valid);
    return deleteProfile(tx, (await storedRow(tx, valid.name)).name);
  });
}
