import { Refusal } from '../../read/refusal';
import type { KeyOf } from '../ids';
import { quoted } from '../wording';

/** Each id's key to its entry. `gather` leaves no id twice, so a batch that has one is forged. */
export function indexIds(ids: readonly string[], keyOf: KeyOf): Map<string, number> {
  const index = new Map<string, number>();
  for (let entry = 0; entry < ids.length; entry++) {
    if (index.set(keyOf(ids[entry]), entry).size <= entry) {
      throw new Refusal('badBatch', `The batch names ${quoted(ids[entry])} twice.`);
    }
  }
  return index;
}
