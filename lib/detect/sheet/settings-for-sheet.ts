import type { Kind } from '../../core/rows/rows';
import { detectKind } from '../columns/detect-kind';
import { squashed } from '../columns/headings';
import { storedShares } from '../columns/infer-columns';
import { chosenMapping, mapColumns } from '../columns/map-columns';
import { PLACE_FIELDS, realColumns } from '../columns/mapping';
import { columnsNamed } from '../columns/match-headers';
import { unnamedLevels, withIdsSplit } from '../columns/place-columns';
import { Decisions } from '../decisions';
import { isExportHeader } from '../layout/find-header';
import { emptyFile, type Layout } from '../layout/layout';
import { NO_STORE } from '../store-hints';
import { withLabelsFilled } from '../trees/given-once';
import type { Settings, StoreHints } from '../types';
import { withFlatExport } from './flat-export';
import { STRONG } from './headers/grouping-hints';
import { asCategoryList, tellListTree } from './lists/category-list';
import { forObjects, hasPlace } from './objects-settings';
import { readSheet, type Sheet } from './read-sheet';
import { varietyOf } from './sketch';
import { findStoredGroupings } from './trees/stored-tree';
import { byGrouping } from './trees/tree-choices';

// One sheet is read like any other file. All that is guessed about it becomes settings, which the user could have given.

/** The kind that only some settings make sense for. */
function kindAskedFor(settings: Settings): Kind | undefined {
  const { kind, map = {}, measures, attributes, multiply, addUp, noIds, replace, append } = settings;
  if (kind) return kind;
  if (
    measures?.length ||
    attributes?.length ||
    multiply?.length ||
    addUp ||
    noIds ||
    replace !== undefined ||
    append ||
    map.manager
  )
    return 'objects';
  return map.object ? 'assignments' : map.parent || map.path ? 'categories' : undefined;
}

/** A file of ids and categories alone moves objects, where there are any to move. */
async function movesObjects(layout: Layout, hints: StoreHints): Promise<boolean> {
  if (hints.counts.objects === 0 || columnsNamed(layout, hints.attributes).length > 0)
    return layout.headers.some((header) => squashed(header) === 'object') && hints.counts.categories > 0;
  const columns = realColumns(layout);
  if (columns.length <= 2 || layout.headers.some((header) => /^object(?:id)?$/.test(squashed(header))))
    return true;
  for (const column of columns.slice(0, 6))
    if ((await storedShares(layout, column, hints)).objects > 0) return true;
  return false;
}

async function forAssignments(
  layout: Layout,
  given: Settings,
  hints: StoreHints,
  decisions: Decisions,
): Promise<Settings> {
  const settings: Settings = {
    createCategories: hints.counts.categories === 0,
    ...given,
    kind: 'assignments',
  };
  if (hasPlace(given) || realColumns(layout).length <= 2 || hints.counts.categories === 0) return settings;
  const sheet = await readSheet(
    layout,
    chosenMapping(layout, 'assignments', given).mapping,
    given,
    hints,
    decisions,
  );
  const [stored] = await findStoredGroupings(sheet.groupable, hints);
  return stored?.levels.length > 1
    ? { fillDown: false, ...settings, ...byGrouping(layout, stored, true)?.settings }
    : settings;
}

/** Whether the rules for a categories file find a tree within a narrow list that has nothing of objects about it. */
async function holdsOwnTree({
  layout,
  areStored,
  amounts,
  groupings,
  sketches,
  managers,
}: Sheet): Promise<boolean> {
  if (areStored || managers || groupings[0]?.hint >= STRONG || layout.headers.length > 8) return false;
  const decisions = new Decisions();
  const { fields, levels } = (await mapColumns(layout, 'categories', {}, NO_STORE, decisions)).mapping;
  const { id, name, parent, path, depth } = fields;
  const used = [id, name, parent, path, depth, ...levels];
  const isInferred = levels.length > 0 ? unnamedLevels(layout) : (parent ?? path ?? depth) !== undefined;
  return (
    Boolean(isInferred) &&
    !decisions.isBlocked &&
    (id === undefined || varietyOf(sketches[id]) > 0.5) &&
    (path === undefined || varietyOf(sketches[path]) === 1) &&
    amounts.every(({ column }) => used.includes(column)) &&
    sketches.every(({ shape }) => shape !== 'email') &&
    realColumns(layout).filter((column) => !used.includes(column)).length <= 1
  );
}

/** Decides what a file is and what each column is for, as far as the settings leave that open. */
export async function settingsForSheet(
  layout: Layout,
  chosen: Settings,
  hints: StoreHints,
  decisions: Decisions,
): Promise<Settings> {
  const given = await withFlatExport(layout, chosen, hints);
  const asked = kindAskedFor(given);
  const byHeader = await detectKind(withIdsSplit(layout), hints);
  const usual = { ...given, kind: asked ?? byHeader };
  const isOwnExport = isExportHeader(layout.headers) && byHeader !== 'objects' && usual.kind === byHeader;
  // Without rows, only the few columns of the three kinds can be told apart.
  if (layout.rows.length === 0 && !asked && layout.headers.length > 4 && !isExportHeader(layout.headers))
    throw emptyFile();
  if (layout.rows.length === 0 || realColumns(layout).length < 2 || decisions.isBlocked) return usual;
  if (
    asked === 'assignments' ||
    (!asked && byHeader === 'assignments' && (await movesObjects(layout, hints)))
  )
    return forAssignments(layout, given, hints, decisions);
  if (usual.kind === 'categories' && (isOwnExport || (asked && (given.map || given.levels)))) return usual;
  // Without a header, a few columns stand in the usual order of an objects file.
  if (
    layout.header < 0 &&
    usual.kind === 'objects' &&
    hints.counts.categories > 0 &&
    realColumns(layout).length <= 4 &&
    hints.attributes.length === 0
  )
    return usual;

  const { mapping } = chosenMapping(layout, 'objects', asked === 'categories' ? {} : given);
  const filled = given.fillDown === false || asked === 'categories' ? { layout } : withLabelsFilled(layout);
  const sheet = await readSheet(filled.layout, mapping, given, hints, decisions);
  const mayBeList =
    asked === 'categories' ||
    (!asked && !PLACE_FIELDS.some((field) => field !== 'code' && field !== 'depth' && given.map?.[field]));
  const list = mayBeList ? asCategoryList(sheet, byHeader, asked === 'categories') : undefined;
  if (list && !given.map && !given.levels) tellListTree(sheet, list);
  if (list)
    return {
      ...list,
      ...given,
      kind: 'categories',
      ...(given.levels && { map: given.map }),
      ...(list.map && given.map && { map: { ...list.map, ...given.map } }),
    };
  if (mayBeList && !given.map && !given.levels && (await holdsOwnTree(sheet)))
    return { ...given, kind: 'categories' };
  // Objects that are named like stored categories go into those.
  if (sheet.areCategories && realColumns(layout).length <= 3 && !sheet.groupings[0] && !sheet.managers)
    return { ...usual, kind: 'objects' };
  return forObjects(sheet, mapping, given, filled.top);
}
