/** Bytes by key. A cache may forget anything at any time, and never throws. */
export type Cache = {
  get(key: string): Promise<Uint8Array | undefined>;
  set(key: string, bytes: Uint8Array): Promise<void>;
  delete(key: string): Promise<void>;
};

/** Asks `quick` first, and fills it from `slow`. */
export function tiered(quick: Cache, slow: Cache): Cache {
  return {
    async get(key) {
      const near = await quick.get(key);
      if (near) return near;
      const far = await slow.get(key);
      if (far) await quick.set(key, far);
      return far;
    },
    async set(key, bytes) {
      await Promise.all([quick.set(key, bytes), slow.set(key, bytes)]);
    },
    async delete(key) {
      await Promise.all([quick.delete(key), slow.delete(key)]);
    },
  };
}
