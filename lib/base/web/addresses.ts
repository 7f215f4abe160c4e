/** The text as an http or https address, or `undefined` if it is none. */
export function webAddress(text: string, base?: URL): URL | undefined {
  try {
    const url = new URL(text, base);
    return /^https?:$/.test(url.protocol) ? url : undefined;
  } catch {
    return undefined;
  }
}

const START = /https?:\/\//i;
// A comma or a semicolon can be part of an address, so it ends one only where the next begins.
const END = /[\t\r\n"<>|]|[ ,;]https?:\/\//i;
// Sheets leave the spaces in a file's name unescaped. Any other space ends the address.
const TO_FILE_ENDING = /^[^?]*?\.(jpe?g|png|webp|avif|gif)(\?\S*|(?=[\s,;]|$))/i;
const WITHOUT_LAST_SEPARATORS = /^.*[^,;]/;
/** What ends an address that stands after a bracket or a quote. */
const CLOSERS: Record<string, RegExp> = { '(': /\)(?=[\s,;]|$)/, '[': /\](?=[\s,;]|$)/, "'": /'/ };

/** The first http or https address in a cell, which may list several or wrap them as `a.jpg (https://…)`. */
export function firstAddress(cell: string): string | undefined {
  const start = cell.search(START);
  if (start < 0) return undefined;
  const [item] = cell.slice(start).split(END, 1);
  const closer = CLOSERS[cell[start - 1]];
  const inner = closer ? item.split(closer, 1)[0] : item;
  const address = TO_FILE_ENDING.exec(inner)?.[0] ?? inner.split(/\s/, 1)[0];
  return webAddress(WITHOUT_LAST_SEPARATORS.exec(address)?.[0] ?? '')?.href;
}
