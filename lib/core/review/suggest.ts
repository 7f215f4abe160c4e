import { listed, quoted } from '../../base/wording';
import { fold } from '../../base/words';

export type Reason = 'zeros' | 'start' | 'spelling' | 'name' | 'typo';

export type Suggestion = { id: string; name: string; reason: Reason };

export const MOST_SUGGESTIONS = 3;

export const REASONS: Record<Reason, string> = {
  zeros: 'leading zeros differ',
  start: 'starts with this id',
  spelling: 'accents or letter case differ',
  name: 'matches the name',
  typo: 'one character differs',
};

const MOST_ZEROS = 12;
// In a shorter id any other is one slip away, and a longer one has too many neighbours to ask for.
const TYPO_LENGTHS = { least: 3, most: 40 };
const ALPHABET = 'abcdefghijklmnopqrstuvwxyz0123456789-_. ';

// A near id is found by asking the store for every spelling it could have. That costs the same
// in a store of ten objects and of a million.

/** `71` as `071`, `0071`…, and `E-007` as `E-7`, `E-07`… */
export function zeroVariants(id: string): string[] {
  const [, prefix, rest] = /^(\D*)0*(\d.*)$/.exec(id) ?? [];
  if (rest === undefined) return [];
  return Array.from({ length: MOST_ZEROS + 1 }, (_, zeros) => prefix + '0'.repeat(zeros) + rest);
}

/** `4100 - Sales` and `4100.0` as `4100`. */
export function startVariants(id: string): string[] {
  return /^(\S*\d)(?::?\s|\.0+$)/.exec(id)?.slice(1) ?? [];
}

export function spellingVariants(id: string): string[] {
  const plain = fold(id);
  return [plain, plain.toUpperCase(), id.toLowerCase(), id.toUpperCase()];
}

/** Every text one slip away, the likelier slips first: two swapped, one too many, one missing, one wrong. */
export function typoVariants(id: string, caseCounts: boolean): string[] {
  const letters = [...id];
  if (letters.length < TYPO_LENGTHS.least || letters.length > TYPO_LENGTHS.most) return [];
  const alphabet = [...new Set([...ALPHABET, ...(caseCounts ? ALPHABET.toUpperCase() : ''), ...letters])];
  const spliced = (at: number, drop: number, put: string): string =>
    letters.slice(0, at).join('') + put + letters.slice(at + drop).join('');
  const places = [...letters.keys()].reverse();
  return [
    ...places.slice(1).map((at) => spliced(at, 2, letters[at + 1] + letters[at])),
    ...places.map((at) => spliced(at, 1, '')),
    ...[letters.length, ...places].flatMap((at) => alphabet.map((letter) => spliced(at, 0, letter))),
    ...places.flatMap((at) => alphabet.map((letter) => spliced(at, 1, letter))),
  ];
}

/** `7.3E+14`: a spreadsheet's way to show a long number, and nobody's id. */
export function isRounded(id: string): boolean {
  return /^\d([.,]\d+)?E\+\d+$/i.test(id);
}

/** What a spreadsheet did to an id, where the text alone tells. */
export function damageTo(id: string): string | undefined {
  const remedy = 'Format the column as text, and take the ids from their source again.';
  if (isRounded(id) || /^[1-9]\d{14}0+$/.test(id)) {
    return `A spreadsheet seems to have rounded this id as if it were a number, and digits are lost. ${remedy}`;
  }
  const month = '(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)';
  if (new RegExp(`^(\\d{1,2}-${month}|${month}-\\d\\d)$`, 'i').test(id)) {
    return `A spreadsheet seems to have turned this id into a date. ${remedy}`;
  }
  return undefined;
}

export function lostZerosSentence(id: string, suggestions: readonly Suggestion[]): string {
  const lost = suggestions.some((near) => near.reason === 'zeros' && near.id.length > id.length);
  return lost ? 'A spreadsheet may have dropped its leading zeros.' : '';
}

/** The sentences that suggestions add to a problem's message. */
export function suggestionSentences(id: string, suggestions: readonly Suggestion[]): string {
  if (suggestions.length === 0) return '';
  const close = `Close to it: ${listed(suggestions.map((near) => quoted(near.id)))}.`;
  return `${lostZerosSentence(id, suggestions)} ${close}`.trim();
}
