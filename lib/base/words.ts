const MAX_WORD_LENGTH = 60;
// Letters that Unicode does not take apart into a base and an accent.
const PLAIN: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  ł: 'l',
  ı: 'i',
  ς: 'σ',
};
// These scripts set no spaces between words, so each character is indexed as one.
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{N}\p{M}])+/gu;
const NOT_ASCII = /[^ -~]/;

/** Text without letter case and accents. */
export function fold(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase()
    .replace(/[ßæœøđðłıς]/g, (letter) => PLAIN[letter])
    .normalize('NFC');
}

/** The folded words of a name or a query. The word index is stored, so a change here needs a migration. */
export function wordsOf(text: string): string[] {
  const folded = fold(text);
  const words = folded.match(NOT_ASCII.test(folded) ? WORD : /[a-z0-9]+/g) ?? [];
  if (folded.length <= MAX_WORD_LENGTH) return words;
  return words.map((word) => [...word].slice(0, MAX_WORD_LENGTH).join(''));
}

/** What is stored beside an object's name, to sort and filter by alike on both databases. */
export function sortingWords(name: string): string {
  return wordsOf(name).join(' ');
}

/** The term under which an id with accents is indexed, so that it is found without them. No word starts so. */
export function accentlessTerm(id: string): string {
  return `=${[...fold(id)].slice(0, MAX_WORD_LENGTH).join('')}`;
}

/** What the word index holds for a record. */
export function termsOf({ id, name }: { id: string; name: string }): string[] {
  const terms = [...new Set(wordsOf(name))];
  if (NOT_ASCII.test(id)) terms.push(accentlessTerm(id));
  return terms;
}

/** Whether a term counts among the commonest words: numbers and single Latin letters say nothing. */
export function isTelling(term: string): boolean {
  return !/^(=|\d+$|[a-z]$)/.test(term);
}

/** How many words of a query count. */
export const MOST_WORDS = 12;

/** Tells whether a text holds every word of a search, anywhere and in any letter case. */
export function searchFor(search: string): (text: string) => boolean {
  const words = fold(search).split(/\s+/).filter(Boolean);
  return (text) => {
    const folded = fold(text);
    return words.every((word) => folded.includes(word));
  };
}
