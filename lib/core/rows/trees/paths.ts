import { caselessKey, cleanText } from '../../../base/ids';

/** Marks that stand in no ordinary name, so one sight of them settles it. */
export const SURE_SEPARATORS = [' > ', '->', '>>', '>', '»', '›', '→', '::'];
/** Marks that names hold too: `A/V`, `St. Louis`. */
export const LIKELY_SEPARATORS = [' / ', '\\', '/', '|', ':', '.'];

export const SEPARATORS = [...SURE_SEPARATORS, ...LIKELY_SEPARATORS];

/** Splits at a mark, but not where a backslash stands before it, or within a part in quotes. */
function splitAt(text: string, mark: string): string[] {
  const parts: string[] = [];
  for (const part of mark === '' ? [text] : text.split(mark)) {
    const last = parts.length - 1;
    if (mark !== '\\' && parts[last]?.endsWith('\\')) parts[last] += mark + part;
    else if (/^\s*"[^"]*$/.test(parts[last] ?? '') && /^[^"]*"\s*$/.test(part))
      parts[last] = (parts[last] + mark + part).replaceAll('"', '');
    else parts.push(part);
  }
  return parts;
}

const filledParts = (parts: string[]): string[] => parts.map(cleanText).filter((part) => part !== '');

export function splitPath(text: string, separator: string): string[] {
  const parts = splitAt(text, separator);
  const isEscaped = separator !== '\\' && text.includes('\\');
  return filledParts(isEscaped ? parts.map((part) => part.replace(/\\(?=[,;|/>:])/g, '')) : parts);
}

/** The paths of a cell that lists several. */
export function splitList(text: string, mark = ''): string[] {
  return filledParts(splitAt(text, mark));
}

export function hasSureSeparator(text: string): boolean {
  return SURE_SEPARATORS.some((separator) => text.includes(separator));
}

/** What stands between the levels in the id that a path gives. */
export function joinerOf(separator: string): string {
  return separator === '' || hasSureSeparator(separator) ? ' > ' : separator.trim();
}

/** A database's NULL stands for no parent or category, and none can have that id. */
export function isRootMark(text: string, { rootMarker }: { rootMarker?: string }): boolean {
  if (text.length === 4 && text.toLowerCase() === 'null') return true;
  return rootMarker !== undefined && caselessKey(text) === caselessKey(rootMarker);
}
