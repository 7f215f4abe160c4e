import { withoutUndefined } from '../../base/without-undefined';
import { counted, listed, quoted } from '../../base/wording';
import { isAmong } from '../../core/model/records';
import { labelOf } from '../../core/rows/recipe';
import { type Mapping, mapChoice, PLACE_FIELDS, refOf, treeColumns } from '../columns/mapping';
import { isObjectsExport } from '../layout/find-header';
import { choiceOf } from '../spell-settings';
import type { Settings } from '../types';
import { choosePlaceholders } from './amounts/placeholders';
import { choosePicture } from './choose-picture';
import { chooseName, chooseProducts, chooseSheetAttributes, chooseSheetMeasures } from './choose-uses';
import type { Sheet } from './read-sheet';
import { type Sketch, varietyOf } from './sketch';
import { chooseTree } from './trees/choose-tree';
import { insteadOfOthers } from './trees/tree-choices';

export const hasPlace = ({ levels, map }: Settings): boolean =>
  levels !== undefined || PLACE_FIELDS.some((field) => map?.[field]);

function tellIds(sheet: Sheet, given: Settings): void {
  const { layout, ids, unfit, decisions } = sheet;
  if (unfit)
    decisions.offer(
      'unfitIds',
      `${quoted(labelOf(layout, unfit.column))} is not taken for the id, since it is blank or repeats in ${counted(unfit.lines.length, 'row')}.`,
      [mapChoice(layout, 'It is the id: skip those rows', { id: unfit.column })],
      unfit.lines,
    );
  if (!ids && !given.noIds && given.replace === undefined && !given.append)
    decisions.tell(
      'ids',
      'No column identifies the rows, so each row is an object of its own, equal ones too.',
      sheet.free
        .filter((one) => varietyOf(one) > 0.5 && (one.shape === 'code' || one.shape === 'text'))
        .slice(0, 3)
        .map(({ column }) => mapChoice(layout, `${labelOf(layout, column)} is the id`, { id: column })),
    );
  if (ids?.continued && given.addUp === undefined)
    decisions.tell(
      'addUp',
      `A row that repeats the ${quoted(labelOf(layout, ids.sketch.column))} above it has no ${quoted(labelOf(layout, ids.continued.column))}, so the two are added up.`,
      [choiceOf('Take them as conflicts', { addUp: false })],
    );
}

/** The settings of a sheet of objects: its ids, its tree, and a use for every other column. `chosen` is what the user gave, and `filledDown` a column of labels that are given once. */
export async function forObjects(
  sheet: Sheet,
  chosen: Mapping,
  given: Settings,
  filledDown?: number,
): Promise<Settings> {
  const { layout, hints, decisions, depths } = sheet;
  const ref = ({ column }: Sketch) => refOf(layout, column);
  const trees = await chooseTree(sheet, !hasPlace(given));
  const tree = trees.chosen;
  const told = hasPlace(given)
    ? 'The tree is as you chose it.'
    : tree
      ? `The tree is taken from: ${tree.label}.`
      : 'No column gives a tree.';
  decisions.tell(
    'tree',
    told,
    trees.all
      .filter(({ columns }) => columns.join() !== (tree?.columns ?? treeColumns(chosen)).join())
      .map(insteadOfOthers),
  );
  const isByDepth = (tree?.settings.map ?? given.map)?.depth != null && depths !== undefined;
  const outlined = isByDepth && depths.from !== 'number' ? sheet.sketches[depths.column] : undefined;
  // In an outline a row is known by its path, and its name alone may repeat.
  const ids = outlined && sheet.ids?.sketch === outlined && outlined.shape === 'text' ? undefined : sheet.ids;
  if (!isByDepth) tellIds(sheet, given);

  let rest = sheet.free.filter((one) => one !== ids?.sketch && !tree?.columns.includes(one.column));
  const nameable = rest.filter(
    (one) => !isAmong(one.header, [...hints.attributes, ...hints.measures]) && one !== sheet.managers?.sketch,
  );
  let names =
    isObjectsExport(layout.headers) && rest.includes(sheet.sketches[1])
      ? sheet.sketches[1]
      : (ids?.continued ?? chooseName(nameable, sheet));
  // Ids that are names are the names too.
  if (
    ids?.sketch.shape === 'text' &&
    !ids.continued &&
    chooseName([ids.sketch, ...(names ? [names] : [])]) === ids.sketch &&
    ids.sketch.values.some((id) => id.includes(' '))
  )
    names = ids.sketch;
  if (outlined && outlined !== ids?.sketch) names = outlined;
  if (given.map?.name !== undefined) names = undefined;
  rest = rest.filter((one) => one !== names);
  const measures = given.measures
    ? []
    : chooseSheetMeasures(
        sheet,
        rest.filter((one) => one !== sheet.managers?.sketch),
      );
  rest = rest.filter((one) => !measures.includes(one));
  const attributes = chooseSheetAttributes(sheet, rest, chosen.attributes.length);
  const picture = given.map?.picture === undefined ? choosePicture(sheet, attributes) : undefined;
  const multiply = given.multiply ?? chooseProducts(sheet, sheet.sketches);
  const placeholders =
    given.placeholders ??
    (given.asWritten
      ? undefined
      : choosePlaceholders(
          layout,
          [...chosen.measures, ...measures].map(({ column }) => column),
          decisions,
        ));
  const labels = (sketches: { column: number }[]): string =>
    listed(
      sketches.map(({ column }) => quoted(labelOf(layout, column))),
      12,
    ) || 'nothing';
  if (!given.measures)
    decisions.tell(
      'uses',
      `Added up: ${labels(measures)}. Kept as text: ${labels([...chosen.attributes, ...attributes])}.`,
    );

  return {
    createCategories: hints.counts.categories === 0,
    fillDown: filledDown !== undefined && (tree?.columns ?? treeColumns(chosen)).includes(filledDown),
    addUp: ids?.continued !== undefined,
    ...withoutUndefined(given),
    levels: given.levels ?? tree?.settings.levels ?? [],
    rootMarker: given.rootMarker ?? tree?.settings.rootMarker,
    kind: 'objects',
    noIds: !ids && !(isByDepth && (names || given.map?.name)),
    map: {
      name: names ? ref(names) : null,
      ...given.map,
      ...(picture && { picture: ref(picture) }),
      ...tree?.settings.map,
      id: ids ? ref(ids.sketch) : isByDepth ? null : undefined,
    },
    measures: given.measures ?? measures.map(ref),
    multiply,
    placeholders,
    attributes: [...(given.attributes ?? []), ...attributes.map(ref)],
    ignored: [...(given.ignored ?? []), ...rest.filter((one) => !attributes.includes(one)).map(ref)],
  };
}
