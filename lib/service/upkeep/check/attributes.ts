import { quoted } from '../../../base/wording';
import { unpackTexts } from '../../../core/model/packed';
import { setUsage } from '../../../store/write/repairs';
import { type Audit, type Audited, type Finding, some } from './audit';

/** Counts each attribute's values anew, and finds texts that belong to none. */
export function auditAttributes({ tx, attributes }: Audited): Audit {
  const usage = new Map(attributes.map(({ slot }) => [slot, 0]));
  const strays = { count: 0, first: '' };
  return {
    take(objects) {
      for (const { id, attributes: packed } of objects) {
        unpackTexts(packed).forEach((text, slot) => {
          const used = usage.get(slot);
          if (text === '') return;
          if (used !== undefined) usage.set(slot, used + 1);
          else if (strays.count++ === 0) strays.first = `${quoted(text)} of object ${quoted(id)}`;
        });
      }
    },
    async finish() {
      const findings = attributes.flatMap(({ slot, name, used }): Finding[] => {
        const found = usage.get(slot) as number;
        const message = `Attribute ${quoted(name)} is kept as having ${used} values, but has ${found}.`;
        return used === found ? [] : [{ message, repair: () => setUsage(tx, 'attributes', slot, found) }];
      });
      if (strays.count > 0)
        findings.push({ message: `Of no stored attribute: ${some(strays.count, 'text', strays.first)}.` });
      return findings;
    },
  };
}
