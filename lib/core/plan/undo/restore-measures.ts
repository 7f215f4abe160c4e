import { type RecordChange, toPages } from '../../changes/apply';
import { type ChangePage, changesIn, type FieldValues } from '../../changes/change-set';
import { MEASURE_SHAPE, NAME } from '../../changes/fields';
import type { Catalog } from '../../model/catalog';
import type { Measure } from '../../model/records';
import { findMeasure } from '../plan-objects';
import { goBack } from './go-back';
import { changedFields, type LeftAlone, type Restored } from './left-alone';

/** Brings back renamed and removed measures. `undo` is the import's own pages, inverted. */
export function restoreMeasures(undo: readonly ChangePage[], { measures }: Catalog): Restored<Measure> {
  const changes: RecordChange<Measure>[] = [];
  const made: Measure[] = [];
  const left: LeftAlone[] = [];
  for (const change of changesIn(undo, MEASURE_SHAPE.fields)) {
    const { seq } = change;
    const leave = (...causes: LeftAlone['causes']): number =>
      left.push({ seq, id: ((change.before ?? change.after) as FieldValues)[NAME], causes });
    const now = measures.find(({ slot }) => slot === seq);
    if (Boolean(now) !== Boolean(change.before)) {
      leave({ action: now ? 'c' : 'r' });
      continue;
    }
    const values = now ? MEASURE_SHAPE.valuesOf(now) : [];
    const { after, differing } = now ? goBack(change, values) : { after: change.after, differing: [] };
    const rival = after && findMeasure(measures, after[NAME]);
    if (differing.length > 0) leave(...changedFields(differing, MEASURE_SHAPE.fields, values));
    else if (rival && rival !== now) leave('another measure has its old name now');
    else if (after) changes.push({ before: now ?? null, after: MEASURE_SHAPE.recordOf(change, after) });
    else made.push(now as Measure);
  }
  return { pages: toPages(MEASURE_SHAPE, changes), made, left };
}
