import { isAmong } from '../../core/model/records';
import type { CodeCut, Depths } from '../../core/rows/recipe';
import { codeParents } from '../../core/rows/trees/code-parents';
import { headingOf } from '../columns/headings';
import { idField, type Mapping, treeColumns, usedColumns } from '../columns/mapping';
import { columnsNamed } from '../columns/match-headers';
import type { Decisions } from '../decisions';
import { columnsKey } from '../earlier-rows';
import type { Layout } from '../layout/layout';
import { shareOf } from '../sample';
import { codeTreeOf } from '../trees/code-tree';
import { findDepths } from '../trees/find-depths';
import type { Settings, StoreHints } from '../types';
import { amountColumns } from './amounts';
import { chooseName } from './choose-uses';
import {
  continuedBy,
  countingColumns,
  findIds,
  type Ids,
  indexColumn,
  probeIds,
  storedShare,
} from './find-ids';
import { type Profile, profileColumns, sampleRows, varietyOf } from './profile';
import { findGroupings, type Grouping } from './trees/find-levels';
import { findManagers } from './trees/find-managers';

/** What a sheet's columns show, before anything is chosen. */
export type Sheet = {
  layout: Layout;
  hints: StoreHints;
  decisions: Decisions;
  profiles: Profile[];
  /** The columns that the user has given no use. */
  free: Profile[];
  /** Those of them that could be the tree. */
  groupable: Profile[];
  ids?: Ids;
  /** Whether most of the ids are those of stored objects, or else of stored categories. */
  areStored: boolean;
  areCategories: boolean;
  /** The name that the store has for each row of the sample, where the ids are stored. */
  storedNames?: (string | undefined)[];
  names?: Profile;
  amounts: Profile[];
  managers?: ReturnType<typeof findManagers>;
  /** Where the ids are codes that extend each other. */
  cut?: CodeCut;
  /** Where the rows' order and depths are a tree. */
  depths?: Depths;
  groupings: Grouping[];
};

/** A tree of codes shows in its first rows as well as in all. */
const CODES_SEEN = 20_000;

/** Codes that extend each other don't rearrange stored categories that stand otherwise. */
async function cutOfIds(
  { index }: Ids,
  areCategories: boolean,
  hints: StoreHints,
): Promise<CodeCut | undefined> {
  const codes = index.ids.slice(0, CODES_SEEN);
  const cut = codeTreeOf(codes);
  if (!cut || !areCategories) return cut;
  const stored = new Map((await hints.categories()).map(({ id, parent }) => [id, parent ?? '']));
  const parents = codeParents(codes, cut, hints.keyOf, [...stored.keys()]);
  return shareOf([...codes.keys()], (at) => (stored.get(codes[at]) ?? parents[at]) === parents[at]) >= 0.9
    ? cut
    : undefined;
}

export async function readSheet(
  layout: Layout,
  given: Mapping,
  settings: Settings,
  hints: StoreHints,
  decisions: Decisions,
): Promise<Sheet> {
  let profiles = profileColumns(layout, sampleRows(layout, layout.rows));
  const stored = await probeIds(profiles, hints);
  const used = usedColumns(given);
  const defined = columnsNamed(layout, [...hints.measures, ...hints.attributes]);
  // The columns of a tree that the user chose stay open, so that the other trees on offer stay the same.
  const chosenTree = treeColumns(given);
  const isOpen = ({ column }: Profile): boolean =>
    (!used.has(column) || chosenTree.includes(column)) && !defined.includes(column);

  const column = given.fields[idField(given.kind)];
  let ids: Ids | undefined;
  if (column !== undefined && !settings.noIds) {
    const profile = profiles[column];
    ids = {
      profile,
      index: indexColumn(layout, column, hints).index,
      continued: continuedBy(layout, profile, profiles),
    };
  } else if (
    !settings.noIds &&
    settings.map?.id !== null &&
    settings.replace === undefined &&
    !settings.append
  ) {
    ids = findIds(
      layout,
      profiles.filter((one) => isOpen(one) || one.column === given.fields.name),
      stored,
      hints,
    );
    const counting =
      ids && ids.profile.shape !== 'text' ? [] : countingColumns(layout, profiles.filter(isOpen), hints);
    ids = counting.find((one) => findManagers(layout, profiles, one)) ?? ids;
    // A corrected ledger may have lost the repeats that left the first one without ids. It must not pass for new objects.
    const areNew = ids && hints.counts.objects > 0 && storedShare(ids.profile, stored.isObject) < 0.5;
    if (areNew && (await hints.earlierRows(columnsKey(layout.headers))).length > 0) ids = undefined;
  }
  const shareOfIds = (isStored: (text: string) => boolean): number =>
    ids ? storedShare(ids.profile, isStored) : 0;
  const areStored = shareOfIds(stored.isObject) >= 0.5;
  const areCategories = !areStored && shareOfIds(stored.isCategory) >= 0.5;
  if (ids?.continued) {
    // The rows that only continue another would make every column look half blank.
    const [id, names] = [ids.profile.column, ids.continued.column];
    const firsts = profileColumns(
      layout,
      sampleRows(
        layout,
        layout.rows.filter((row) => layout.table.cell(row, names) !== ''),
      ),
    );
    profiles = firsts.map((one) =>
      one.filled > 0
        ? one
        : { ...one, shape: profiles[one.column].shape, values: profiles[one.column].values },
    );
    ids = { ...ids, profile: profiles[id], continued: profiles[names] };
  }
  const idProfile = ids?.profile;
  const storedNames =
    idProfile && areStored
      ? Array.from(idProfile.places, (place) => stored.objectName(idProfile.values[place] ?? ''))
      : undefined;

  const open = profiles.filter((one) => isOpen(one) && one !== idProfile);
  const names =
    given.fields.name === undefined
      ? (ids?.continued ?? chooseName(open, storedNames))
      : profiles[given.fields.name];
  const managers =
    ids &&
    findManagers(
      layout,
      profiles.filter((one) => !given.ignored.includes(one.column)),
      ids,
      names,
    );
  const label = (names ?? idProfile)?.column;
  const showing = [...new Set([label ?? [], open.map((one) => one.column), idProfile?.column ?? []].flat())];
  const found =
    managers || settings.map?.depth === null ? undefined : findDepths(layout, showing, label, false);
  const depths = found?.isSure ? found.place : undefined;
  const rest = open.filter((one) => one !== managers?.profile && one.column !== depths?.column);
  const amounts = [
    ...profiles.filter((one) => isAmong(one.header, hints.measures)),
    ...amountColumns(rest, layout),
  ];
  const isSurelyNames = (one: Profile): boolean =>
    one === names &&
    (one === ids?.continued || headingOf(one.meaning) !== undefined || varietyOf(one) > 0.85);
  const groupable = rest.filter((one) => !isSurelyNames(one) && !isAmong(one.header, hints.measures));
  const isList = amounts.length + given.measures.length === 0;
  return {
    layout,
    hints,
    decisions,
    profiles,
    free: profiles.filter((one) => !used.has(one.column)),
    groupable,
    ids,
    areStored,
    areCategories,
    storedNames,
    names,
    amounts,
    managers,
    depths,
    cut: ids && (await cutOfIds(ids, areCategories, hints)),
    groupings: findGroupings(groupable, new Set(amounts), layout.headers, isList),
  };
}
