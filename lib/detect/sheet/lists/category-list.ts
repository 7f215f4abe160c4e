import { quoted } from '../../../base/wording';
import { labelOf } from '../../../core/rows/recipe';
import type { Kind } from '../../../core/rows/rows';
import { codeParents } from '../../../core/rows/trees/code-parents';
import { headingOf, squashed } from '../../columns/headings';
import { columnOf, levelRef, realColumns, refOf } from '../../columns/mapping';
import { columnsNamed } from '../../columns/match-headers';
import { unnamedLevels } from '../../columns/place-columns';
import { choiceOf, kindChoice } from '../../spell-settings';
import { DEPTH_SOURCES } from '../../trees/find-depths';
import { arePaths } from '../../trees/path-separator';
import type { ColumnRef, MappedField, Settings } from '../../types';
import { STRONG } from '../headers/grouping-hints';
import type { Sheet } from '../read-sheet';
import { coverageOf, hasDates, type Sketch } from '../sketch';
import { type Grouping, NAMED_SCORE } from '../trees/find-levels';
import { namesManager, namesParent } from '../trees/find-managers';
import { FEW_ROWS } from '../trees/group-quality';
import { columnsOf, type Level } from '../trees/pair-codes';
import { accountsIn, hasHeadings } from './chart-of-accounts';
import { lowestLevel } from './lowest-level';

/** Leaves the columns to the rules for a named categories file. */
const AS_USUAL: Settings = { kind: 'categories' };

/** Whether each row stands at a place of its own, as the rows of a taxonomy do. */
function placesEachRow({ levels }: Grouping): boolean {
  const columns = levels.map(({ names, codes }) => (codes ?? names).places);
  const paths = new Set(Array.from(columns[0], (_, row) => columns.map((places) => places[row]).join()));
  return paths.size >= columns[0].length * 0.9;
}

/**
 * A column of parents also has the links that codes don't show, as from a division to its section's letter. One that
 * only names each row's top has fewer parents than the codes give.
 */
function hasBetterParents({ ids, managers, cut, hints }: Sheet): boolean {
  if (!ids || !managers || !cut) return false;
  if (cut === 'zeros') return true;
  const byCodes = new Set(codeParents(ids.sketch.values, cut, hints.keyOf).filter(Boolean));
  return managers.knownShare === 1 && managers.sketch.values.length > byCodes.size;
}

/** A list whose ids are codes that extend each other, or whose rows name their parents. */
function byOwnIds(sheet: Sheet, isSure: boolean, isUsual: boolean): Settings | undefined {
  const { layout, ids, names, managers, cut, groupings } = sheet;
  const [best] = groupings;
  if (!ids) return undefined;
  const id = refOf(layout, ids.sketch.column);
  const named = names && { name: refOf(layout, names.column) };
  const hasNamedGroups = !isSure && best?.hint >= STRONG;
  // Ids such as `garden/tools` are paths, which also give each category its name.
  const arePaths =
    ids.sketch.values.some((one) => one.includes(' > ')) ||
    (isUsual && !names && /[a-z]{2}/i.test(ids.sketch.values[0]));
  const isCoded =
    cut !== undefined && !hasNamedGroups && !hasBetterParents(sheet) && (cut !== 'zeros' || isSure || !best);
  if (isCoded && !arePaths) return { kind: 'categories', map: { code: id, ...named } };
  // Beside many other columns, a parent is more likely somebody's manager.
  if (!managers || hasNamedGroups || (!isSure && !cut && best && realColumns(layout).length > 4))
    return undefined;
  const parent = refOf(layout, managers.sketch.column);
  return { kind: 'categories', map: { id, parent, ...named }, ...tops(sheet) };
}

/** The header says which column has the parents, and the cells which one has the ids that those refer to. */
function byNamedParents(sheet: Sheet): Settings {
  const { layout, ids, names, managers } = sheet;
  if (!ids || !managers) return AS_USUAL;
  const name = names && { name: refOf(layout, names.column) };
  return { ...AS_USUAL, map: { id: refOf(layout, ids.sketch.column), ...name }, ...tops(sheet) };
}

