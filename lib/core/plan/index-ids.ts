import { Refusal } from '../../read/refusal';
import type { KeyOf } from '../ids';
import { KeyIndex } from '../key-index';
import { quoted } from '../wording';

/** Each id's key to its entry. `gather` leaves no id twice, so a batch that has one is forged. */
export function indexIds(ids: readonly string[], keyOf: KeyOf): KeyIndex {
  const index = new KeyIndex(ids.length);
  for (let entry = 0; entry < ids.length; entry++) {
    if (index.add(keyOf(ids[entry])) < entry) {
      throw new Refusal('badBatch', `The batch names ${quoted(ids[entry])} twice.`);
    }
  }
  return index;
}
