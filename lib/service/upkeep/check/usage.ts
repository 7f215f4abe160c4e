import { quoted } from '../../../base/wording';
import type { Defined } from '../../../core/model/records';
import { setUsage } from '../../../store/write/repairs';
import type { Audited, Finding } from './audit';

const TITLES = { measures: 'Measure', attributes: 'Attribute' };

/** Holds each definition's kept count of values against `usage`, which has those that were found, by slot. */
export function usageFindings(audited: Audited, of: Defined, usage: ReadonlyMap<number, number>): Finding[] {
  return audited[of].flatMap(({ slot, name, used }) => {
    const found = usage.get(slot) as number;
    if (used === found) return [];
    const message = `${TITLES[of]} ${quoted(name)} is kept as having ${used} values, but has ${found}.`;
    return { message, repair: () => setUsage(audited.tx, of, slot, found) };
  });
}