/** Where no row of a first tree is a root, the parents that have no row are its top. */
function tops({ managers, hints }: Sheet): Settings {
  if (managers?.rootMarker !== undefined) return { rootMarker: managers.rootMarker };
  const hasRoots = !managers || coverageOf(managers.sketch) < 1;
  return hasRoots || hints.counts.categories > 0 ? {} : { createCategories: true };
}

/** A list whose rows are set in, or have their level's number. */
function byDepths({ layout, depths, ids, names, cut }: Sheet): Settings | undefined {
  const isNumbered = depths?.from === 'number';
  if (!depths || (isNumbered && (cut || !(ids || names)))) return undefined;
  const name = isNumbered ? (names ?? ids?.sketch)?.column : depths.column;
  const id =
    ids && (ids.sketch.shape !== 'text' || ids.sketch.column !== name) ? ids.sketch.column : undefined;
  const ref = (column?: number) => (column === undefined ? null : refOf(layout, column));
  return {
    kind: 'categories',
    map: { depth: ref(depths.column), id: ref(id), name: ref(name === id ? names?.column : name) },
  };
}

/** A list with a column for each level, or of paths. `AS_USUAL` where its headers say so. */
function byLevels({ layout, names, groupings: [best] }: Sheet, isSure: boolean): Settings | undefined {
  if (!best) return realColumns(layout).length <= 3 ? AS_USUAL : undefined;
  if (!placesEachRow(best)) return undefined;
  const hasCodes = best.levels.some(({ codes }) => codes);
  if (best.isPath || (best.score === NAMED_SCORE && !hasCodes)) return AS_USUAL;
  // Names beside the levels are those of the objects in them.
  if (names && !isSure) return undefined;
  if (best.levels.length === 1) return AS_USUAL;
  const levels = best.levels.map((level) => levelRef(layout, columnsOf(level)));
  return { kind: 'categories', levels, map: { id: null, name: null } };
}

/** Each row is a category below the levels that the sheet is grouped by. `what` is the sort of list. */
function belowLevels(
  { layout, groupings: [best], decisions }: Sheet,
  own: Level,
  what: string,
): Settings | undefined {
  const above = (best?.isPath ? [] : (best?.levels ?? [])).filter(({ names }) => names !== own.names);
  if (above.length === 0 || coverageOf(above[0].names) < 1) return undefined;
  const parent = quoted(labelOf(layout, above[above.length - 1].names.column));
  decisions.tell('list', `This is read as ${what}: each row is a category below its ${parent}.`, [
    kindChoice('objects'),
  ]);
  const levels = [...above, own].map((level) => levelRef(layout, columnsOf(level)));
  return { kind: 'categories', levels, fillDown: false, map: { id: null, name: null } };
}

/** A chart of accounts goes by its codes or its paths where those are a tree, and else by its types. */
function byAccounts(sheet: Sheet): Settings | undefined {
  const { layout, ids, cut } = sheet;
  const accounts = sheet.managers ? undefined : accountsIn(sheet);
  if (!accounts) return undefined;
  const { names, codes } = accounts;
  const ref = ({ column }: Sketch): ColumnRef => refOf(layout, column);
  if (cut && codes && codes === ids?.sketch && hasHeadings(accounts, cut))
    return { kind: 'categories', map: { code: ref(codes), name: ref(names) } };
  if (arePaths(names.values)) return { kind: 'categories', map: { path: ref(names), id: null, name: null } };
  return belowLevels(sheet, accounts, 'a chart of accounts');
}

function byLowestLevel(sheet: Sheet): Settings | undefined {
  const own = sheet.managers ? undefined : lowestLevel(sheet);
  return own && belowLevels(sheet, own, 'a classification');
}

