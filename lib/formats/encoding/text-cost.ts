import { decodeAll } from './decode';

// How surprising a text is, roughly in bits. The right encoding gives the least surprising reading.
// Statistical detectors need paragraphs; an import often has a single accented word.

/** The letters beyond ASCII of each language that the two Latin code pages serve. */
const ALPHABETS = [
  'àâçéèêëîïôûùüÿœæ',
  'äöüßé',
  'áéíóúñüªº',
  'áâãàçéêíóôõúªº',
  'àèéìíòóùúïç',
  'åäöæøéü',
  'áðéíóúýþæö',
  'äöõüšž',
  'ąćęłńóśźż',
  'áčďéěíňóřšťúůýž',
  'áäčďéíĺľňóôŕšťúýž',
  'áéíóöőúüű',
  'ăâîşţ',
  'čćđšž',
].map((letters) => new Set(letters));

/** Where each Chinese and Japanese code page keeps its everyday characters: first bytes, and the lowest second byte. */
const EVERYDAY: Record<string, { leads: [number, number]; lowestTrail: number; cost: number }> = {
  gbk: { leads: [0xb0, 0xd7], lowestTrail: 0xa1, cost: 11.5 },
  shift_jis: { leads: [0x88, 0x98], lowestTrail: 0x40, cost: 11.5 },
  big5: { leads: [0xa4, 0xc6], lowestTrail: 0x40, cost: 12.5 },
};

const everydaySets = new Map<string, Set<string>>();

function everydayCharacters(encoding: string): Set<string> {
  let characters = everydaySets.get(encoding);
  if (!characters) {
    const { leads, lowestTrail } = EVERYDAY[encoding];
    const bytes: number[] = [];
    for (let lead = leads[0]; lead <= leads[1]; lead++)
      for (let trail = lowestTrail; trail < 0xff; trail++) bytes.push(lead, trail, 0x20);
    characters = new Set(decodeAll(Uint8Array.from(bytes), encoding));
    everydaySets.set(encoding, characters);
  }
  return characters;
}

const LETTER = /\p{L}/u;
const ASCII_LETTER = /[a-z]/i;
const LATIN = /\p{Script=Latin}/u;
const EAST_ASIAN = /[\p{Script=Han}\p{Script=Hangul}\u3040-\u30ff\uff61-\uff9f]/u;

/** By how common its three parts are. Korean and Chinese share byte ranges, and only this tells them apart. */
function hangulCost(syllable: string): number {
  const [initial, vowel, final = ''] = syllable.normalize('NFD');
  const among = (part: string, examples: string) => examples.normalize('NFD').includes(part);
  const initialCost = among(initial, '까따빠싸짜') ? 8 : 3.7;
  const vowelCost = among(vowel, '아이으어오우') ? 2.9 : among(vowel, '애에여와의요외유워') ? 5 : 8;
  const finalCost = final === '' ? 1 : among(final, '안앙알악') ? 3.3 : among(final, '암압') ? 5 : 9;
  return initialCost + vowelCost + finalCost;
}

function eastAsianCost(character: string, encoding: string): number {
  if (encoding === 'utf-8') return 12;
  if (/[\u3040-\u30ff]/.test(character)) return encoding === 'shift_jis' ? 7 : 16;
  if (/[\uff61-\uff9f]/.test(character)) return 9;
  if (encoding === 'euc-kr') return /[가-힣]/.test(character) ? hangulCost(character) : 19;
  return everydayCharacters(encoding).has(character) ? EVERYDAY[encoding].cost : 19;
}

function characterCost(before: string, character: string, after: string, encoding: string): number {
  if (/[\ufffd\x80-\x9f\p{Co}]/u.test(character)) return 40;
  const besideAscii = ASCII_LETTER.test(before) || ASCII_LETTER.test(after);
  if (EAST_ASIAN.test(character))
    return eastAsianCost(character, encoding) + (/[a-z]/.test(before + after) ? 10 : besideAscii ? 5 : 0);
  if (!LETTER.test(character) || /[µªºƒˆˇ]/.test(character)) {
    if (/[’–—\u00a0\u3000-\u303f\uff01-\uff5e]/.test(character)) return 8;
    const inWord = LETTER.test(before) && LETTER.test(after);
    return (/[€£°®©™…“”„‘«»µ²³½×§•·№ªº¿¡]/.test(character) ? 9 : 14) + (inWord ? 8 : 0);
  }
  const caseBreak = /\p{Lu}/u.test(character) && /\p{Ll}/u.test(before) ? 10 : 0;
  const lateSmall = /\p{Ll}/u.test(after) && /\p{Lu}/u.test(character) && /\p{Lu}/u.test(before) ? 6 : 0;
  if (LATIN.test(character)) return 6 + caseBreak + lateSmall + (before > '\x7f' ? 3 : 0);
  const cost = /[а-яё]/.test(character) ? 4.5 : /[А-ЯіїєІ]/.test(character) ? 5.5 : 10;
  // A lone letter is more often à or é than a Cyrillic word.
  const alone = !LETTER.test(before) && !LETTER.test(after) ? 4 : 0;
  return cost + caseBreak + lateSmall + alone + (besideAscii ? 10 : 0);
}

/** The accented letters that the best-fitting language does not have. */
function foreignLetters(letters: string[]): number {
  return Math.min(...ALPHABETS.map((alphabet) => letters.filter((letter) => !alphabet.has(letter)).length));
}

export function textCost(text: string, encoding: string): number {
  const characters = [...text];
  let cost = 0;
  characters.forEach((character, at) => {
    if (character > '\x7f')
      cost += characterCost(characters[at - 1] ?? '', character, characters[at + 1] ?? '', encoding);
  });
  const everyAccent: string[] = [];
  for (const word of text.toLowerCase().match(/\p{Script=Latin}+/gu) ?? []) {
    const accents = [...word].filter((letter) => letter > '\x7f');
    if (accents.length === 0) continue;
    cost += 6 * foreignLetters(accents);
    // These are spellings of no Western language, but are how č, ě and ř look in the Western code page.
    if (/^[èì][a-z]|[aeiou]è|è[aeiouk]|ì[a-z]|ø[ieí]|[aeiou]æ$|ù[a-z]/.test(word)) cost += 3;
    everyAccent.push(...accents);
  }
  // A list of names may well mix languages, so this weighs little.
  return cost + 0.25 * foreignLetters(everyAccent);
}
