/** For a sign that has no business there. */
const [BESIDE_A_WORD, WITHIN_A_WORD] = [27, 33];

/** Signs where they are at home, and their cost there. Each pattern matches at the sign. The first that fits counts. */
const PLACES: [pattern: RegExp, cost: number][] = [
  // What no text holds: bytes that the page leaves out, and control characters.
  [/[\ufffd\x80-\x9f\p{Co}]/uy, 40],
  [
    /(?<!\p{L})[–—€°£¥¢§©®™…№×½¼¾±•·«»\u00a0](?!\p{L})|(?<!\p{L})[£€](?=[kmKM](?!\p{L}))|(?<=(?<!\p{L})[kKMT])€(?!\p{L})/uy,
    6,
  ],
  [/(?<![\p{L}\d])[“‘«¿¡°](?=[\p{L}\d])|(?<![\p{L}\d])[„”](?=[^\n]*[“”])/uy, 8],
  [/(?<=[\p{L}\d.!?])[”’»®™…°€،](?!\p{L})|(?<=„[^\n]*)“/uy, 8],
  [/(?<=(?<!\p{L})(?:[ckmd]?m|ft|in|yd|[CK]?M))[²³](?!\p{Ll})/uy, 6],
  [/(?<=\d\.?|(?<!\p{L})[nNM]\.?)[ºª]/uy, 7],
  [/(?<!\p{L})µ(?=[a-zA-Z]{1,3}(?!\p{L}))/uy, 7],
  [/(?<=\p{L})[´‘](?=[stST](?!\p{L}))|(?<=(?<!\p{L})[dlDLO])´|(?<=l)·(?=l)/uy, 8],
  [/(?<![a-z])[\u3000-\u3011\uff01-\uff20\uff5e](?![a-z])|(?<![a-zA-Z])[\uff21-\uff5a](?![a-zA-Z])/uy, 8],
  // French spaces, and the quotes of German, Danish, Swedish and Finnish, or around a sign.
  [/\u00a0(?=[:!?»])|(?<=«)\u00a0/uy, 4],
  [
    /(?<!\p{L})»(?=\p{L}.{0,80}«)|(?<=».{0,80}\p{L})«(?!\p{Ll})|(?<!\p{L})([”’])(?=\p{L}+\1)|‘(?=\P{L}{1,3}’)|(?<=‘\P{L}{1,3})’/suy,
    8,
  ],
  // Between words, but not so plainly: other pages have letters at these bytes.
  [/(?<=[\p{L}\d])[–—\u00a0·•×](?=[\p{Lu}\d])|(?<=\d)[–—\u00a0€°×½]|(?<=\p{L})\u00a0(?!\p{L})/uy, 9],
  [
    /(?<=\p{L}{2})[–—\u00a0\u00ad](?=\p{L}{2})|(?<=(?<!\p{L})\p{L})[–\u00a0]|(?<=\p{L})[®™°](?=\p{Lu})|(?<!\p{L})[•·©€£–—\u00a0…](?=\p{Lu})/uy,
    12,
  ],
  [/(?<!\p{L})[÷„“”‘’¹²³´‰†‡µº](?!\p{L})/uy, 12],
  [/(?<=\p{L})[£©¹²³†«–—](?!\p{L})|(?<!\p{L})[•·€£–—\u00a0…„’”»]/uy, 16],
  [/(?<!\p{L}).(?!\p{L})/uy, 18],
  [/(?<!\p{L}).|.(?!\p{L})/uy, BESIDE_A_WORD],
];

/** How surprising a character that is no letter is where it stands, in bits. */
export function signCost(text: string, at: number): number {
  for (const [pattern, cost] of PLACES) {
    pattern.lastIndex = at;
    if (pattern.test(text)) return cost;
  }
  return WITHIN_A_WORD;
}

/** Whether a sign stands where only a letter would make sense. An apostrophe may stand anywhere. */
export function hasStraySign(word: string): boolean {
  return [...word.matchAll(/[^\p{ASCII}\p{L}’]|[ƒˆ]/gu)].some(
    ({ index }) => signCost(word, index) >= BESIDE_A_WORD,
  );
}
