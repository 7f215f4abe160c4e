import type { Reading } from './readings';
import { hasStraySign } from './sign-cost';

/** Spellings that are rare in Western languages, but are how the letters of other pages look in windows-1252. */
const NOT_WESTERN = [
  // Hungarian ő and ű
  /õ(?!e)|(?<![abdelmoqrs])û/iu,
  // Romanian ă
  /ã(?![oesz])\p{L}|\p{L}{3}(?:a[lrt]|e[tz]|i[cv])ã(?!\p{L})/iu,
  // Czech ě, ů and č
  /[ìù]\p{L}|è[aeiouáí]|oè[^ms]|[ae]è(?!l)|(?<![\p{L}\d])è(?![cmrv])\p{L}|[^lp]iè(?!\p{L})/iu,
  // Polish ę
  /êc(?!h)|ê[bdjkw]/iu,
  // Turkish ş and ı, and Baltic š and ž
  /[eiuý]þ(?!í)|þ(?![aeiouyáéíóúýæöjrv])|ý.*ý|larý|(?<!\p{L})(?:ð|ý(?![mrst]))/iu,
  // Latvian ā, ē, ī and ļ, and Lithuanian ė
  /â(?![bcglmnpqrt]|ss)\p{L}|ç[bdjklmnprstvz]|î(?![lmnt])\p{L}|[âîû]\p{L}*[âîû]|[^aeiouyé][ëï]/iu,
  // The ö and í of a Mac
  /[bfghjlmnsv]š|\p{L}{2}[bcfgmprvz]’[acgno]/iu,
];

/** Whether a word that the rival reads otherwise looks wrong. */
function looksMisread({ words }: Reading, rival: Reading): boolean {
  const isOdd = (word: string): boolean => hasStraySign(word) || NOT_WESTERN.some((odd) => odd.test(word));
  return words.some((word, at) => word !== rival.words[at] && isOdd(word));
}

/**
 * The lead over a rival, in bits, with which a reading is taken without a question.
 * The commonest pages need the least, since scripts rely on them not to ask.
 */
export function leadNeeded(best: Reading, rival: Reading): number {
  if (best.encoding === 'utf-8') return 0;
  if (best.encoding === 'windows-1252') return looksMisread(best, rival) ? 16 : 1;
  if (best.encoding === 'windows-1250')
    return rival.encoding === 'windows-1252' && !looksMisread(rival, best) ? 9 : 6;
  // Hebrew and KOI8 read as small Cyrillic letters, and Greek as Cyrillic in either case.
  if (best.encoding === 'windows-1251') return /^(?:windows-125[35]|koi8)/.test(rival.encoding) ? 8 : 3;
  return /^(?:shift_jis|gbk|big5|euc-kr)$/.test(best.encoding) ? 3 : 13;
}
