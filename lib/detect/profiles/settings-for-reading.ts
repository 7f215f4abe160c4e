import { caselessKey } from '../../base/ids';
import { isRefusal } from '../../base/refusal';
import { withoutUndefined } from '../../base/without-undefined';
import { listed, plural, quoted } from '../../base/wording';
import { labelOf } from '../../core/rows/recipe';
import { holdsNumbers } from '../columns/choose-measures';
import { chosenMapping } from '../columns/map-columns';
import {
  columnsOf,
  idField,
  levelRef,
  type Mapping,
  PLACE_FIELDS,
  realColumns,
  refOf,
  usedColumns,
} from '../columns/mapping';
import type { Decisions } from '../decisions';
import type { Layout } from '../layout/layout';
import { levelColumns } from '../pin';
import { hasPlace } from '../sheet/objects-settings';
import { choiceOf } from '../spell-settings';
import type { MappedField, Settings } from '../types';
import { askForLacking, type Lacking, matchColumns } from './match-columns';
import type { SavedReading } from './saved-reading';

// A saved reading becomes settings, which give every column of the file its use. So nothing is left to guess.

/** What a saved reading makes of its columns, which count from 0. */
type Uses = {
  fields: [MappedField, number][];
  levels: number[][];
  measures: number[];
  attributes: number[];
  products: { name: string; factors: number[] }[];
};

function savedUses({ columns, headerRows, settings }: SavedReading): Uses {
  const then = { headers: columns, header: headerRows - 1 };
  const mapping = chosenMapping(then, settings.kind, settings).mapping;
  return {
    fields: Object.entries(mapping.fields) as Uses['fields'],
    levels: levelColumns(mapping),
    measures: mapping.measures.map(({ column }) => column),
    attributes: mapping.attributes.map(({ column }) => column),
    products: (settings.multiply ?? []).map((text) => ({
      name: text.slice(0, text.indexOf('=')),
      factors: columnsOf(then, text.slice(text.indexOf('=') + 1), '*'),
    })),
  };
}

/** Whether a stored reading refers to columns that it has, and gives each field one at most. */
export function isSound(reading: SavedReading): boolean {
  try {
    const { products } = savedUses(reading);
    return (
      products.every(({ factors }) => factors.length === 2) &&
      (reading.problemsColumns ?? reading.columns).length === reading.columns.length
    );
  } catch (error) {
    if (isRefusal(error)) return false;
    throw error;
  }
}

/** The uses that the user's own settings leave standing. */
function notOverruled(
  uses: Uses,
  given: Settings,
  isTaken: (column: number) => boolean,
  isIgnored: (column: number) => boolean,
): Uses {
  const stands = ([field, column]: Uses['fields'][number]): boolean =>
    given.map?.[field] === undefined &&
    !isIgnored(column) &&
    !(PLACE_FIELDS.includes(field) && hasPlace(given)) &&
    !(field === 'id' && given.noIds);
  return {
    fields: uses.fields.filter(stands),
    levels: hasPlace(given) ? [] : uses.levels.filter((level) => !level.some(isIgnored)),
    measures: given.measures ? [] : uses.measures.filter((column) => !isTaken(column)),
    attributes: uses.attributes.filter((column) => !isTaken(column)),
    products: given.multiply ? [] : uses.products.filter(({ factors }) => !factors.some(isIgnored)),
  };
}

function lackingIn(uses: Uses, kind: Mapping['kind'], isThere: (column: number) => boolean): Lacking[] {
  const numbers = [...uses.measures, ...uses.products.flatMap(({ factors }) => factors)];
  // Without a level, the rows would move to the one above it.
  const vital = [
    ...uses.levels.flat(),
    ...uses.fields.flatMap(([field, column]) =>
      field === idField(kind) || PLACE_FIELDS.includes(field) ? column : [],
    ),
  ];
  return [...new Set([...vital, ...uses.fields.map(([, column]) => column), ...numbers, ...uses.attributes])]
    .filter((column) => !isThere(column))
    .map((column) => ({ column, isMeasure: numbers.includes(column), isVital: vital.includes(column) }));
}

