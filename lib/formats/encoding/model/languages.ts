import { decodeAll } from '../decode';
import { letterModel, type WordCost } from './letter-model';
import {
  ARABIC_WORDS,
  CYRILLIC_WORDS,
  EAST_ASIAN_CHARACTERS,
  GREEK_WORDS,
  HEBREW_WORDS,
  LATIN_WORDS,
  THAI_WORDS,
} from './sample-words';

export type Language = { name: string; cost: WordCost };

/** `letters` is the inside of a character class. */
export type Script = { letters: string; languages: Language[] };

const learn = (samples: Record<string, string>): Language[] =>
  Object.entries(samples).map(([name, words]) => ({ name, cost: letterModel(words) }));

/** A code page keeps its everyday characters together, under these first bytes. */
function everyday(encoding: string, firstLead: number, lastLead: number, lowestTrail: number): Set<string> {
  const bytes: number[] = [];
  for (let lead = firstLead; lead <= lastLead; lead++)
    for (let trail = lowestTrail; trail < 0xff; trail++) bytes.push(lead, trail, 0x20);
  return new Set(decodeAll(Uint8Array.from(bytes), encoding));
}

/** By how common its three parts are. Korean and Chinese share byte ranges, and this tells them apart. */
function hangulCost(syllable: string): number {
  const [initial, vowel, final = ''] = syllable.normalize('NFD');
  const among = (part: string, examples: string): boolean => examples.normalize('NFD').includes(part);
  const initialCost = among(initial, '까따빠싸짜') ? 8 : 3.7;
  const vowelCost = among(vowel, '아이으어오우') ? 2.9 : among(vowel, '애에여와의요외유워') ? 5 : 8;
  const finalCost = final === '' ? 1 : among(final, '안앙알악') ? 3.3 : among(final, '암압') ? 5 : 9;
  return initialCost + vowelCost + finalCost;
}

const RARE = 20;

function eastAsian(
  name: keyof typeof EAST_ASIAN_CHARACTERS,
  otherCost: (character: string) => number,
): Language {
  const commonest = new Set(EAST_ASIAN_CHARACTERS[name]);
  const cost = (character: string): number =>
    commonest.has(character) ? Math.log2(commonest.size) + 0.5 : otherCost(character);
  return {
    name,
    cost: (word) => [...word].reduce((sum, character) => sum + cost(character), word.length > 1 ? 2 : 5),
  };
}

const simplified = everyday('gbk', 0xb0, 0xd7, 0xa1);
const traditional = everyday('big5', 0xa4, 0xc6, 0x40);
const kanji = everyday('shift_jis', 0x88, 0x98, 0x40);

export const SCRIPTS: Script[] = [
  // The ordinal signs count as Latin letters in Unicode. The marks are Vietnamese tones.
  { letters: 'A-Za-zÀ-ÖØ-öø-ƑƓ-ɏḀ-ỿ\\u0300-\\u0323', languages: learn(LATIN_WORDS) },
  { letters: 'Ѐ-ӿ', languages: learn(CYRILLIC_WORDS) },
  { letters: 'ΆΈ-ώ', languages: learn(GREEK_WORDS) },
  { letters: '\\u05b0-\\u05f4', languages: learn(HEBREW_WORDS) },
  { letters: '\\u0621-\\u0652\\u0671-\\u06d3', languages: learn(ARABIC_WORDS) },
  { letters: '\\u0e01-\\u0e3a\\u0e40-\\u0e4e', languages: learn(THAI_WORDS) },
  {
    letters: '\\p{Script=Han}\\p{Script=Hangul}\\u3041-\\u30ff\\uff66-\\uff9f',
    languages: [
      eastAsian('simplified', (character) => (simplified.has(character) ? 13.5 : RARE)),
      eastAsian('traditional', (character) => (traditional.has(character) ? 14 : RARE)),
      eastAsian('japanese', (character) => {
        if (/[\u3041-\u30ff\uff66-\uff9f]/.test(character)) return 7.5;
        return kanji.has(character) ? 13.5 : RARE;
      }),
      eastAsian('korean', (character) => (/[가-힣]/.test(character) ? hangulCost(character) + 2 : RARE)),
    ],
  },
];
