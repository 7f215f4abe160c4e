import type { Mend } from '../core/rows/mends';
import type { Reading, Settings } from '../detect/types';
import type { Draft } from './views';

/** Read another way, a file has other conflicts, which nobody has seen yet. */
const withoutSettledConflicts = (mends: Mend[]): Mend[] =>
  mends.filter(({ type }) => type !== 'settleAll' && type !== 'pick');

/** The draft read by this profile, or by none, and with none of the earlier choices but the mends. */
export function withProfile({ id, name, file, mends }: Draft, profile?: string): Draft {
  return {
    id,
    name,
    file,
    settings: {},
    mends: withoutSettledConflicts(mends),
    profile: profile === undefined ? undefined : { name: profile },
  };
}

/** The draft with some settings changed, and without the choices that the change makes meaningless. */
export function withSettings(draft: Draft, change: Settings, shown: Reading): Draft {
  const {
    encoding,
    delimiter,
    sheet,
    decimal,
    asWritten,
    headerLine,
    headerRows,
    keepLines,
    skipLines,
    kind,
    ...ofKind
  } = draft.settings;
  const { rootMarker, noIds, createCategories } = ofKind;
  const otherCells = 'sheet' in change || 'delimiter' in change;
  const otherKind = 'kind' in change;
  const kept: Settings = {
    ...{ encoding, delimiter, sheet, decimal, asWritten, kind },
    ...(!otherCells && { headerLine, headerRows }),
    ...(!otherCells && !('headerLine' in change) && { keepLines, skipLines }),
    ...(!otherKind && { rootMarker, noIds, createCategories }),
    // A corrected header or column must not turn the file into another kind, unless that is still open.
    ...(!otherCells && !shown.questions.some(({ blocking }) => blocking) && { kind: shown.kind }),
    ...(!otherCells && !otherKind && !('headerLine' in change) && ofKind),
  };
  const settings = { ...kept, ...change, map: change.map ? { ...kept.map, ...change.map } : kept.map };
  const restart = otherCells || otherKind;
  // Through JSON, which drops what is undefined.
  const changed = {
    ...draft,
    settings: JSON.parse(JSON.stringify(settings)),
    choseKind: otherKind || draft.choseKind,
    // A profile reads one kind.
    profile: otherKind ? undefined : draft.profile,
  };
  if (!restart) return { ...changed, mends: withoutSettledConflicts(draft.mends) };
  // Another sheet or delimiter has its kind detected anew, so its mends are shelved without one.
  const keyOf = (of: Pick<Settings, 'sheet' | 'delimiter' | 'kind'>): string =>
    JSON.stringify([of.sheet, of.delimiter, otherCells ? '' : of.kind]);
  const shelved = { ...draft.shelved, [keyOf(shown)]: draft.mends };
  return {
    ...changed,
    shelved,
    mends: shelved[keyOf({ ...shown, ...change })] ?? [],
    removeMissing: draft.profile && !otherKind ? draft.removeMissing : false,
  };
}

/**
 * The part of the settings that holds for any file with the same header, if the user corrected any of it.
 * It always has `attributes`, which tells it from one that the first release remembered.
 */
export function mappingOf({ settings, choseKind }: Draft): Settings | undefined {
  const { kind, map, measures, levels, attributes, ignored, addUp, multiply, fillDown } = settings;
  const mapping = { map, measures, levels, attributes, ignored, addUp, multiply, fillDown };
  return (kind && choseKind) || Object.values(mapping).some(Boolean)
    ? { kind, ...mapping, attributes: attributes ?? [] }
    : undefined;
}
