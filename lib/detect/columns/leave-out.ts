import { choiceOf } from '../spell-settings';
import type { Choice } from '../types';
import { type Detection, refOf } from './mapping';

/** Ignores these columns too. A column that is given as a measure would stay one, so it is taken off that list. */
export function leaveOutChoice({ layout, settings }: Detection, label: string, columns: number[]): Choice {
  const refs = columns.map((column) => refOf(layout, column));
  const measures = settings.measures?.filter((ref) => !refs.includes(ref));
  return {
    ...choiceOf(label, { ignored: refs }),
    settings: { ignored: [...(settings.ignored ?? []), ...refs], ...(measures && { measures }) },
  };
}
