import { Refusal } from '../../base/refusal';

/** A list of texts as one: `a|b|c`. That takes a fraction of the memory of the list, and is stored and sent as it is. */
export type Packed = string;

const escaped = (text: string): string => text.replaceAll('\\', '\\\\').replaceAll('|', '\\p');

const unescaped = (text: string): string =>
  text.replace(/\\(.)/g, (_, letter) => (letter === 'p' ? '|' : letter));

export function pack(texts: readonly string[]): Packed {
  const plain = texts.join('|');
  // Counting the marks is quicker than looking into each text.
  let marks = 0;
  for (let at = plain.indexOf('|'); at >= 0; at = plain.indexOf('|', at + 1)) marks++;
  return marks < texts.length && !plain.includes('\\') ? plain : texts.map(escaped).join('|');
}

export function damagedHistory(): Refusal {
  return new Refusal('damaged', 'The history is damaged. `tallytree check` says where.');
}

export function unpack(packed: Packed, size: number): string[] {
  const texts = unpackTexts(packed);
  if (texts.length !== size) throw damagedHistory();
  return texts;
}

/** How many of the texts are not blank. */
export function countFilled(packed: Packed): number {
  let count = 0;
  for (let at = 0; at < packed.length; at++) {
    if (packed[at] === '|') continue;
    count++;
    at = packed.indexOf('|', at);
    if (at < 0) break;
  }
  return count;
}

/** Each text as a packed list of its own, so that it can go into another list as it is. */
export const piecesOf = (packed: Packed): Packed[] => packed.split('|');

/** An object's attributes by slot, from those pieces. Equal attributes give equal text. It takes the list over. */
export function joinPieces(bySlot: (Packed | undefined)[]): Packed {
  while (bySlot.length > 0 && !bySlot[bySlot.length - 1]) bySlot.pop();
  return bySlot.join('|');
}

export function unpackTexts(packed: Packed): string[] {
  const texts = packed.split('|');
  return packed.includes('\\') ? texts.map(unescaped) : texts;
}

/** The text at one place of a list, found without cutting the others out. '' past its end. */
export function nthText(list: string, mark: string, place: number): string {
  let start = 0;
  for (let skipped = 0; skipped < place; skipped++) {
    start = list.indexOf(mark, start) + 1;
    if (start === 0) return '';
  }
  const end = list.indexOf(mark, start);
  return end < 0 ? list.slice(start) : list.slice(start, end);
}

/** One of the texts in a packed list. */
export const unpackText = (text: string): string => (text.includes('\\') ? unescaped(text) : text);

export const textInSlot = (packed: Packed, slot: number): string => unpackText(nthText(packed, '|', slot));
