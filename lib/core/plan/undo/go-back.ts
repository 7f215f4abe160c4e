import type { Change, FieldValues } from '../../changes/change-set';

/**
 * One record's way back, field by field. `undo.before` is what the import left, and `now` what is stored.
 * A field goes back if it still has the value that the import gave it, and `differing` has the places of those that
 * don't. A record that the import made is removed only if none differs, so that no later work goes with it.
 */
export function goBack(
  { before, after }: Change,
  now: FieldValues,
): { after: string[] | null; differing: number[] } {
  const left = before as FieldValues;
  const result = now.slice();
  const differing: number[] = [];
  for (let at = 0; at < now.length; at++) {
    if (after && after[at] === left[at]) continue;
    if (now[at] !== left[at]) differing.push(at);
    else if (after) result[at] = after[at];
  }
  return { after: after || differing.length > 0 ? result : null, differing };
}
