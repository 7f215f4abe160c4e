import { sql } from 'kysely';
import { caselessKey } from '../../base/ids';
import type { Definitions } from '../../core/model/records';
import type { Tx } from '../store';

/** `body` is JSON, which the service reads. */
export type ProfileRow = { name: string; body: string; savedAt: string; savedBy: string };

const COLUMNS = ['name', 'body', 'saved_at as savedAt', 'saved_by as savedBy'] as const;

/** How far back the origin of a problems file is sought. */
const READINGS_SEEN = 200;

export function listProfiles({ db }: Tx): Promise<ProfileRow[]> {
  return db.selectFrom('profiles').select(COLUMNS).orderBy('key').execute();
}

export function findProfile({ db }: Tx, name: string): Promise<ProfileRow | undefined> {
  return db.selectFrom('profiles').select(COLUMNS).where('key', '=', caselessKey(name)).executeTakeFirst();
}

export async function putProfile({ db }: Tx, { name, body, savedAt, savedBy }: ProfileRow): Promise<void> {
  const row = { name, body, saved_at: savedAt, saved_by: savedBy };
  await db
    .insertInto('profiles')
    .values({ key: caselessKey(name), ...row })
    .onConflict((conflict) => conflict.column('key').doUpdateSet(row))
    .execute();
}

export async function deleteProfile({ db }: Tx, name: string): Promise<void> {
  await db.deleteFrom('profiles').where('key', '=', caselessKey(name)).execute();
}

/** The latest import of a whole file that stands, of `first` and those by this profile after `since`. */
export async function lastImportByProfile(
  { db }: Tx,
  profile: string,
  since: number,
  first?: number,
): Promise<number | undefined> {
  const row = await db
    .selectFrom('imports')
    .select('id')
    .where((is) =>
      is.or([is('id', '=', first ?? 0), is.and([is('profile', '=', profile), is('id', '>', since)])]),
    )
    .where('reading', 'is not', null)
    .where('amends', 'is', null)
    .where(
      sql<boolean>`not exists (select 1 from imports undo where undo.undoes = imports.id
        and not exists (select 1 from imports redo where redo.undoes = undo.id))`,
    )
    .orderBy('id', 'desc')
    .limit(1)
    .executeTakeFirst();
  return row?.id;
}

export async function lastImportOf({ db }: Tx, contentHash: string): Promise<number | undefined> {
  const query = db.selectFrom('imports').select('id').where('content_hash', '=', contentHash);
  return (await query.orderBy('id', 'desc').limit(1).executeTakeFirst())?.id;
}

/** How imports read their files, as JSON: the one with this `id`, or else the latest, newest first. */
export function savedReadings({ db }: Tx, id?: number): Promise<{ id: number; reading: string }[]> {
  return db
    .selectFrom('imports')
    .select(['id', 'reading'])
    .where('reading', 'is not', null)
    .$if(id === undefined, (query) => query.where('amends', 'is', null))
    .$if(id !== undefined, (query) => query.where('id', '=', id as number))
    .$narrowType<{ reading: string }>()
    .orderBy('id', 'desc')
    .limit(READINGS_SEEN)
    .execute();
}

/** The measures and attributes as the history has had them, newest first. */
export async function earlierDefinitions({ db }: Tx): Promise<Definitions[]> {
  const rows = await db
    .selectFrom('imports')
    .select(['measures', 'attributes'])
    .groupBy(['measures', 'attributes'])
    .orderBy(db.fn.max('id'), 'desc')
    .execute();
  return rows.map(({ measures, attributes }) => ({
    measures: JSON.parse(measures),
    attributes: JSON.parse(attributes),
  }));
}
