import { utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { log } from '../../log';
import type { Cache } from './cache';
import { entryName, readEntry, removeEntry, writeEntry } from './entry-file';
import { sweep } from './sweep';

// cacache has no bound on its size, and keeps no record of when an entry was last used.

// A sweep starts whenever a process has written a twentieth of the bound, and it writes at most one more twentieth
// before that sweep ends. So the fifth that a sweep leaves free is enough for two processes.
const KEPT_SHARE = 0.8;
const SWEEP_SHARE = 0.05;

/** A cache in a folder, which processes may share and anyone may delete. A file's time is that of its last use. */
export class DiskCache implements Cache {
  /** Endless at first, since nothing is known of what earlier processes left. */
  #unsweptBytes = Number.POSITIVE_INFINITY;
  #lastSweep = Promise.resolve();
  /** The one before the last. Writers wait for it, so that they can't outrun the sweeps. */
  #overdueSweep = Promise.resolve();
  #isFailing = false;

  constructor(
    private readonly folder: string,
    private readonly maxBytes: number,
  ) {}

  async get(key: string): Promise<Uint8Array | undefined> {
    const path = this.#path(key);
    const bytes = await readEntry(path);
    if (bytes) await utimes(path, new Date(), new Date()).catch(() => {});
    return bytes;
  }

  async set(key: string, bytes: Uint8Array): Promise<void> {
    const sweepBytes = this.maxBytes * SWEEP_SHARE;
    if (bytes.length > sweepBytes) return this.delete(key);
    const room = await this.#write(key, bytes);
    this.#unsweptBytes += room;
    if (this.#unsweptBytes >= sweepBytes) this.#startSweep();
    await this.#overdueSweep;
  }

  delete(key: string): Promise<void> {
    return removeEntry(this.#path(key));
  }

  #startSweep(): void {
    this.#unsweptBytes = 0;
    this.#overdueSweep = this.#lastSweep;
    this.#lastSweep = this.#lastSweep.then(() => sweep(this.folder, this.maxBytes * KEPT_SHARE));
  }

  async #write(key: string, bytes: Uint8Array): Promise<number> {
    try {
      const room = await writeEntry(this.#path(key), bytes);
      this.#isFailing = false;
      return room;
    } catch (error) {
      // Once for a run of failures: a full disk would otherwise fill the log too.
      if (!this.#isFailing)
        log('cacheNotWritten', { folder: this.folder, code: (error as NodeJS.ErrnoException).code });
      this.#isFailing = true;
      return 0;
    }
  }

  #path(key: string): string {
    return join(this.folder, entryName(key));
  }
}
