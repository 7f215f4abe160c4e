import { labelOf } from '../../../core/rows/recipe';
import { squashed } from '../../columns/headings';
import { levelRef, refOf } from '../../columns/mapping';
import type { Layout } from '../../layout/layout';
import { choiceOf } from '../../spell-settings';
import { levelPastLimit } from '../../trees/levels';
import type { Choice, MappedField, Settings } from '../../types';
import type { Sketch } from '../sketch';
import { columnsOf } from './pair-codes';
import type { StoredGrouping } from './stored-tree';

/** One way to make a tree of a sheet, with the columns that it takes. */
export type TreeChoice = Choice & { columns: number[] };

/** Clears every way in which a file says where its objects go. */
const NO_TREE: Settings = {
  levels: [],
  map: { category: null, categoryName: null, categoryPath: null, manager: null, code: null, depth: null },
};

export function byField(
  layout: Layout,
  field: MappedField,
  { column }: Sketch,
  more: Settings = {},
): TreeChoice {
  const label = labelOf(layout, column);
  return {
    ...choiceOf(field === 'code' || field === 'depth' ? `The ${field}s in ${label}` : label, {
      map: { [field]: refOf(layout, column) },
      ...more,
    }),
    columns: [column],
  };
}

/** Left out where even its top level would make too many categories. Lower levels that would are dropped. */
export function byGrouping(
  layout: Layout,
  { levels: all, isPath, field }: StoredGrouping,
  hasTree: boolean,
): TreeChoice | undefined {
  const past = levelPastLimit(
    layout,
    all.map(({ names, codes }) => (codes ?? names).column),
  );
  const levels = past < 0 ? all : all.slice(0, past);
  if (levels.length === 0) return undefined;
  const [{ names, codes }] = levels;
  if (field || isPath) return byField(layout, field ?? 'categoryPath', names);
  // Codes without names are ids, which may stand anywhere in a stored tree.
  const isIds =
    names.shape === 'code' || names.shape === 'number' || (hasTree && squashed(names.header) === 'category');
  if (levels.length === 1 && !codes && isIds) return byField(layout, 'category', names);
  const columns = levels.map(columnsOf);
  const label = levels.map((level) => labelOf(layout, level.names.column)).join(' › ');
  return {
    ...choiceOf(label, { levels: columns.map((level) => levelRef(layout, level)) }),
    columns: columns.flat(),
  };
}

/** The choice as one that takes the place of another tree. */
export function insteadOfOthers({ label, flag, settings }: TreeChoice): Choice {
  return { label, flag, settings: { ...NO_TREE, ...settings, map: { ...NO_TREE.map, ...settings.map } } };
}
