import { fromUnits, isValue, toUnits } from '../../../base/decimal';
import { quoted } from '../../../base/wording';
import { noTotals, type Totals } from '../../../core/model/totals';
import { allRows } from '../../../store/upkeep/table-rows';
import { writeTotals } from '../../../store/write/write-changes';
import { type Audit, type Audited, type Finding, some } from './audit';
import { usageFindings } from './usage';

/** Adds every value up anew, as a plain `BigInt` each. It shares no sum with the writer, so it finds that one's faults too. */
export function auditTotals(audited: Audited): Audit {
  const { tx, measures, categories, idOf } = audited;
  const stored = new Set([0, ...categories.map(({ seq }) => seq)]);
  const usage = new Map(measures.map(({ slot }) => [slot, 0]));
  const counted = new Map<number, Totals>();
  const unreadable = { count: 0, first: '' };

  /** The count and then each sum, as text, so that a damaged one needs no reading. */
  const shown = (objects: number, sums: string[]): string => {
    const strays = sums.filter((sum, slot) => !usage.has(slot) && sum !== '' && sum !== '0');
    return [objects, ...measures.map(({ slot }) => sums[slot] || '0'), ...strays].join(', ');
  };

  return {
    take(objects) {
      for (const { id, category, measures: values } of objects) {
        const totals = counted.get(category ?? 0) ?? noTotals();
        counted.set(category ?? 0, totals);
        totals.objects++;
        values.split(';').forEach((value, slot) => {
          const used = usage.get(slot);
          if (value === '') return;
          if (used !== undefined && isValue(value)) {
            while (totals.sums.length <= slot) totals.sums.push(0n);
            totals.sums[slot] += toUnits(value);
            usage.set(slot, used + 1);
          } else if (unreadable.count++ === 0) unreadable.first = `${quoted(value)} of object ${quoted(id)}`;
        });
      }
    },
    async finish() {
      const findings: Finding[] = [];
      if (unreadable.count > 0)
        findings.push({
          message: `No number of a stored measure: ${some(unreadable.count, 'value', unreadable.first)}.`,
        });
      const kept = new Map((await allRows(tx, 'totals')).map((row) => [row.category, row]));
      for (const seq of new Set([...counted.keys(), ...kept.keys()])) {
        const found = counted.get(seq) ?? noTotals();
        const { objects = 0, sums = '' } = kept.get(seq) ?? {};
        const [is, ought] = [
          shown(objects, sums.split(';')),
          shown(found.objects, found.sums.map(fromUnits)),
        ];
        const whose = seq === 0 ? 'the unassigned objects' : `category ${quoted(idOf(seq))}`;
        if (!stored.has(seq) && found.objects > 0)
          findings.push({ message: `Objects are in a ${whose} that is gone.` });
        else if (is !== ought) {
          const message = `The kept totals of ${whose} are ${is}, but the objects add up to ${ought}.`;
          findings.push({ message, repair: () => writeTotals(tx, [[seq, found]]) });
        }
      }
      return [...findings, ...usageFindings(audited, 'measures', usage)];
    },
  };
}
