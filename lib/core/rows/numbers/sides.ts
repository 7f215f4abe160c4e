// Amounts that are marked as debits or credits, in place of a sign.

/** The words for a debit and for a credit, as ledgers and banks pair them. */
export const SIDE_PAIRS = [
  ['dr', 'cr'],
  ['db', 'cr'],
  ['d', 'c'],
  ['s', 'h'],
  ['debit', 'credit'],
  ['débit', 'crédit'],
  ['dbit', 'crdt'],
  ['soll', 'haben'],
  ['debe', 'haber'],
  ['dare', 'avere'],
  ['af', 'bij'],
];

/** The sign that credits get. With a `column`, the word stands there and not beside the amount. */
export type Sides = { credit: 'negative' | 'positive' | 'unsigned'; column?: number };

const WORDS = [...new Set(SIDE_PAIRS.flat())].join('|');
const AFTER = new RegExp(`^(.*[\\d\\p{Sc}]|.*\\d [A-Z]{3}(?= ))\\s*\\(?(${WORDS})\\.?\\)?$`, 'iu');
const BEFORE = new RegExp(`^(${WORDS})\\.?\\s+(.*\\d.*)$`, 'iu');

export const sideWord = (text: string): string => text.toLowerCase().replace(/\.$/, '');

/** 0 for a debit, 1 for a credit, or -1. */
export function sideOf(word: string): number {
  return SIDE_PAIRS.find((pair) => pair.includes(word))?.indexOf(word) ?? -1;
}

/** `500.00 Cr` in its parts. A single letter must be a capital: `5 h` are hours. */
export function splitSide(text: string): { amount: string; word: string } | undefined {
  if (text.length > 60) return undefined;
  const [amount, word] = AFTER.exec(text)?.slice(1) ?? BEFORE.exec(text)?.slice(1).reverse() ?? [];
  return word && !/^[a-z]$/.test(word) && word !== 'dB' ? { amount, word: word.toLowerCase() } : undefined;
}

/** The amount in a text that is surely one with its side: `34 C` may be a size, but `34.00 C` is not. */
export function withoutSide(text: string): string {
  const split = /\p{L}/u.test(text) ? splitSide(text) : undefined;
  return split && (split.word.length > 1 || /[.,]\d\d(?!\d)/.test(split.amount)) ? split.amount : text;
}
