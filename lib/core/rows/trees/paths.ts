import { caselessKey, cleanText } from '../../../base/ids';

/** Marks that stand in no ordinary name, so one sight of them settles it. */
export const SURE_SEPARATORS = [' > ', '->', '>>', '>', '»', '›', '→', '::'];
/** Marks that names hold too: `A/V`, `St. Louis`. */
export const LIKELY_SEPARATORS = [' / ', '\\', '/', '|', ':', '.'];

export const SEPARATORS = [...SURE_SEPARATORS, ...LIKELY_SEPARATORS];

export function splitPath(text: string, separator: string): string[] {
  const parts = separator === '' ? [text] : text.split(separator);
  return parts.map(cleanText).filter((part) => part !== '');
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
