import { clear, createStore, delMany, entries, get, set, type UseStore } from 'idb-keyval';
import type { Settings } from '../detect/types';
import { MAX_FILE_BYTES } from '../formats/limits';
import type { Draft } from './views';

// Drafts and corrected mappings, kept in the browser. All of it is a convenience: where storage
// is full, missing or refused, nothing is kept and the import goes on.

export type SavedDraft = Omit<Draft, 'file'> & { bytes: number; usedAt: number };

/** Bytes for two files of the largest size. */
const MOST = { bytes: 2 * MAX_FILE_BYTES, drafts: 8, mappings: 50 };
/** A file without a record may be another tab's, still being written. */
const ORPHAN_AGE_MS = 10 * 60_000;
/** Storage that has not answered by then counts as missing. */
const PATIENCE_MS = 1_000;

let opened: UseStore | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** One piece of work at a time, so that a draft's removal can't overtake its saving. */
function withStorage<T>(fallback: T, work: (store: UseStore) => Promise<T>): Promise<T> {
  const result = queue
    .then(() => {
      opened ??= createStore('tallytree', 'drafts');
      return work(opened);
    })
    .catch(() => fallback);
  queue = result;
  return result;
}

/** The whole drafts, latest first. Drops half-written ones, and the least recently used past the bounds. */
async function tidy(store: UseStore, room = 0): Promise<SavedDraft[]> {
  const all = new Map(await entries<string, unknown>(store));
  const fileOf = (id: string): { file?: Blob; savedAt?: number } => all.get(`file:${id}`) ?? {};
  const records = [...all].flatMap(([key, value]) => (key.startsWith('draft:') ? [value as SavedDraft] : []));
  let bytes = room;
  const kept = records
    .filter(
      (draft) => Array.isArray(draft?.mends) && draft.settings && fileOf(draft.id).file?.size === draft.bytes,
    )
    .sort((a, b) => b.usedAt - a.usedAt)
    .slice(0, room > 0 ? MOST.drafts - 1 : MOST.drafts)
    .filter((draft) => {
      bytes += draft.bytes;
      return bytes <= MOST.bytes;
    });
  const dropped = [...all.keys()].filter((key) => {
    const [, id] = /^(?:draft|file):(.*)$/.exec(key) ?? [];
    if (id === undefined || kept.some((draft) => draft.id === id)) return false;
    return all.has(`draft:${id}`) || Date.now() - (fileOf(id).savedAt ?? 0) > ORPHAN_AGE_MS;
  });
  await delMany(dropped, store);
  return kept;
}

function patiently<T>(fallback: T, work: (store: UseStore) => Promise<T>): Promise<T> {
  return Promise.race([
    withStorage(fallback, work),
    new Promise<T>((resolve) => setTimeout(resolve, PATIENCE_MS, fallback)),
  ]);
}

/** Empties the storage where it was another user's. */
export function claimStorage(owner: string): Promise<void> {
  return patiently(undefined, async (store) => {
    if ((await get('owner', store)) === owner) return;
    await clear(store);
    await set('owner', owner, store);
  });
}

export function recentDrafts(): Promise<SavedDraft[]> {
  return withStorage([], (store) => tidy(store));
}

/** Storage may keep a `File` as a mere link to the disk. Through a stream, the bytes are copied without a long task. */
function copyOf(file: Blob): Promise<Blob> {
  return new Response(file.stream().pipeThrough(new TransformStream())).blob();
}

/** The file goes first and only once. Its record comes after, so a record means a whole file. */
export function saveDraft({ file, ...draft }: Draft): Promise<void> {
  return withStorage(undefined, async (store) => {
    if (!(await get(`draft:${draft.id}`, store))) {
      if (file.size > MAX_FILE_BYTES) return;
      const copy = await copyOf(file);
      await tidy(store, file.size);
      await set(`file:${draft.id}`, { file: copy, savedAt: Date.now() }, store);
    }
    await set(
      `draft:${draft.id}`,
      { ...draft, bytes: file.size, usedAt: Date.now() } satisfies SavedDraft,
      store,
    );
  });
}

export function loadDraft(id: string): Promise<Draft | undefined> {
  return withStorage(undefined, async (store) => {
    const saved = (await tidy(store)).find((draft) => draft.id === id);
    if (!saved) return undefined;
    const { bytes, usedAt, ...draft } = saved;
    return { ...draft, file: (await get(`file:${id}`, store)).file };
  });
}

export function dropDraft(id: string): Promise<void> {
  return withStorage(undefined, (store) => delMany([`draft:${id}`, `file:${id}`], store));
}

/** Corrected mappings by their file's header. An import waits for them, so this never waits long. */
export function rememberedMappings(): Promise<Record<string, Settings>> {
  return patiently({}, async (store) => Object.fromEntries((await get('mappings', store)) ?? []));
}

/** Without a mapping, forgets the header's. */
export function rememberMapping(headerKey: string, mapping?: Settings): Promise<void> {
  return patiently(undefined, async (store) => {
    const others = ((await get<[string, Settings][]>('mappings', store)) ?? []).filter(
      ([key]) => key !== headerKey,
    );
    await set(
      'mappings',
      [...(mapping ? [[headerKey, mapping]] : []), ...others].slice(0, MOST.mappings),
      store,
    );
  });
}
