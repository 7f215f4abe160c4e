const MB = 1_000_000;
const MINUTE = 60_000;

export const PICTURE_LIMITS = {
  maxBytes: 20 * MB,
  maxPixels: 50_000_000,
  maxRedirects: 5,
  totalMs: 15_000,
  silenceMs: 5_000,

  /** A fetch keeps its turn until its thumbnail is made, so this also bounds the sources in memory. */
  fetches: 8,
  fetchesPerHost: 6,
  /** One less than Node's four threads, so that a cached thumbnail is read without waiting. */
  decodes: 3,
  /** Pictures that take more memory to unpack are decoded one at a time. */
  largeBytes: 32 * MB,

  memoryBytes: 32 * MB,
  thumbnailDiskBytes: 250 * MB,
  sourceDiskBytes: 750 * MB,
  freshMs: 24 * 60 * MINUTE,

  rememberedFailures: 10_000,
  /** How long a failure is remembered, if it may pass by itself and if it won't. */
  passingFailureMs: MINUTE,
  lastingFailureMs: 10 * MINUTE,
};

export type PictureLimits = typeof PICTURE_LIMITS;
