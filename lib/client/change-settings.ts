import type { Reading, Settings } from '../detect/types';
import type { Draft } from './views';

/** The draft with some settings changed, and without the choices that the change makes meaningless. */
export function withSettings(draft: Draft, change: Settings, shown: Reading): Draft {
  const { map, measures, levels, headerLine, rootMarker, noIds, ...plain } = draft.settings;
  const otherCells = 'sheet' in change || 'delimiter' in change;
  const otherKind = 'kind' in change;
  const kept: Settings = {
    ...plain,
    ...(!otherCells && { headerLine }),
    ...(!otherKind && { rootMarker, noIds }),
    // A corrected header or column must not turn the file into another kind, unless that is still open.
    ...(!otherCells && !shown.questions.some(({ blocking }) => blocking) && { kind: shown.kind }),
    ...(!otherCells && !otherKind && !('headerLine' in change) && { map, measures, levels }),
  };
  const settings = { ...kept, ...change, map: change.map ? { ...kept.map, ...change.map } : kept.map };
  const restart = otherCells || otherKind;
  // Through JSON, which drops what is undefined.
  const changed = {
    ...draft,
    settings: JSON.parse(JSON.stringify(settings)),
    choseKind: otherKind || draft.choseKind,
  };
  // Read another way, the file has other conflicts, which nobody has seen yet.
  if (!restart)
    return { ...changed, mends: draft.mends.filter(({ type }) => type !== 'settleAll' && type !== 'pick') };
  // Of other cells the kind is yet to be detected, so it is no part of their key.
  const keyOf = ({ sheet, delimiter, kind }: Settings): string =>
    JSON.stringify([sheet, delimiter, otherCells ? '' : kind]);
  const shelved = { ...draft.shelved, [keyOf(shown)]: draft.mends };
  return { ...changed, shelved, mends: shelved[keyOf({ ...shown, ...change })] ?? [], removeMissing: false };
}

/** The part of the settings that holds for any file with the same header, if the user corrected any of it. */
export function mappingOf({
  settings: { kind, map, measures, levels },
  choseKind,
}: Draft): Settings | undefined {
  return (kind && choseKind) || map || measures || levels ? { kind, map, measures, levels } : undefined;
}
