import { counted, grouped } from '../../base/wording';
import { NOUNS } from '../changes/change-set';
import type { Kind } from '../rows/rows';
import type { Answer } from './preview';

/** Without a limit of the user's, a few records may always go. */
const USUAL = { limit: '20%', fromRecords: 10 };

export type TooManyRemovals = { count: number; message: string };

/**
 * Whether a file removes more than its limit, which is how one that was cut short shows. Rows without ids all come
 * as new objects, so of theirs only the removals that no new object makes up for count.
 */
export function tooManyRemovals(
  { kind, hasIds }: { kind: Kind; hasIds: boolean },
  { changes, removable = 0 }: Pick<Answer, 'changes' | 'removable'>,
  maxRemovals?: string,
): TooManyRemovals | undefined {
  if (kind === 'assignments') return undefined;
  const { remove, create } = changes[kind];
  const count = hasIds ? remove : remove - create;
  const limit = maxRemovals ?? USUAL.limit;
  // In thousandths of a percent, since doubles would put 7% of 100 above 7.
  const most = limit.endsWith('%')
    ? Math.floor((removable * Math.round(Number.parseFloat(limit) * 1000)) / 100_000)
    : Number(limit);
  if (count <= most || (maxRemovals === undefined && count < USUAL.fromRecords)) return undefined;
  const net = hasIds ? '' : ` and make ${grouped(create)}, which leaves ${grouped(count)} fewer`;
  return {
    count,
    message: `This would remove ${grouped(remove)} of ${counted(removable, NOUNS[kind])}${net}. The limit is ${limit}. Is the file whole?`,
  };
}
