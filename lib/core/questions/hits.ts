import { textInSlot } from '../model/packed';
import type { Definition, StoredObject } from '../model/records';
import { beginsWords } from './text-page';

/** An attribute in which a search found something, and its text around that. */
export type Hit = { attribute: string; text: string };

const [LEAD, LONGEST] = [30, 100];

/** A text in pieces that join up to it, each marked where one of the folded `words` begins a word in it. */
export function markWords(text: string, words: readonly string[]): { text: string; isFound: boolean }[] {
  return text
    .split(/([\p{L}\p{N}\p{M}]+)/u)
    .filter(Boolean)
    .map((piece) => ({ text: piece, isFound: words.some((word) => beginsWords([word], piece)) }));
}

function excerpt(text: string, words: readonly string[]): string {
  const letters = [...text];
  if (letters.length <= LONGEST) return text;
  const pieces = markWords(text, words);
  const before = pieces.slice(
    0,
    Math.max(
      0,
      pieces.findIndex(({ isFound }) => isFound),
    ),
  );
  const start = Math.max(0, [...before.map((piece) => piece.text).join('')].length - LEAD);
  const end = start + LONGEST;
  return `${start > 0 ? '…' : ''}${letters.slice(start, end).join('')}${end < letters.length ? '…' : ''}`;
}

/** The attributes that hold the words which an object's name lacks, if together they hold them all. */
export function hitsIn(
  object: StoredObject,
  attributes: readonly Definition[],
  words: readonly string[],
): Hit[] {
  const lacking = words.filter((word) => !beginsWords([word], object.name));
  const hits = attributes
    .map(({ name, slot }) => ({ attribute: name, text: textInSlot(object.attributes, slot) }))
    .filter(({ text }) => lacking.some((word) => beginsWords([word], text)));
  if (!beginsWords(lacking, hits.map(({ text }) => text).join(' '))) return [];
  return hits.map((hit) => ({ ...hit, text: excerpt(hit.text, lacking) }));
}
