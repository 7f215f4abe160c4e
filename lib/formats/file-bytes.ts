/** As much of a `Blob` as reading needs. */
export type FileBytes = {
  size: number;
  slice(start: number, end: number): { arrayBuffer(): Promise<ArrayBuffer> };
  arrayBuffer(): Promise<ArrayBuffer>;
};

/** In a browser, each read of a `Blob` is a round trip to another process. These bytes are at hand. */
export function inMemory(bytes: ArrayBuffer): FileBytes {
  return {
    size: bytes.byteLength,
    slice: (start, end) => ({ arrayBuffer: async () => bytes.slice(start, end) }),
    arrayBuffer: async () => bytes,
  };
}
