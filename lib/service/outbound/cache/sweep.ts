import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { isEntryName, removeEntry, roomFor } from './entry-file';

/** Removes the entries that were used longest ago, until the rest fit into `keptBytes`. Other files are left alone. */
export async function sweep(folder: string, keptBytes: number): Promise<void> {
  const entries: { name: string; room: number; usedAt: number }[] = [];
  // One file at a time, so that the reads of waiting requests get their turn.
  for (const name of await readdir(folder).catch(() => [])) {
    const stats = isEntryName(name) && (await stat(join(folder, name)).catch(() => undefined));
    if (stats) entries.push({ name, room: roomFor(stats.size), usedAt: stats.mtimeMs });
  }
  let total = entries.reduce((sum, { room }) => sum + room, 0);
  if (total <= keptBytes) return;
  for (const { name, room } of entries.sort((a, b) => a.usedAt - b.usedAt)) {
    await removeEntry(join(folder, name));
    total -= room;
    if (total <= keptBytes) return;
  }
}
