import { ENTITY } from './text/entities';

/** What programs do to a text on its way into a file. The reader may undo it, so the writer quotes a row that has any. */
export const SPOILT = {
  /** A data tool writes whole numbers so, in a column that has blanks. */
  zeros: /(?<=^-?\d+)[.,]00?$/,
  /** It keeps a spreadsheet from taking a code for a number. */
  apostrophe: /^['`](?=[A-Z]*\d[\dA-Z./-]*$)/,
  marks: /[\u00a0\u00ad\u061c\u2000-\u200b\u200e\u200f\u202a-\u202f\u2060\u2066-\u2069\ufeff]/,
  entities: new RegExp(ENTITY.source),
  null: /^(?:\\N|NULL)$/,
};

const ANY = /[^ -%(-[\]-_a-~]|[.,]00?$|^NULL$/;

/** Quick for plain text. */
export function looksSpoilt(text: string): boolean {
  return ANY.test(text) && Object.values(SPOILT).some((pattern) => pattern.test(text));
}
