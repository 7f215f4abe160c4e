import type { ChangeCounts } from '../changes/change-set';
import type { RowCounts } from '../review/review';
import type { Batch } from '../rows/batch';

/** An import as the history keeps it. Changes by hand and undos are imports too. */
export type Receipt = {
  /** Counts up from 1 in the order of the commits, without gaps. */
  id: number;
  /** ISO 8601, in UTC. */
  at: string;
  who: string;
  kind: Batch['kind'];
  /** '' where there was no file. */
  fileName: string;
  /** The profile that the file was read by. */
  profile: string | null;
  rows: RowCounts;
  changes: ChangeCounts;
  /** The import that this one took back. */
  undoes: number | null;
};

/** What an import is called in a list. */
export function titleOf({ kind, fileName, undoes }: Receipt): string {
  if (kind === 'undo') return `Undo of import ${undoes}`;
  return kind === 'edit' ? 'Change by hand' : fileName || `A file of ${kind}`;
}
