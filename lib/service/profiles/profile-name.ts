import { cleanText } from '../../base/ids';
import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';

const MAX_NAME_LENGTH = 100;

export function profileName(given: string): string {
  const name = cleanText(given);
  if (name !== '' && name.length <= MAX_NAME_LENGTH && name.isWellFormed() && !/\p{Cc}|^\.\.?$/u.test(name))
    return name;
  throw new Refusal(
    'usage',
    `${quoted(given)} can't name a profile. A name is one line of 1 to ${MAX_NAME_LENGTH} characters.`,
  );
}
