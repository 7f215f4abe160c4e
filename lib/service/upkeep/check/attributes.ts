import { quoted } from '../../../base/wording';
import { unpackTexts } from '../../../core/model/packed';
import { type Audit, type Audited, some } from './audit';
import { usageFindings } from './usage';

/** Counts each attribute's values anew, and finds texts that belong to none. */
export function auditAttributes(audited: Audited): Audit {
  const usage = new Map(audited.attributes.map(({ slot }) => [slot, 0]));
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
      const findings = usageFindings(audited, 'attributes', usage);
      if (strays.count > 0)
        findings.push({ message: `Of no stored attribute: ${some(strays.count, 'text', strays.first)}.` });
      return findings;
    },
  };
}
