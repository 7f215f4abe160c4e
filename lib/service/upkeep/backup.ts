import { existsSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { Refusal } from '../../base/refusal';
import { copySqliteInto } from '../../store/upkeep/file';
import { allow, type Caller } from '../access';
import { partialPath } from '../partial-path';

/** Writes a SQLite store's copy under another name first, so that `file` is whole or absent. */
export async function backup({ store, actor }: Caller, file: string): Promise<void> {
  allow(actor, 'admin');
  if (store.dialect.name !== 'sqlite') {
    throw new Refusal(
      'usePgDump',
      'This store is in PostgreSQL. Back it up with: pg_dump --format=custom --file FILE "$DATABASE_URL"',
    );
  }
  if (existsSync(file))
    throw new Refusal(
      'exists',
      `${file} is there already, and a backup never overwrites. Choose another name.`,
    );
  const partial = partialPath(file);
  // For its owner alone, as it holds the password hashes.
  const handle = await open(partial, 'wx', 0o600);
  try {
    await copySqliteInto(store, partial);
    await handle.sync();
    await handle.close();
    await rename(partial, file);
  } finally {
    await handle.close();
    await rm(partial, { force: true });
  }
}
