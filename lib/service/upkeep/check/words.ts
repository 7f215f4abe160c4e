import { counted, quoted } from '../../../base/wording';
import { isTelling, sortingWords, termsOf } from '../../../base/words';
import { rowPages } from '../../../store/upkeep/table-rows';
import { rebuildWordIndex, setSortingWords } from '../../../store/write/repairs';
import { type Audit, type Audited, type Finding, hashOf, some } from './audit';

/** All that search and the order by name go by follows from the names. */
export function auditWords({ tx, categories }: Audited): Audit {
  // By `seq`, a sum of hashes: the record's terms less those in the index. The terms themselves would fill the memory.
  const balances = { category_words: [] as number[], object_words: [] as number[] };
  const book = (balance: number[], seq: number, term: string, sign: number): void => {
    balance[seq] = ((balance[seq] ?? 0) + sign * hashOf(term)) | 0;
  };
  const uses = new Map<string, number>();
  const unsorted: { seq: number; id: string; words: string }[] = [];
  for (const category of categories)
    for (const term of termsOf(category)) book(balances.category_words, category.seq, term, 1);

  const indexFaults = async (): Promise<string[]> => {
    const faults: string[] = [];
    for (const [table, noun] of [
      ['category_words', 'category'],
      ['object_words', 'object'],
    ] as const) {
      for await (const rows of rowPages(tx, table))
        for (const { seq, word } of rows) book(balances[table], seq, word, -1);
      const wrong = Object.values(balances[table]).filter(Boolean).length;
      if (wrong > 0) faults.push(`for ${counted(wrong, noun)}`);
    }
    for await (const rows of rowPages(tx, 'word_counts'))
      for (const row of rows) uses.set(row.word, (uses.get(row.word) ?? 0) - row.uses);
    const miscounted = [...uses].filter(([, difference]) => difference !== 0);
    if (miscounted.length > 0)
      faults.push(`in the count of ${some(miscounted.length, 'word', quoted(miscounted[0][0]))}`);
    return faults;
  };

  return {
    take(objects) {
      for (const object of objects) {
        const { seq, id, name } = object;
        const words = sortingWords(name);
        if (words !== object.words) unsorted.push({ seq, id, words });
        for (const term of termsOf(object)) {
          book(balances.object_words, seq, term, 1);
          if (isTelling(term)) uses.set(term, (uses.get(term) ?? 0) + 1);
        }
      }
    },
    async finish() {
      const findings: Finding[] = [];
      if (unsorted.length > 0) {
        const message = `The words to sort by are not those of the name for ${some(unsorted.length, 'object', quoted(unsorted[0].id))}.`;
        findings.push({ message, repair: () => setSortingWords(tx, unsorted) });
      }
      const faults = await indexFaults();
      if (faults.length > 0)
        findings.push({
          message: `The word index is wrong ${faults.join(', and ')}.`,
          repair: () => rebuildWordIndex(tx),
        });
      return findings;
    },
  };
}
