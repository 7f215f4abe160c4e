// Text that already starts with apostrophes gets one more, so that taking one off is always right.
const FORMULA = /^'*[=+\-@\t\r＝＋－＠]/;

/** Puts an apostrophe before text that a spreadsheet would run as a formula. */
export function guardFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** Undoes `guardFormula`, and reads `="0071"`, by which other programs keep leading zeros. */
export function unguardFormula(text: string): string {
  if (text[0] === "'") return FORMULA.test(text) ? text.slice(1) : text;
  return /^="[^"]*"$/.test(text) ? text.slice(2, -1) : text;
}
