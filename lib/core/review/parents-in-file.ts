import type { Prepared } from '../rows/mends';
import {
  MOST_SUGGESTIONS,
  type Reason,
  type Suggestion,
  spellingVariants,
  typoVariants,
  zeroVariants,
} from './suggest';

/** Adds the file's own categories to the store's suggestions for an unknown parent: most parents are new too. */
export function withParentsInFile(
  stored: Suggestion[],
  id: string,
  { rows, gathered, keyOf }: Prepared,
): Suggestion[] {
  if (gathered.batch.kind !== 'categories' || gathered.batch.updateOnly) return stored;
  const near = (reason: Reason, variants: string[]): Suggestion[] =>
    variants.flatMap((variant) => {
      const row = gathered.reverse.get(variant);
      // A category is never its own parent.
      if (row === undefined || keyOf(rows.categories?.[row] ?? '') === keyOf(id)) return [];
      return [{ id: rows.ids[row], name: rows.names?.[row] ?? '', reason }];
    });
  const all = [...near('zeros', zeroVariants(id)), ...near('spelling', spellingVariants(id)), ...stored];
  if (all.every(({ reason }) => reason === 'typo'))
    all.push(...near('typo', typoVariants(id, keyOf('A') !== keyOf('a'))));
  return all
    .filter((one, at) => all.findIndex((other) => keyOf(other.id) === keyOf(one.id)) === at)
    .slice(0, MOST_SUGGESTIONS);
}
