import { anyOf, headerWords, headingOf, squashed } from '../../columns/headings';
import { MAIN_WORD_FIRST, MAIN_WORD_LAST, SHORTENED } from './glossary';

function byWord(glossary: Record<string, string>): Map<string, string> {
  return new Map(
    Object.entries(glossary).flatMap(([english, words]) =>
      words.split(/\s+/).map((word): [string, string] => [squashed(word), english]),
    ),
  );
}

const [FIRST, LAST, SHORT] = [MAIN_WORD_FIRST, MAIN_WORD_LAST, SHORTENED].map(byWord);
const LINK = /^(?:d|de|del|della|des|di|do|dos|da|das|du|l|la|le|of)$/;

/** Any other ending of four letters may be there by chance, as in `postage`. */
const SHORT_END = /(?:navn|namn|naam|nimi|wert|lohn|lonn|pris|satz|sats|kurs)$/;

/** Databases write these without a gap, as in `ORDERLINENUMBER`. */
const JOINED =
  anyOf(`account address amount business category center centre city class code contact cost country customer
  date deal department description each employee first fiscal fund group id item job last line month name number ordered order postal price product project
  quantity quarter region sales service size stage status supplier title total type unit vendor year
  avg level max min point qty rate reorder salary stock value`);
const [ALL_JOINED, EACH_JOINED] = [new RegExp(`^(?:${JOINED})+$`), new RegExp(JOINED, 'g')];

export function inEnglish(word: string): string[] {
  const whole = FIRST.get(word) ?? LAST.get(word) ?? SHORT.get(word);
  if (whole) return [whole];
  // A plural, or the form that a word takes before another, as in `KostenstellenID`. `Salaries` is English.
  const singular = [word.replace(/[nsi]$/, ''), word.replace(/e[nsr]$/, '')]
    .map((stem) =>
      stem.length >= 5 && !word.endsWith('ies') ? (FIRST.get(stem) ?? LAST.get(stem)) : undefined,
    )
    .find(Boolean);
  if (singular) return [singular.replace(/s?$/, 's')];
  if (ALL_JOINED.test(word)) return word.match(EACH_JOINED) as string[];
  if (/...nr$/.test(word)) return [word.slice(0, -2), 'number'];
  const [leastHead, leastEnd] = /[a-z]/.test(word) ? [3, SHORT_END.test(word) ? 4 : 5] : [1, 2];
  for (let cut = leastHead; cut <= word.length - leastEnd; cut++) {
    const [head, end] = [word.slice(0, cut), LAST.get(word.slice(cut))];
    if (end) return [LAST.get(head) ?? LAST.get(head.replace(/[ns]$/, '')) ?? head, end];
  }
  return [word];
}

/** Whether a short text has a word that the headers of another language use. */
export const isInGlossary = (text: string): boolean =>
  text.length <= 40 &&
  !/\d/.test(text) &&
  headerWords(text).some((word) => FIRST.has(word) || LAST.has(word) || inEnglish(word).length > 1);

/** A header in the words and the order that the hints know: `Nom du projet` is `project name`. Most stay as they are. */
export function meaningOf(header: string): string {
  const text = /^custom field \((.+)\)$/i.exec(header)?.[1] ?? header;
  if (headingOf(text)) return text;
  const [, stem, roman] = /^(\D*\p{L})[\s_](I{1,3})$/u.exec(text) ?? [];
  if (stem) return `${meaningOf(stem)} ${roman.length}`;
  const words = headerWords(text);
  // `Número de empleados` and `Nombre d'agents` count them.
  if ((FIRST.get(words[0]) === 'number' || /^nombre d(?:e |'|’)\S+$/i.test(text)) && text.endsWith('s'))
    return 'count';
  const isTurned =
    FIRST.has(words[0]) ||
    (words[1] === 'de' && FIRST.has(words[2])) ||
    (words[1] === 'of' && /^(?:type|kind|class|name)$/.test(words[0]));
  const turned = words.filter((word) => !LINK.test(word)).reverse();
  // Databases put `id` last in any language.
  if (turned[0] === 'id') turned.push(...turned.splice(0, 1));
  const english = (isTurned ? turned : words).flatMap(inEnglish);
  if (english.join() === words.join()) return text;
  // A number, a sign or a remark says as much as the words do, as in `Betrag 2024` and `Anteil %`.
  return english.concat(text.match(/\(.*\)$|\d[\d/-]*|[%?]/g) ?? []).join(' ');
}