function tellAdded(
  layout: Layout,
  added: number[],
  settings: Settings,
  given: Settings,
  decisions: Decisions,
): void {
  if (added.length === 0) return;
  const refs = added.map((column) => refOf(layout, column));
  const names = listed(added.map((column) => quoted(labelOf(layout, column))));
  const isOne = added.length === 1;
  const isNumber = isOne && settings.kind === 'objects' && holdsNumbers(layout, added[0]);
  decisions.tell(
    'newColumn',
    `The ${plural(added.length, 'column')} ${names} ${isOne ? 'is' : 'are'} new, and not read.`,
    [
      ...(settings.kind === 'categories'
        ? []
        : [choiceOf('Keep as text', { attributes: [...(given.attributes ?? []), ...refs] })]),
      ...(isNumber ? [choiceOf('Add it up', { measures: [...(settings.measures ?? []), ...refs] })] : []),
    ],
  );
}

/** The settings that read a file as the saved one was, whatever the order of its columns. `given` overrule them. */
export function settingsForReading(
  layout: Layout,
  reading: SavedReading,
  given: Settings,
  decisions: Decisions,
  whose: string,
): Settings {
  const { kind, encoding, delimiter, sheet, ...saved } = reading.settings;
  const names = (layout.problemsAt !== undefined && reading.problemsColumns) || reading.columns;
  const aside = (given.ignored ?? []).map((ref) => Number(ref) - 1);
  const { places, added } = matchColumns(layout, names, whose, aside);
  const isNamed = (column: number, ref: unknown): boolean =>
    caselessKey(String(ref)) === caselessKey(labelOf({ headers: names }, column));
  const goneWithout = [...places.keys()].filter(
    (column) => places[column] < 0 && given.ignored?.some((ref) => isNamed(column, ref)),
  );
  const ignored = given.ignored?.filter((ref) => !goneWithout.some((column) => isNamed(column, ref)));
  const chosen = chosenMapping(layout, kind, { ...given, ignored }).mapping;
  // A level or a manager may be an attribute as well.
  const taken = usedColumns({
    ...chosen,
    levels: [],
    codes: [],
    fields: { id: chosen.fields.id, name: chosen.fields.name },
  });
  const uses = notOverruled(
    savedUses(reading),
    given,
    (column) => taken.has(places[column]) || goneWithout.includes(column),
    (column) => chosen.ignored.includes(places[column]) || goneWithout.includes(column),
  );

  const isThere = (column: number): boolean => places[column] >= 0;
  const lacking = lackingIn(uses, kind, isThere);
  askForLacking({ layout, given, decisions, whose }, names, lacking, added);
  const ref = (column: number) => refOf(layout, places[column]);
  const settings: Settings = {
    ...saved,
    ...withoutUndefined(given),
    kind,
    noIds: given.map?.id ? false : (given.noIds ?? saved.noIds),
    map: {
      ...Object.fromEntries(
        uses.fields.flatMap(([field, column]) => (isThere(column) ? [[field, ref(column)]] : [])),
      ),
      ...given.map,
    },
    levels:
      given.levels ??
      uses.levels
        .filter((level) => level.every(isThere))
        .map((level) =>
          levelRef(
            layout,
            level.map((column) => places[column]),
          ),
        ),
    measures: given.measures ?? uses.measures.filter(isThere).map(ref),
    attributes: [...uses.attributes.filter(isThere).map(ref), ...(given.attributes ?? [])],
    multiply:
      given.multiply ??
      uses.products.flatMap(({ name, factors }) =>
        factors.every(isThere) ? `${name}=${factors.map(ref).join('*')}` : [],
      ),
    ignored: [],
  };
  const used = usedColumns(chosenMapping(layout, kind, settings).mapping);
  const unread = realColumns(layout).filter((column) => !used.has(column));
  if (lacking.length === 0)
    tellAdded(
      layout,
      added.filter((column) => unread.includes(column) && !chosen.ignored.includes(column)),
      settings,
      given,
      decisions,
    );
  return { ...settings, ignored: unread.map((column) => refOf(layout, column)) };
}
