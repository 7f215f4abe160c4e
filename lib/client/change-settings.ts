import type { Settings } from '../core/interpret/types';
import type { Draft } from './views';

/** The draft with some settings changed, and without the choices that the change makes meaningless. */
export function withSettings(draft: Draft, change: Settings): Draft {
  const { map, measures, levels, headerLine, rootMarker, noIds, ...plain } = draft.settings;
  const otherCells = 'sheet' in change || 'delimiter' in change;
  const otherKind = 'kind' in change;
  const kept: Settings = {
    ...plain,
    ...(!otherCells && { headerLine }),
    ...(!otherKind && { rootMarker, noIds }),
    ...(!otherCells && !otherKind && !('headerLine' in change) && { map, measures, levels }),
  };
  const settings = { ...kept, ...change, map: change.map ? { ...kept.map, ...change.map } : kept.map };
  const restart = otherCells || otherKind;
  // Read another way, the file has other conflicts, which nobody has seen yet.
  const mends = draft.mends.filter(({ type }) => !restart && type !== 'settleAll' && type !== 'pick');
  // Through JSON, which drops what is undefined.
  return {
    ...draft,
    mends,
    removeMissing: draft.removeMissing && !restart,
    settings: JSON.parse(JSON.stringify(settings)),
  };
}

/** The part of the settings that holds for any file with the same header, if the user corrected any of it. */
export function mappingOf({ kind, map, measures, levels }: Settings): Settings | undefined {
  return kind || map || measures || levels ? { kind, map, measures, levels } : undefined;
}
