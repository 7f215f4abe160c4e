const collate = new Intl.Collator('en', { numeric: true }).compare;

const [ZERO, NINE, PAST_ASCII] = [48, 57, 128];

/** The collator cuts a very long number into several. */
const MOST_DIGITS = 100;

/** By the code of each printable ASCII character, its place in the collator's order. A letter's two cases share one. */
function rankCharacters(): Uint8Array {
  const printable = Array.from({ length: 95 }, (_, at) => String.fromCharCode(32 + at));
  const inOrder = [...new Set(printable.map((one) => one.toLowerCase()))].sort(collate);
  const ranks = new Uint8Array(PAST_ASCII);
  for (const one of printable) ranks[one.charCodeAt(0)] = inOrder.indexOf(one.toLowerCase()) + 1;
  return ranks;
}

const RANKS = rankCharacters();

const isDigit = (code: number): boolean => code >= ZERO && code <= NINE;

const isPlain = (code: number): boolean => code < PAST_ASCII && RANKS[code] > 0;

/** Where the digits from `start` end. -1 if the number may go on in another script, or be cut. */
function endOfNumber(text: string, start: number): number {
  let end = start + 1;
  while (end < text.length && isDigit(text.charCodeAt(end))) end++;
  return end - start > MOST_DIGITS || (end < text.length && !isPlain(text.charCodeAt(end))) ? -1 : end;
}

/** The collator's order, where plain characters decide it, and else 0. */
function comparePlain(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let at = 0; at < shared; at++) {
    const one = a.charCodeAt(at);
    const other = b.charCodeAt(at);
    if (!isPlain(one) || !isPlain(other)) return 0;
    if (isDigit(one) && isDigit(other)) {
      const end = endOfNumber(a, at);
      const otherEnd = endOfNumber(b, at);
      if (end < 0 || otherEnd < 0) return 0;
      // The longer number is the larger, unless it starts with a zero.
      if (end !== otherEnd) return (end > otherEnd ? one : other) === ZERO ? 0 : end - otherEnd;
      while (at < end - 1 && a.charCodeAt(at) === b.charCodeAt(at)) at++;
      if (a.charCodeAt(at) !== b.charCodeAt(at)) return a.charCodeAt(at) - b.charCodeAt(at);
    } else if (RANKS[one] !== RANKS[other]) return RANKS[one] - RANKS[other];
  }
  return 0;
}

/**
 * Numbers within a text count as numbers, so that `Grade 9` comes before `Grade 10`. The collator takes several times as
 * long as the loop before it, which shows in a million comparisons.
 */
export const compareTexts = (a: string, b: string): number => comparePlain(a, b) || collate(a, b);
