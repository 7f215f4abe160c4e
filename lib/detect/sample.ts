import { cleanText } from '../base/ids';
import { MAX_ID_LENGTH } from '../base/limits';
import type { StoreHints } from './types';

const PROBE_LIMIT = 1_000;

/** At most `most` items, spread evenly from the first to the last. */
export function spread<T>(items: readonly T[], most: number): readonly T[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, at) => items[Math.floor((at * (items.length - 1)) / (most - 1))]);
}

export function shareOf<T>(items: readonly T[], test: (item: T) => boolean): number {
  return items.length === 0 ? 0 : items.filter((item) => test(item)).length / items.length;
}

export type Stored = {
  isObject(text: string): boolean;
  isCategory(text: string): boolean;
  isAny(text: string): boolean;
  objectName(text: string): string | undefined;
};

/** Asks the store about the first thousand distinct texts. */
export async function probe(hints: StoreHints, texts: readonly string[]): Promise<Stored> {
  const ids = [...new Set(texts.map(cleanText))]
    .filter((id) => id !== '' && id.length <= MAX_ID_LENGTH && !id.includes('\0'))
    .slice(0, PROBE_LIMIT);
  const found = ids.length > 0 ? await hints.namesOf(ids) : { objects: [], categories: [] };
  const objects = new Map(
    ids.flatMap((id, at) => (found.objects[at] === null ? [] : [[id, found.objects[at]] as const])),
  );
  const categories = new Set(ids.filter((_, at) => found.categories[at] !== null));
  const isObject = (text: string) => objects.has(cleanText(text));
  const isCategory = (text: string) => categories.has(cleanText(text));
  return {
    isObject,
    isCategory,
    isAny: (text) => isObject(text) || isCategory(text),
    objectName: (text) => objects.get(cleanText(text)),
  };
}
