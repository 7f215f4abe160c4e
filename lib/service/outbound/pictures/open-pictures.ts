import { join } from 'node:path';
import type { Sharp } from 'sharp';
import { tiered } from '../cache/cache';
import { DiskCache } from '../cache/disk-cache';
import { memoryCache } from '../cache/memory-cache';
import { type GuardedClient, sharedClient } from '../client/guarded-client';
import { guardedFetcher } from './guarded-fetcher';
import { PICTURE_LIMITS, type PictureLimits } from './limits';
import { Pictures } from './pictures';
import { SHARP_STEPS } from './sharp-steps';
import type { Steps } from './steps';

export type PictureOptions = {
  client?: GuardedClient;
  limits?: Partial<PictureLimits>;
  steps?: Partial<Steps<Sharp>>;
  now?: () => number;
};

/** The pipeline with its usual steps, and its disk cache in `folder`. Nothing is loaded or made until it is used. */
export function openPictures(folder: string, options: PictureOptions = {}): Pictures<Sharp> {
  const { client = sharedClient(), now = Date.now } = options;
  const limits = { ...PICTURE_LIMITS, ...options.limits };
  const onDisk = new DiskCache(join(folder, 'thumbnails'), limits.thumbnailDiskBytes);
  const cache = {
    thumbnails: tiered(memoryCache(limits.memoryBytes), onDisk),
    sources: new DiskCache(join(folder, 'sources'), limits.sourceDiskBytes),
  };
  const steps = { fetch: guardedFetcher(client, limits), ...SHARP_STEPS, cache, ...options.steps };
  return new Pictures(steps, limits, now);
}
