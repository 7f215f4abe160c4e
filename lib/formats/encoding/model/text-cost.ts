import { type Language, SCRIPTS } from './languages';
import { smallLetters } from './letter-model';
import { signCost } from './sign-cost';

// How surprising a text is, roughly in bits. The right encoding gives the least surprising reading.
// Statistical detectors need paragraphs; an import often has a single accented word.

/** For a word in another language than the file's. Lists of names and goods often have some. */
const BORROWED = 5;
/** On top of that, if the encoding was not made for that language. */
const FAR = 5;

/** A word in one script, with the index of that script as its group, or else one character. */
const PIECES = new RegExp(
  `${SCRIPTS.map(({ letters }) => `([${letters}]+(?:’[${letters}]+)?)`).join('|')}|[^]`,
  'gu',
);
const BEYOND_ASCII = /\P{ASCII}/u;

function caseCost(word: string): number {
  let cost = 0;
  for (const part of word.split('’')) {
    if (/^\p{Lu}(?:\p{Lu}|$)/u.test(part)) cost += 3;
    else if (/^\p{Ll}/u.test(part)) cost += 1;
    for (const [pair] of part.matchAll(/\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}/gu))
      cost += BEYOND_ASCII.test(pair) ? 10 : 4;
  }
  return cost;
}

/** Remembers each word's costs, since most words read alike in several encodings. */
export class TextCost {
  private readonly words = new Map<string, Map<string, number>>();

  /** Of the text in the best fitting of `languages`, each with a cost of its own. */
  of(text: string, languages: ReadonlyMap<string, number>, isUnicode: boolean): number {
    const totals = new Map(languages);
    let shared = 0;
    let wordEnd = -1;
    for (const piece of text.normalize('NFC').matchAll(PIECES)) {
      const [word] = piece;
      const script = SCRIPTS.find((_, at) => piece[at + 1] !== undefined);
      if (!script) {
        // Bytes are seldom well-formed UTF-8 by chance, so there a sign or a letter of any script is to be believed.
        if (word > '\x7f')
          shared += Math.min(signCost(piece.input, piece.index), isUnicode && word > '\xff' ? 13 : Infinity);
        continue;
      }
      // Two scripts without a space between them.
      if (piece.index === wordEnd) shared += 10;
      wordEnd = piece.index + word.length;
      const costs = this.costsOf(word, script.languages);
      shared += caseCost(word);
      if (!BEYOND_ASCII.test(word)) {
        // The cap is for codes such as Q1, which are words of no language.
        shared += Math.min(...costs.values(), 1 + 5 * word.length);
        continue;
      }
      const borrowed =
        BORROWED + Math.min(...[...costs].map(([name, cost]) => cost + (languages.get(name) ?? FAR)));
      for (const [name, total] of totals)
        totals.set(name, total + Math.min(costs.get(name) ?? Infinity, borrowed));
    }
    return shared + Math.min(...totals.values());
  }

  private costsOf(word: string, languages: Language[]): Map<string, number> {
    const small = smallLetters(word);
    const costs = this.words.get(small) ?? new Map(languages.map(({ name, cost }) => [name, cost(small)]));
    this.words.set(small, costs);
    return costs;
  }
}
