import type { KeyOf } from '../../base/ids';
import { counted, listed, quoted } from '../../base/wording';
import type { CellEdit } from '../../formats/table';
import { addUp } from './add-up';
import { type Gathered, gather, sameValues } from './gather';
import type { Guards } from './guards';
import type { Rows } from './rows';
import { withNewCategories } from './trees/new-categories';

/** A correction made in the preview. The file stays as it is, so any mend can be taken back. */
export type Mend =
  | ({ type: 'editCell' } & CellEdit)
  | { type: 'leaveOut'; lines: number[] }
  /** Settles one conflict for the row on this line. */
  | { type: 'pick'; id: string; line: number }
  /** Settles every conflict that has no pick, but none that a later mend brings about. */
  | { type: 'settleAll'; winner: 'first' | 'last' }
  /** Creates one unknown category, known by the text that the rows have for it. */
  | { type: 'create'; category: string }
  /** Leaves one unknown although the others are created: what a profile mended it to is gone. */
  | { type: 'doNotCreate'; category: string }
  | Replacement;

/** Reads an unknown id as a stored one, in all its rows. */
export type Replacement = { type: 'replace'; entity: 'object' | 'category'; from: string; to: string };

export function describeMend(mend: Mend): string {
  switch (mend.type) {
    case 'editCell':
      return `Line ${mend.line}, column ${mend.column + 1} reads ${quoted(mend.text)}`;
    case 'leaveOut':
      return mend.lines.length === 1
        ? `Line ${mend.lines[0]} is left out`
        : `${counted(mend.lines.length, 'row')} are left out: lines ${listed(mend.lines)}`;
    case 'pick':
      return `Line ${mend.line} wins the conflict of ${quoted(mend.id)}`;
    case 'settleAll':
      return `The ${mend.winner} row wins each conflict`;
    case 'create':
      return `The category ${quoted(mend.category)} is created`;
    case 'doNotCreate':
      return `The category ${quoted(mend.category)} is not created unasked`;
    case 'replace':
      return `The ${mend.entity} ${quoted(mend.from)} is read as ${quoted(mend.to)}`;
  }
}

export function mendsOf<T extends Mend['type']>(
  mends: readonly Mend[],
  type: T,
): Extract<Mend, { type: T }>[] {
  return mends.filter((mend): mend is Extract<Mend, { type: T }> => mend.type === type);
}

function replaceIds(rows: Rows, mends: readonly Mend[], keyOf: KeyOf, { updateOnly }: Guards): Rows {
  const replacements = (entity: 'object' | 'category'): Map<string, string> =>
    new Map(
      mendsOf(mends, 'replace').flatMap((mend) =>
        mend.entity === entity ? [[keyOf(mend.from), mend.to]] : [],
      ),
    );
  const objects = replacements('object');
  const categories = replacements('category');
  const mended = { ...rows };
  // Only where it may not be created is a category's own id unknown.
  const own = rows.kind === 'categories' && updateOnly ? categories : objects;
  if (own.size > 0) mended.ids = rows.ids.map((id) => own.get(keyOf(id)) ?? id);
  if (categories.size > 0) {
    mended.unresolved = new Map(rows.unresolved);
    mended.categories = rows.categories?.map((category, row) => {
      const to = categories.get(keyOf(category));
      if (to !== undefined) mended.unresolved.delete(row);
      return to ?? category;
    });
  }
  return mended;
}

/** For a conflict's rows, the first choice for all that was made after the last mend of any of them. */
function choiceForAll(
  read: Rows,
  mends: readonly Mend[],
  keyOf: KeyOf,
): (list: number[]) => 'first' | 'last' | undefined {
  const choices = mends.flatMap((mend, at) => (mend.type === 'settleAll' ? { at, winner: mend.winner } : []));
  const mendedAt = new Map<string, number>();
  mends.forEach((mend, at) => {
    if (at < choices[0]?.at) return;
    if (mend.type === 'editCell') mendedAt.set(`line ${mend.line}`, at);
    if (mend.type === 'replace') mendedAt.set(`${mend.entity} ${keyOf(mend.from)}`, at);
  });
  const lastMendOf = (row: number): number => {
    const names = [
      `line ${read.lines[row]}`,
      `${read.kind === 'categories' ? 'category' : 'object'} ${keyOf(read.ids[row])}`,
      `category ${keyOf(read.categories?.[row] ?? '')}`,
    ];
    return Math.max(...names.map((name) => mendedAt.get(name) ?? -1));
  };
  return (list) => {
    const last =
      mendedAt.size === 0 ? -1 : list.reduce((latest, row) => Math.max(latest, lastMendOf(row)), -1);
    return choices.find(({ at }) => at > last)?.winner;
  };
}

/** A file's rows with the mends made, and gathered. `read` has them as they came from the reader. */
export type Prepared = {
  read: Rows;
  rows: Rows;
  gathered: Gathered;
  leftOut: ReadonlySet<number>;
  keyOf: KeyOf;
};

/** Cell edits are not made here but by the reader, which alone knows what a cell's text means. */
export function prepare(read: Rows, mends: readonly Mend[], keyOf: KeyOf, guards: Guards = {}): Prepared {
  const [chosen, declined] = (['create', 'doNotCreate'] as const).map((type) =>
    mendsOf(mends, type).map(({ category }) => category),
  );
  const { rows: mended, tree } = withNewCategories(
    replaceIds(read, mends, keyOf, guards),
    { chosen, declined },
    keyOf,
  );
  const leftOut = new Set<number>();
  const lines = new Set(mendsOf(mends, 'leaveOut').flatMap((mend) => mend.lines));
  for (let row = 0; lines.size > 0 && row < read.lines.length - read.implied; row++) {
    if (lines.has(read.lines[row])) leftOut.add(row);
  }
  const gatherAll = (): Prepared => {
    const rows = mended.addsUp ? addUp(mended, leftOut, keyOf) : mended;
    const gathered = gather(rows, { keyOf, leftOut, guards });
    if (tree && gathered.batch.kind !== 'categories') gathered.batch.tree = tree;
    return { read, rows, gathered, leftOut, keyOf };
  };
  const prepared = gatherAll();
  const { rows, gathered } = prepared;

  const picks = new Set(mendsOf(mends, 'pick').map((mend) => mend.line));
  const settles = mendsOf(mends, 'settleAll').length > 0;
  const winnerFor = choiceForAll(read, mends, keyOf);
  const before = leftOut.size;
  for (const list of picks.size > 0 || settles ? gathered.illegalDuplicates.values() : []) {
    const picked = list.find((row) => picks.has(rows.lines[row]));
    const forAll = winnerFor(list);
    const winner = picked ?? (forAll && list.at(forAll === 'first' ? 0 : -1));
    if (winner === undefined) continue;
    for (const row of list) if (!sameValues(rows, winner, row, keyOf)) leftOut.add(row);
  }
  return leftOut.size > before ? gatherAll() : prepared;
}
