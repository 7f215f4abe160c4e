import { isAmong } from '../../core/model/records';
import type { CodeCut, Depths } from '../../core/rows/recipe';
import { codeParents } from '../../core/rows/trees/code-parents';
import { headingOf } from '../columns/headings';
import { idField, type Mapping, refOf, treeColumns, usedColumns } from '../columns/mapping';
import { columnsNamed } from '../columns/match-headers';
import type { Decisions } from '../decisions';
import { columnsKey } from '../earlier-rows';
import type { Layout } from '../layout/layout';
import { shareOf } from '../sample';
import { codeTreeOf } from '../trees/code-tree';
import { findDepths } from '../trees/find-depths';
import type { Settings, StoreHints } from '../types';
import { amountColumns } from './amounts/amounts';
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
import { coverageOf, type Sketch, sampleRows, sketchColumns, varietyOf } from './sketch';
import { findGroupings, type Grouping } from './trees/find-levels';
import { findManagers } from './trees/find-managers';
import { FEW_ROWS } from './trees/group-quality';
import type { UnfitIds } from './unfit-ids';

/** What a sheet's columns show, before anything is chosen. */
export type Sheet = {
  layout: Layout;
  hints: StoreHints;
  decisions: Decisions;
  sketches: Sketch[];
  /** The columns that the user has given no use. */
  free: Sketch[];
  /** Those of them that could be the tree. */
  groupable: Sketch[];
  ids?: Ids;
  unfit?: UnfitIds;
  /** Whether most of the ids are those of stored objects, or else of stored categories. */
  areStored: boolean;
  areCategories: boolean;
  /** The name that the store has for each row of the sample, where the ids are stored. */
  storedNames?: (string | undefined)[];
  names?: Sketch;
  amounts: Sketch[];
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
  let sketches = sketchColumns(layout, sampleRows(layout, layout.rows));
  const stored = await probeIds(sketches, hints);
  const used = usedColumns(given);
  // Of two columns with one header, only one is the stored attribute.
  const defined = columnsNamed(layout, [...hints.measures, ...hints.attributes]).filter(
    (column) => typeof refOf(layout, column) === 'string',
  );
  // The columns of a tree that the user chose stay open, so that the other trees on offer stay the same.
  const chosenTree = treeColumns(given);
  const isOpen = ({ column }: Sketch): boolean =>
    (!used.has(column) || chosenTree.includes(column)) && !defined.includes(column);

  const column = given.fields[idField(given.kind)];
  let ids: Ids | undefined;
  let unfit: UnfitIds | undefined;
  if (column !== undefined && !settings.noIds) {
    const sketch = sketches[column];
    ids = {
      sketch,
      index: indexColumn(layout, column, hints).index,
      continued: continuedBy(layout, sketch, sketches),
    };
  } else if (
    !settings.noIds &&
    settings.map?.id !== null &&
    settings.replace === undefined &&
    !settings.append
  ) {
    ({ ids, unfit } = findIds(
      layout,
      sketches.filter((one) => isOpen(one) || one.column === given.fields.name),
      stored,
      hints,
    ));
    const counting =
      ids && ids.sketch.shape !== 'text' ? [] : countingColumns(layout, sketches.filter(isOpen), hints);
    ids = counting.find((one) => findManagers(layout, sketches, one)) ?? ids;
    // A corrected ledger may have lost the repeats that left the first one without ids. It must not pass for new objects.
    const areNew = ids && hints.counts.objects > 0 && storedShare(ids.sketch, stored.isObject) < 0.5;
    if (areNew && (await hints.earlierRows(columnsKey(layout.headers))).length > 0) ids = undefined;
  }
  const shareOfIds = (isStored: (text: string) => boolean): number =>
    ids ? storedShare(ids.sketch, isStored) : 0;
  const areStored = shareOfIds(stored.isObject) >= 0.5;
  const areCategories = !areStored && shareOfIds(stored.isCategory) >= 0.5;
  if (ids?.continued) {
    // The rows that only continue another would make every column look half blank.
    const [id, names] = [ids.sketch.column, ids.continued.column];
    const firsts = sketchColumns(
      layout,
      sampleRows(
        layout,
        layout.rows.filter((row) => layout.table.cell(row, names) !== ''),
      ),
    );
    sketches = firsts.map((one) =>
      one.filled > 0
        ? one
        : { ...one, shape: sketches[one.column].shape, values: sketches[one.column].values },
    );
    ids = { ...ids, sketch: sketches[id], continued: sketches[names] };
  }
  const idSketch = ids?.sketch;
  const storedNames =
    idSketch && areStored
      ? Array.from(idSketch.places, (place) => stored.objectName(idSketch.values[place] ?? ''))
      : undefined;

  const open = sketches.filter((one) => isOpen(one) && one !== idSketch);
  const names =
    given.fields.name === undefined
      ? (ids?.continued ?? chooseName(open, { ids, storedNames }))
      : sketches[given.fields.name];
  const managers =
    ids &&
    findManagers(
      layout,
      sketches.filter((one) => !given.ignored.includes(one.column)),
      ids,
      names,
    );
  const label = (names ?? idSketch)?.column;
  // Notes have their bullets too, but not in every row.
  const showing = [
    ...new Set(
      [
        label ?? [],
        open.filter((one) => coverageOf(one) > 0.8).map((one) => one.column),
        idSketch?.column ?? [],
      ].flat(),
    ),
  ];
  const found =
    managers || settings.map?.depth === null ? undefined : findDepths(layout, showing, label, false);
  const depths = found?.isSure ? found.place : undefined;
  const rest = open.filter((one) => one !== managers?.sketch && one.column !== depths?.column);
  const amounts = [
    ...sketches.filter((one) => isAmong(one.header, hints.measures)),
    ...amountColumns(rest, sketches, layout),
  ];
  const isSurelyNames = (one: Sketch): boolean =>
    one === names &&
    (one === ids?.continued ||
      varietyOf(one) > 0.85 ||
      (headingOf(one.meaning) !== undefined && one.filled <= FEW_ROWS));
  const groupable = rest.filter((one) => !isSurelyNames(one) && !isAmong(one.header, hints.measures));
  const isList = amounts.length + given.measures.length === 0;
  return {
    layout,
    hints,
    decisions,
    sketches,
    free: sketches.filter((one) => !used.has(one.column)),
    groupable,
    ids,
    unfit,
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
