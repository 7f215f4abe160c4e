import { type IdMatching, keyFunction } from '../../../base/ids';
import { isRefusal } from '../../../base/refusal';
import { quoted } from '../../../base/wording';
import { buildTree } from '../../../core/model/tree';
import { rowPages } from '../../../store/upkeep/table-rows';
import { type NewKeys, setKeys } from '../../../store/write/rekey';
import { type Audit, type Audited, type Finding, some } from './audit';

type Keyed = { seq: number; id: string; key: string };

/** The categories form a forest, and each record stands under the key of its id. */
export function auditRecords({ tx, meta, categories, idOf }: Audited): Audit {
  const keyOf = keyFunction(meta.id_matching as IdMatching);
  const withWrongKeys = (rows: Keyed[]): Keyed[] => rows.filter(({ id, key }) => key !== keyOf(id));
  const objects: Keyed[] = [];

  const keyFindings = async (
    table: 'categories' | 'objects',
    noun: string,
    wrong: Keyed[],
  ): Promise<Finding[]> => {
    if (wrong.length === 0) return [];
    const message = `The key is not that of the id for ${some(wrong.length, noun, quoted(wrong[0].id))}.`;
    const keys: NewKeys = wrong.map(({ seq, id }) => ({ seq, key: keyOf(id) }));
    const holders = new Map(keys.map(({ seq, key }) => [key, seq]));
    for await (const rows of rowPages(tx, table)) {
      const twin = rows.find(({ seq, id }) => (holders.get(keyOf(id)) ?? seq) !== seq);
      if (twin) return [{ message: `${message} Two of them have the id ${quoted(twin.id)}.` }];
    }
    return [{ message, repair: () => setKeys(tx, table, keys, true) }];
  };

  return {
    take: (rows) => objects.push(...withWrongKeys(rows)),
    async finish() {
      const findings = [
        ...(await keyFindings('categories', 'category', withWrongKeys(categories))),
        ...(await keyFindings('objects', 'object', objects)),
      ];
      try {
        buildTree(
          categories.map(({ id, parent }) => ({ id, parent: idOf(parent) || null })),
          keyOf,
        );
      } catch (error) {
        if (!isRefusal(error)) throw error;
        findings.push({ message: error.message });
      }
      return findings;
    },
  };
}
