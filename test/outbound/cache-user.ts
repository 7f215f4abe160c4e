// A process that writes and reads a disk cache: FOLDER MAX_BYTES ENTRY_BYTES KEYS ROUNDS FILL.
// Every byte of an entry is its writer's FILL, so a torn one shows.
import { DiskCache } from '../../lib/service/outbound/cache/disk-cache';

const [folder, ...numbers] = process.argv.slice(2);
const [maxBytes, entryBytes, keys, rounds, fill] = numbers.map(Number);
const cache = new DiskCache(folder, maxBytes);
const entry = Buffer.alloc(entryBytes, fill);
const counts = { missing: 0, torn: 0 };

for (let round = 0; round < rounds; round++) {
  const key = String(round % keys);
  await cache.set(key, entry);
  const read = await cache.get(key);
  if (!read) counts.missing++;
  else if (!Buffer.alloc(entryBytes, read[0]).equals(read)) counts.torn++;
}
console.log(JSON.stringify(counts));
