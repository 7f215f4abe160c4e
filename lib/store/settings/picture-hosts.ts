import type { Tx } from '../store';

export async function readPictureHosts({ db }: Tx): Promise<string[]> {
  const { picture_hosts: hosts } = await db
    .selectFrom('meta')
    .select('picture_hosts')
    .executeTakeFirstOrThrow();
  return hosts.split(',').filter(Boolean);
}

/** With no new revision, since no cache holds them. */
export async function writePictureHosts({ db }: Tx, hosts: readonly string[]): Promise<void> {
  await db.updateTable('meta').set({ picture_hosts: hosts.join() }).execute();
}
