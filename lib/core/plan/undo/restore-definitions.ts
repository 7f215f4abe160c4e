import { type RecordChange, toPages } from '../../changes/apply';
import { type ChangePage, changesIn, type FieldValues, NOUNS } from '../../changes/change-set';
import { DEFINITION_SHAPE, NAME } from '../../changes/fields';
import { DEFINED, type Defined, type Definition, type Definitions, findNamed } from '../../model/records';
import { goBack } from './go-back';
import { changedFields, type LeftAlone, type Restored } from './left-alone';

/** Brings back renamed and removed measures or attributes. `undo` is the import's own pages, inverted. */
export function restoreDefinitions(
  of: Defined,
  undo: readonly ChangePage[],
  stored: Definitions,
): Restored<Definition> {
  const changes: RecordChange<Definition>[] = [];
  const made: Definition[] = [];
  const left: LeftAlone[] = [];
  for (const change of changesIn(undo, DEFINITION_SHAPE.fields)) {
    const { seq } = change;
    const leave = (...causes: LeftAlone['causes']): number =>
      left.push({ seq, id: ((change.before ?? change.after) as FieldValues)[NAME], causes });
    const now = stored[of].find(({ slot }) => slot === seq);
    if (Boolean(now) !== Boolean(change.before)) {
      leave({ action: now ? 'c' : 'r' });
      continue;
    }
    const values = now ? DEFINITION_SHAPE.valuesOf(now) : [];
    const { after, differing } = now ? goBack(change, values) : { after: change.after, differing: [] };
    const rival =
      after &&
      findNamed(
        DEFINED.flatMap((any) => stored[any]),
        after[NAME],
      );
    if (differing.length > 0) leave(...changedFields(differing, DEFINITION_SHAPE.fields, values));
    else if (rival && rival !== now)
      leave(
        `another ${NOUNS[stored.measures.includes(rival) ? 'measures' : 'attributes']} has its old name now`,
      );
    else if (after) changes.push({ before: now ?? null, after: DEFINITION_SHAPE.recordOf(change, after) });
    else made.push(now as Definition);
  }
  return { pages: toPages(DEFINITION_SHAPE, changes), made, left };
}