/** Numbered codes and their titles with nothing else are one level of a classification. They would be bare objects. */
function byCodesAlone({ layout, ids, names, hints }: Sheet): Settings | undefined {
  if (!ids || !names || hints.counts.categories > 0 || realColumns(layout).length > 2) return undefined;
  const { meaning, values, column } = ids.sketch;
  const isCoded =
    /^(?:code|codigo)$/.test(squashed(meaning)) && values.every((code) => /^\d[\d.]{1,7}$/.test(code));
  return isCoded && values.length > FEW_ROWS
    ? { kind: 'categories', map: { id: refOf(layout, column), name: refOf(layout, names.column) } }
    : undefined;
}

/** The settings of a list of categories, if the sheet is one. `byHeader` is the kind that its header and shape suggest. */
export function asCategoryList(sheet: Sheet, byHeader: Kind, isChosen: boolean): Settings | undefined {
  const { layout, hints, managers, amounts, groupings, sketches } = sheet;
  if (sheet.areStored && !isChosen) return undefined;
  const isUsual = isChosen || byHeader === 'categories';
  const isParentNamed = sketches.some(
    ({ header, filled }) =>
      headingOf(header)?.of === 'parent' &&
      !namesManager(header) &&
      // Systems export the column whether or not it is used. The tree may then be in the other columns.
      (filled > 0 || groupings.length === 0 || hints.counts.categories > 0),
  );
  const hasMeasures = columnsNamed(layout, hints.measures).length > 0;
  const extendsStored =
    sheet.areCategories ||
    (isParentNamed && hints.counts.categories > 0 && !hasMeasures && !(groupings[0]?.hint >= STRONG));
  const isSure = isChosen || (isUsual && extendsStored);
  if (isUsual && layout.header < 0 && (isSure || realColumns(layout).length <= 3 || unnamedLevels(layout)))
    return AS_USUAL;

  // A category has no amounts, no address and no manager.
  const isOfPeople =
    sketches.some(
      ({ shape, meaning }) => shape === 'email' || /^(?:job ?title|position ?(?:name|title))$/i.test(meaning),
    ) || namesManager(managers?.sketch.header ?? '');
  // Nor has it that many fields with dates among them, as a ticket below its epic does.
  const filled = sketches.filter((one) => one.filled > 0);
  const isOfRecords = filled.length >= 16 && hasDates(filled);
  // A template's opening balances are all 0.
  const hasAmounts = amounts.some(({ values }) => values.some((value) => /[1-9]/.test(value)));
  if (!isSure && (hasAmounts || isOfPeople || isOfRecords)) return undefined;
  if (isUsual && isParentNamed) return byNamedParents(sheet);
  const found =
    byDepths(sheet) ??
    byAccounts(sheet) ??
    byOwnIds(sheet, isSure, isUsual) ??
    byLowestLevel(sheet) ??
    byCodesAlone(sheet) ??
    byLevels(sheet, isSure);
  if (found === AS_USUAL && !isUsual) return undefined;
  return found ?? (isSure ? AS_USUAL : undefined);
}

/** Says where the tree of a list comes from, unless its header does. */
export function tellListTree({ layout, depths, managers, decisions }: Sheet, { map = {} }: Settings): void {
  const label = (ref: ColumnRef): string => quoted(labelOf(layout, columnOf(layout, ref)));
  const tell = (source: string, field: MappedField): void =>
    decisions.tell('list', `The tree is taken from ${source}.`, [
      choiceOf('Read them as a flat list', { kind: 'categories', map: { [field]: null } }),
    ]);
  if (map.depth && depths) tell(`${DEPTH_SOURCES[depths.from]} ${label(map.depth)}`, 'depth');
  if (map.code) tell(`the codes in ${label(map.code)}, which extend those of their parents`, 'code');
  if (map.parent && !namesParent(managers?.sketch.header ?? ''))
    tell(`the column ${label(map.parent)}, which holds the ids of other rows`, 'parent');
}
