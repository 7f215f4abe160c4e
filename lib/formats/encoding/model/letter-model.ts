/** How surprising a word in small letters is, in bits. */
export type WordCost = (word: string) => number;

const EDGE = ' ';
/** The chance of a letter that a language's samples do not show. */
const UNSEEN = 2 ** -16;
/** Names and loanwords put any letter of ASCII anywhere. The 26 of them take 8% from the learnt chances. */
const ANY_ASCII = 0.003;

const kinds = new Map<string, string>();

/** A vowel, a consonant, a mark above or below a letter, or the edge of the word. */
function kindOf(letter: string): string {
  let kind = kinds.get(letter);
  if (kind === undefined) {
    const isVowel = /^[aeiouyæøœıаеиоуыэюяієαεηιουωะาำเแโใไ]/.test(letter.normalize('NFD')) && letter !== 'й';
    kind = letter === EDGE ? EDGE : /\p{M}/u.test(letter) ? 'M' : isVowel ? 'V' : 'C';
    kinds.set(letter, kind);
  }
  return kind;
}

/** How often each thing follows each context. */
class Followers {
  private readonly contexts = new Map<string, { total: number; counts: Map<string, number> }>();

  /** `doubt` is how many samples of a context it takes to weigh as much as a vaguer estimate. */
  constructor(private readonly doubt: number) {}

  add(context: string, next: string): void {
    const seen = this.contexts.get(context) ?? { total: 0, counts: new Map() };
    seen.total++;
    seen.counts.set(next, (seen.counts.get(next) ?? 0) + 1);
    this.contexts.set(context, seen);
  }

  chance(context: string, next: string, vaguer: number): number {
    const seen = this.contexts.get(context);
    return seen ? ((seen.counts.get(next) ?? 0) + this.doubt * vaguer) / (seen.total + this.doubt) : vaguer;
  }
}

/** Turkish İ would keep its dot as a mark. */
export const smallLetters = (word: string): string => word.replaceAll('İ', 'i').toLowerCase();

/** Learns which letters follow which. Where the samples show too little, vowels and consonants stand in. */
export function letterModel(samples: string): WordCost {
  const [kindAfterKind, kindAfterLetter, letterOfKind] = [2, 8, 60].map((doubt) => new Followers(doubt));
  const [afterLetter, afterPair] = [35, 15].map((doubt) => new Followers(doubt));

  for (const sample of samples.split(/\s+/)) {
    let [earlier, last] = [EDGE, EDGE];
    for (const letter of smallLetters(sample) + EDGE) {
      const kind = kindOf(letter);
      kindAfterKind.add(kindOf(last), kind);
      kindAfterLetter.add(last, kind);
      letterOfKind.add(kind, letter);
      afterLetter.add(last, letter);
      afterPair.add(earlier + last, letter);
      [earlier, last] = [last, letter];
    }
  }

  return (word) => {
    let cost = 0;
    let [earlier, last] = [EDGE, EDGE];
    for (const letter of word + EDGE) {
      const [lastKind, kind] = [kindOf(last), kindOf(letter)];
      let chance = kindAfterLetter.chance(last, kind, kindAfterKind.chance(lastKind, kind, 0.25));
      const isAscii = letter <= 'z';
      chance *= letterOfKind.chance(kind, letter, isAscii ? 0.1 : 0);
      chance = afterLetter.chance(last, letter, chance);
      chance = afterPair.chance(earlier + last, letter, chance);
      cost -= Math.log2(0.92 * chance + (isAscii ? ANY_ASCII : UNSEEN));
      [earlier, last] = [last, letter];
    }
    return cost;
  };
}
