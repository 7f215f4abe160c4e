import type { Kind } from '../core/rows/rows';
import { usedAs } from '../detect/columns/used-as';
import { type ColumnRef, FIELDS, type MappedField, type Reading, type Settings } from '../detect/types';

const LABELS: Record<string, string> = {
  '': 'ignored',
  categoryName: 'category name',
  categoryPath: 'category path',
  depth: 'depth in the tree',
  code: 'code that extends its parent',
};
const OTHER_USES: Record<Kind, string[]> = {
  assignments: ['level', 'attribute'],
  categories: ['level'],
  objects: ['level', 'measure', 'attribute'],
};
/** A file has at most one of these, or else levels. */
const PLACES: MappedField[] = [
  'category',
  'categoryName',
  'categoryPath',
  'manager',
  'code',
  'depth',
  'parent',
  'path',
];

/** A use that is followed by a level's place from 0. */
const CODES_OF_LEVEL = 'codes of level ';

export function usesFor({ kind, columns, levels }: Reading, column: number): [string, string][] {
  const uses = new Set([...FIELDS[kind], ...OTHER_USES[kind], '', usedAs(columns[column])]);
  const codes = levels.flatMap((level, at): [string, string][] =>
    level.includes(column)
      ? []
      : [[CODES_OF_LEVEL + at, `codes of ${columns[level[level.length - 1]].label}`]],
  );
  return [...[...uses].map((use): [string, string] => [use, LABELS[use] ?? use]), ...codes];
}

/** What the objects are grouped by, from the top: for each level its columns. A path or a manager is one `whole` tree. */
export function groupsOf({ levels, columns }: Reading): { groups: number[][]; whole?: MappedField } {
  const column = columns.findIndex(({ fields }) => fields.some((field) => PLACES.includes(field)));
  if (column < 0) return { groups: levels };
  const field = columns[column].fields.find((one) => PLACES.includes(one));
  return { groups: [[column]], whole: field === 'category' || field === 'categoryName' ? undefined : field };
}

const refOf = (level: number[]): ColumnRef =>
  level.length === 1 ? level[0] + 1 : level.map((column) => column + 1).join('+');

/** Whether a reference in the settings is to this column. Settings that the page makes name columns by number, and offers by header. */
const isRefTo = ({ columns }: Reading, column: number, ref: ColumnRef | null | undefined): boolean =>
  ref === column + 1 || ref === columns[column].label;

/** Settings that group by these levels. A column that leaves the tree gets the use that it would have had without. */
export function withGroups(reading: Reading, settings: Settings, groups: number[][]): Settings {
  const isGrouped = (ref: ColumnRef | null | undefined): boolean =>
    groups.flat().some((column) => isRefTo(reading, column, ref));
  const others = (refs?: ColumnRef[]): ColumnRef[] | undefined => refs?.filter((ref) => !isGrouped(ref));
  const cleared = FIELDS[reading.kind].filter(
    (field) => PLACES.includes(field) || isGrouped(settings.map?.[field]),
  );
  return {
    levels: groups.map(refOf),
    map: Object.fromEntries(cleared.map((field) => [field, null])),
    measures: others(settings.measures),
    attributes: others(settings.attributes),
    ignored: others(settings.ignored),
  };
}

/** Settings that change one column's use, and hold the other columns to what is shown. */
export function withColumnUse(reading: Reading, settings: Settings, column: number, use: string): Settings {
  const { kind, columns } = reading;
  const isPlace = use === 'level' || PLACES.includes(use as MappedField);
  const map: Settings['map'] = {};
  for (const field of FIELDS[kind]) {
    const now = columns.findIndex(({ fields }) => fields.includes(field));
    if (field === use || (field === 'id' && use === 'code')) map[field] = column + 1;
    else if (now === column || (now >= 0 && isPlace && PLACES.includes(field))) map[field] = null;
    else if (now >= 0) map[field] = now + 1;
  }
  // Codes are the ids, and go with them.
  if (map.code && map.code !== map.id) map.code = null;
  const { groups, whole } = groupsOf(reading);
  const kept = (use === 'level' && !whole ? groups : isPlace ? [] : reading.levels)
    .map((level, at) =>
      use === CODES_OF_LEVEL + at ? [column, level[level.length - 1]] : level.filter((one) => one !== column),
    )
    .filter((level) => level.length > 0);
  const levels = use === 'level' ? [...kept, [column]] : kept;
  const wasPlace = groups.flat().includes(column);
  const changed = (refs: ColumnRef[] = [], its: string): ColumnRef[] => [
    ...refs.filter((ref) => !isRefTo(reading, column, ref)),
    ...(use === its ? [column + 1] : []),
  ];
  const measures = columns.flatMap(({ measure }, at) => (measure === undefined ? [] : at + 1));
  return {
    map,
    ...((isPlace || wasPlace || levels.length > 0) && { levels: levels.map(refOf) }),
    ...(kind !== 'categories' && {
      attributes: changed(settings.attributes, 'attribute'),
      ignored: changed(settings.ignored, ''),
    }),
    ...(kind === 'objects' && {
      ...((use === 'measure' || measures.includes(column + 1)) && { measures: changed(measures, 'measure') }),
      ...(map.id && { noIds: false }),
      ...(measures.includes(column + 1) && {
        units: withUnit(settings, columns[column].measure as string).units,
      }),
    }),
  };
}

/** Settings that give a measure this unit, or leave its unit to the file. */
export function withUnit({ units = [] }: Settings, measure: string, unit?: string): Settings {
  const others = units.filter((text) => !text.startsWith(`${measure}=`));
  return { units: unit === undefined ? others : [...others, `${measure}=${unit}`] };
}
