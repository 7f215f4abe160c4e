import { IdIndex } from '../base/id-index';
import { caselessKey } from '../base/ids';
import { quoted } from '../base/wording';
import { buildTree, type Tree } from '../core/model/tree';
import { settleParents } from '../core/plan/settle-parents';
import { Verdict } from '../core/plan/types';
import type { KnownCategory } from '../core/rows/trees/category-finder';
import { openFile } from '../detect/open-file';
import { NO_STORE } from '../detect/store-hints';
import type { Reading, Settings, StoreHints } from '../detect/types';
import { addProblem, type LineProblem, noProblems, type Problems } from './problems';

export type TreeFile = { reading: Reading; tree?: Tree<KnownCategory>; problems: Problems };

/** Answers the reader as a store would that holds this tree and nothing else. */
export function hintsOf(tree: Tree<KnownCategory>): StoreHints {
  return {
    ...NO_STORE,
    namesOf: async (ids) => ({
      objects: ids.map(() => null),
      categories: ids.map((id) => tree.get(id)?.name ?? null),
    }),
    categories: async () => [...tree.nodes],
  };
}

/** The forest in a categories file. Of a repeated id the first row stands; orphans and cycles are left out. */
export async function readTree(file: Blob, settings: Settings): Promise<TreeFile> {
  const nothing = buildTree<KnownCategory>([], caselessKey);
  const { reading, rows } = await openFile(file).read({
    settings: { ...settings, kind: 'categories' },
    hints: hintsOf(nothing),
  });
  const problems = noProblems();
  if (!rows) return { reading, problems };

  const found: LineProblem[] = [];
  const index = new IdIndex(rows.ids.length, caselessKey);
  const standing: (KnownCategory & { line: number })[] = [];
  rows.ids.forEach((id, row) => {
    const line = rows.lines[row];
    const fault = rows.faults.get(row) ?? rows.unresolved.get(row);
    const first = index.get(id);
    if (fault) found.push({ line, message: fault.message });
    else if (first !== undefined)
      found.push({
        line,
        message: `The category ${quoted(id)} is repeated. Its first row, on line ${standing[first].line}, stands.`,
      });
    else
      standing[index.add(id)] = {
        id,
        parent: rows.categories?.[row] || null,
        name: rows.names?.[row] ?? '',
        line,
      };
  });

  const { refused, cycles } = settleParents(standing, index, {
    tree: buildTree([], caselessKey),
    keyOf: caselessKey,
  });
  for (const { entries, message } of cycles)
    for (const entry of entries) found.push({ line: standing[entry].line, message });
  for (const [entry, verdict] of refused) {
    const { id, parent, line } = standing[entry];
    const cause = verdict === Verdict.parentSetAside ? 'is left out' : 'is not found';
    if (verdict !== Verdict.cycle)
      found.push({
        line,
        message: `The category ${quoted(id)} is an orphan: its parent ${quoted(parent ?? '')} ${cause}.`,
      });
  }
  for (const { line, message } of found.sort((a, b) => a.line - b.line)) addProblem(problems, line, message);
  return {
    reading,
    problems,
    tree: buildTree(
      standing.filter((_, entry) => !refused.has(entry)),
      caselessKey,
    ),
  };
}
