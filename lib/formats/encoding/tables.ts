import { bareName } from './names';

// Single-byte code pages from iconv-lite's data. Its decoders are not used, since they need Node's `Buffer`.

/** By bare name: the character of each byte. */
const tables = new Map<string, Uint16Array>();

type Pages = typeof import('iconv-lite/encodings/sbcs-data.js').default;
let library: Pages | undefined;

/** Makes the page ready for `tableDecoder`. Returns the library's name for it, if it has it. */
export async function loadTable(name: string): Promise<string | undefined> {
  library ??= {
    ...(await import('iconv-lite/encodings/sbcs-data-generated.js')).default,
    ...(await import('iconv-lite/encodings/sbcs-data.js')).default,
  };
  let key = bareName(name);
  let page = library[key];
  while (typeof page === 'string') {
    key = page;
    page = library[key];
  }
  const chars = page?.chars;
  if (!chars) return undefined;
  // Most pages list only the bytes beyond ASCII.
  const first = 256 - chars.length;
  const table = Uint16Array.from({ length: 256 }, (_, byte) =>
    byte < first ? byte : chars.charCodeAt(byte - first),
  );
  tables.set(key, table).set(bareName(name), table);
  return key;
}

const UTF16 = new TextDecoder('utf-16le');

/** For a page that `loadTable` has made ready. */
export function tableDecoder(name: string): { decode(piece?: Uint8Array): string } | undefined {
  const table = tables.get(bareName(name));
  if (!table) return undefined;
  return {
    decode(piece = new Uint8Array()) {
      const units = new Uint16Array(piece.length);
      for (let at = 0; at < piece.length; at++) units[at] = table[piece[at]];
      return UTF16.decode(units);
    },
  };
}
