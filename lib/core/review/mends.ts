import { type Gathered, gather, sameValues } from '../gather';
import type { KeyOf } from '../ids';
import type { CellEdit } from '../interpret/types';
import type { Rows } from '../rows';
import { counted, listed, quoted } from '../wording';

/** A correction made in the preview. The file stays as it is, so any mend can be taken back. */
export type Mend =
  | ({ type: 'editCell' } & CellEdit)
  | { type: 'leaveOut'; lines: number[] }
  /** Settles one conflict for the row on this line. */
  | { type: 'pick'; id: string; line: number }
  /** Settles every conflict that has no pick. */
  | { type: 'settleAll'; winner: 'first' | 'last' }
  /** Reads an unknown id as a stored one, in all its rows. */
  | { type: 'replace'; entity: 'object' | 'category'; from: string; to: string };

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

function replaceIds(rows: Rows, mends: readonly Mend[], keyOf: KeyOf): Rows {
  const replacements = (entity: 'object' | 'category'): Map<string, string> =>
    new Map(
      mendsOf(mends, 'replace').flatMap((mend) =>
        mend.entity === entity ? [[keyOf(mend.from), mend.to]] : [],
      ),
    );
  const objects = replacements('object');
  const categories = replacements('category');
  const mended = { ...rows };
  if (objects.size > 0) mended.ids = rows.ids.map((id) => objects.get(keyOf(id)) ?? id);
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

/** A file's rows with the mends made, and gathered. */
export type Prepared = { rows: Rows; gathered: Gathered; leftOut: ReadonlySet<number>; keyOf: KeyOf };

/** Cell edits are not made here but by the reader, which alone knows what a cell's text means. */
export function prepare(read: Rows, mends: readonly Mend[], keyOf: KeyOf, removeMissing: boolean): Prepared {
  const rows = replaceIds(read, mends, keyOf);
  const leftOut = new Set<number>();
  const lines = new Set(mendsOf(mends, 'leaveOut').flatMap((mend) => mend.lines));
  for (let row = 0; lines.size > 0 && row < rows.lines.length - rows.implied; row++) {
    if (lines.has(rows.lines[row])) leftOut.add(row);
  }
  const gathered = gather(rows, { keyOf, leftOut, removeMissing });

  const picks = new Set(mendsOf(mends, 'pick').map((mend) => mend.line));
  const forAll = mendsOf(mends, 'settleAll').at(-1)?.winner;
  const before = leftOut.size;
  for (const list of picks.size > 0 || forAll ? gathered.illegalDuplicates.values() : []) {
    const picked = list.find((row) => picks.has(rows.lines[row]));
    const winner = picked ?? (forAll && list.at(forAll === 'first' ? 0 : -1));
    if (winner === undefined) continue;
    for (const row of list) if (!sameValues(rows, winner, row, keyOf)) leftOut.add(row);
  }
  const settled = leftOut.size > before ? gather(rows, { keyOf, leftOut, removeMissing }) : gathered;
  return { rows, gathered: settled, leftOut, keyOf };
}
