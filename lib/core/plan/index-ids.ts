import { IdIndex } from '../../base/id-index';
import type { KeyOf } from '../../base/ids';
import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';

/** Each id to its entry. `gather` leaves no id twice, so a batch that has one is forged. */
export function indexIds(ids: readonly string[], keyOf: KeyOf): IdIndex {
  const index = new IdIndex(ids.length, keyOf);
  const twice = index.addDistinct(ids);
  if (twice !== undefined) throw new Refusal('badBatch', `The batch names ${quoted(twice)} twice.`);
  return index;
}
