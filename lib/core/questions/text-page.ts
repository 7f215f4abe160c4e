import { fold, wordsOf } from '../../base/words';
import type { ObjectPage } from '../model/object-page';
import { unpackTexts } from '../model/packed';

/** The names and attributes of some objects as one folded text, with a NUL after each object's. No text holds one. */
export type TextPage = { seqs: Int32Array; text: string; starts: Int32Array };

export function textPageOf({ seqs, texts }: ObjectPage): TextPage {
  const names = texts('name');
  const starts = new Int32Array(seqs.length + 1);
  const rows = texts('attributes').map((packed, at) => {
    const folded = fold(`${names[at]} ${packed.includes('\\') ? unpackTexts(packed).join(' ') : packed}`);
    starts[at + 1] = starts[at] + folded.length + 1;
    return folded;
  });
  return { seqs, starts, text: rows.join('\0') };
}

/** Whether each of these folded words begins one of the text's. */
export function beginsWords(words: readonly string[], text: string): boolean {
  const has = wordsOf(text);
  return words.every((word) => has.some((one) => one.startsWith(word)));
}

const isPlain = (code: number): boolean => (code >= 97 && code <= 122) || (code >= 48 && code <= 57);

/** Where the word may next begin one of the text's. Only a place within a plain Latin word is ruled out here. */
function nextStart(text: string, word: string, from: number): number {
  let at = text.indexOf(word, from);
  if (!isPlain(word.charCodeAt(0))) return at;
  while (at > 0 && isPlain(text.charCodeAt(at - 1))) at = text.indexOf(word, at + 1);
  return at;
}

/** The `seq`s of the objects that it `takes` and that have every word. Only those that may have them all are taken apart. */
export function* objectsWithWords(
  { seqs, text, starts }: TextPage,
  words: readonly string[],
  takes: (seq: number) => boolean,
): Generator<number> {
  const next = words.map(() => -1);
  for (let row = 0; row < seqs.length; ) {
    for (let at = 0; at < words.length; at++) {
      if (next[at] < starts[row]) next[at] = nextStart(text, words[at], starts[row]);
      if (next[at] < 0) return;
    }
    const furthest = Math.max(...next);
    if (furthest < starts[row + 1]) {
      if (takes(seqs[row]) && beginsWords(words, text.slice(starts[row], starts[row + 1] - 1)))
        yield seqs[row];
      row++;
    } else while (starts[row + 1] <= furthest) row++;
  }
}
