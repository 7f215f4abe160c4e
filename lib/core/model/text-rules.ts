import { MAX_ATTRIBUTE_LENGTH, MAX_ID_LENGTH } from '../../base/limits';
import { grouped, quoted } from '../../base/wording';
import type { Fault } from '../rows/rows';

/** Why a name can't be stored. PostgreSQL holds no NUL, and neither database half a character. */
export function textFault(text: string): Fault | undefined {
  if (!text.includes('\0') && text.isWellFormed()) return undefined;
  return { code: 'badText', message: `${quoted(text.toWellFormed())} holds a NUL or a broken character.` };
}

/** Why an id can't be stored. */
export function idFault(id: string): Fault | undefined {
  if (id === '') return { code: 'noId', message: 'The id is blank.' };
  if (id.length > MAX_ID_LENGTH && [...id].length > MAX_ID_LENGTH) {
    const message = `The id ${quoted(id)} is longer than the limit of ${grouped(MAX_ID_LENGTH)} characters.`;
    return { code: 'idTooLong', message };
  }
  return textFault(id);
}

/** In a file, this word for a parent makes a root, so no category can have it as its id. */
export function categoryIdFault(id: string): Fault | undefined {
  if (id.toLowerCase() !== 'null') return idFault(id);
  return {
    code: 'reservedId',
    message: `${quoted(id)} can't be a category's id: as a parent, it marks a root.`,
  };
}

/** Why a text can't be an attribute's value. */
export function attributeFault(text: string): Fault | undefined {
  if (text.length <= MAX_ATTRIBUTE_LENGTH || [...text].length <= MAX_ATTRIBUTE_LENGTH) return textFault(text);
  const message = `${quoted(text)} is longer than an attribute's limit of ${grouped(MAX_ATTRIBUTE_LENGTH)} characters.`;
  return { code: 'textTooLong', message };
}
