import { IdIndex } from '../../base/id-index';
import type { KeyOf } from '../../base/ids';
import { quoted } from '../../base/wording';
import { zeroVariants } from '../review/suggest';
import { Verdict } from './types';

const SAMPLE = 100;

/**
 * `71` beside a stored `0071` is a new id by the rules, and most likely an accident. Gives the ids to look up for a
 * sample of a file's new ids, and the notice for what is found under them.
 */
export function lostZeros(
  ids: readonly string[],
  verdicts: Uint8Array,
  keyOf: KeyOf,
): { index: IdIndex; notices(found: readonly ({ id: string } | undefined)[]): string[] } {
  const variants: [given: string, padded: string][] = [];
  for (let entry = 0, sampled = 0; entry < ids.length && sampled < SAMPLE; entry++) {
    if (verdicts[entry] !== Verdict.create || !/^[1-9]\d*$/.test(ids[entry])) continue;
    for (const padded of zeroVariants(ids[entry]).slice(1)) variants.push([ids[entry], padded]);
    sampled++;
  }
  const index = new IdIndex(variants.length, keyOf);
  const entries = variants.map(([, padded]) => index.add(padded));
  return {
    index,
    notices(found) {
      const [given, stored] = variants.find((_, at) => found[entries[at]]) ?? [];
      if (!given || !stored) return [];
      return [
        `The new id ${quoted(given)} is not the stored ${quoted(stored)}. If a spreadsheet dropped the leading zeros, mend the file first.`,
      ];
    },
  };
}
