import { Refusal } from './refusal';
import { quoted } from './wording';

export function notStored(noun: string, id: string): Refusal {
  return new Refusal('notFound', `There is no ${noun} ${quoted(id)}.`);
}
