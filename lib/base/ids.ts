export type IdMatching = 'ignoreCase' | 'exact';

/** Makes the key under which an id stands in every map and index. */
export type KeyOf = (id: string) => string;

const NOT_PLAIN = /[^ -~]/;

// `trim` knows no-break spaces, but not the zero-width ones or direction marks that pasting brings.
function isBlank(character: string): boolean {
  return /[\s\u200b-\u200f\u2060]/.test(character);
}

/** The spelling of an id or name that is stored: trimmed and in Unicode NFC. */
export function cleanText(text: string): string {
  if (!NOT_PLAIN.test(text)) return text.trim();
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(text[start])) start++;
  while (end > start && isBlank(text[end - 1])) end--;
  return text.slice(start, end).normalize('NFC');
}

export function caselessKey(id: string): string {
  if (!NOT_PLAIN.test(id)) return id.trim().toLowerCase();
  // Greek has two small forms of one capital sigma.
  return cleanText(id).toLowerCase().replaceAll('ς', 'σ').normalize('NFC');
}

export function keyFunction(matching: IdMatching): KeyOf {
  return matching === 'exact' ? cleanText : caselessKey;
}
