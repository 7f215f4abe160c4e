export type Entry = {
  name: string;
  isEncrypted: boolean;
  method: number;
  checksum: number;
  size: number;
  zippedSize: number;
  /** Where the zipped bytes start. */
  offset: number;
};

const END_RECORD = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64 = 0xffffffff;

/** The entries of a ZIP file, or nothing if its directory is damaged. */
export function readDirectory(bytes: Uint8Array): Entry[] | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const huge = (at: number): number => Number(view.getBigUint64(at, true));
  const decoder = new TextDecoder();
  const nameAt = (at: number, length: number): string =>
    decoder
      .decode(bytes.subarray(at, at + length))
      .replaceAll('\\', '/')
      .replace(/^\//, '');
  try {
    let end = bytes.length - 22;
    while (long(end) !== END_RECORD) end--;
    const entries: Entry[] = [];
    let at = long(end + 16) === IN_ZIP64 ? huge(huge(end - 12) + 48) : long(end + 16);
    while (long(at) === DIRECTORY_ENTRY) {
      const extras = at + 46 + short(at + 28);
      const extrasEnd = extras + short(at + 30);
      let zip64 = extras;
      while (zip64 < extrasEnd && short(zip64) !== 1) zip64 += 4 + short(zip64 + 2);
      let taken = 0;
      const [size, zippedSize, header] = [24, 20, 42].map((field) =>
        long(at + field) === IN_ZIP64 ? huge(zip64 + 4 + 8 * taken++) : long(at + field),
      );
      const name = nameAt(at + 46, short(at + 28));
      // No checksum covers a name or the count, and a workbook that lost a part would be read without it.
      if (name !== nameAt(header + 30, short(header + 26))) return undefined;
      entries.push({
        name,
        isEncrypted: (short(at + 8) & 1) === 1,
        method: short(at + 10),
        checksum: view.getInt32(at + 16, true),
        size,
        zippedSize,
        offset: header + 30 + short(header + 26) + short(header + 28),
      });
      at = extrasEnd + short(at + 32);
    }
    const count = short(end + 10);
    return count === (entries.length & 0xffff) || count === 0xffff ? entries : undefined;
  } catch {
    // A place beyond the file's end.
    return undefined;
  }
}
