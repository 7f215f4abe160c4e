import { Refusal } from '../../base/refusal';
import { listed, quoted } from '../../base/wording';
import { labelOf } from '../../core/rows/recipe';
import type { Kind } from '../../core/rows/rows';
import type { Decisions } from '../decisions';
import type { Layout } from '../layout/layout';
import { choiceOf } from '../spell-settings';
import { depthsIn } from '../trees/find-depths';
import { inferTree } from '../trees/infer-tree';
import { FIELDS, type MappedField, type Settings, type StoreHints } from '../types';
import { attributeColumns, withOwnNames } from './choose-attributes';
import { chooseMeasures } from './choose-measures';
import { inferColumns } from './infer-columns';
import {
  columnOf,
  columnsOf,
  describeColumn,
  type Headed,
  idField,
  type Mapping,
  mapChoice,
  mapsPlace,
  PLACE_FIELDS,
  realColumns,
  spacesChoice,
  usedColumns,
} from './mapping';
import { isFieldOf, matchHeaders, type Purpose, purposeOf } from './match-headers';
import { placeColumns, unnamedLevels } from './place-columns';

const MOST_CHOICES = 30;
const PURPOSES: Purpose[] = ['id', 'place', 'name'];

/** The columns that the user named, and the purposes that this leaves to detection. */
export function chosenMapping(
  layout: Headed,
  kind: Kind,
  settings: Settings,
): { mapping: Mapping; open: Purpose[] } {
  const columns = (refs: Settings['levels'] = []) => [...new Set(refs.map((ref) => columnOf(layout, ref)))];
  const named = (refs: Settings['measures']) => columns(refs).map((column) => ({ name: '', column }));
  const pairs = new Map(
    (settings.levels ?? []).map(
      (ref) => columnsOf(layout, ref, '+').reverse() as [number, number | undefined],
    ),
  );
  const mapping: Mapping = {
    kind,
    fields: {},
    levels: [...pairs.keys()],
    codes: [...pairs.values()],
    measures: kind === 'objects' ? named(settings.measures) : [],
    attributes: kind === 'categories' ? [] : named(settings.attributes),
    ignored: columns(settings.ignored),
  };
  const closed = new Set<Purpose>(mapping.levels.length > 0 ? ['place'] : []);
  for (const [name, ref] of Object.entries(settings.map ?? {})) {
    if (ref === undefined) continue;
    const field = purposeOf(name as MappedField) === 'id' ? idField(kind) : name;
    if (!isFieldOf(kind, field)) {
      if (ref === null) continue;
      throw new Refusal(
        'unknownField',
        `A file of ${kind} has no field ${quoted(name)}. It has ${listed(FIELDS[kind])}.`,
      );
    }
    if (ref !== null) mapping.fields[field] = columnOf(layout, ref);
    if (field === 'picture') continue;
    if (ref !== null || purposeOf(field) !== 'place') closed.add(purposeOf(field));
  }
  // The codes are the ids.
  const { code, id } = mapping.fields;
  if (code !== undefined && id !== undefined && id !== code)
    throw new Refusal('conflictingFields', 'The codes are the ids, so code and id must be one column.');
  if (code !== undefined) {
    mapping.fields.id = code;
    closed.add('id');
  }
  const places = PLACE_FIELDS.filter((field) => mapping.fields[field] !== undefined);
  if (places.length + Math.min(1, mapping.levels.length) > 1) {
    const given = listed([...places, ...(mapping.levels.length > 0 ? ['levels'] : [])]);
    throw new Refusal(
      'conflictingFields',
      `${given} each say where a row belongs. Give a column to only one of them.`,
    );
  }
  if (settings.noIds && kind === 'objects') closed.delete('id');
  return { mapping, open: PURPOSES.filter((purpose) => !closed.has(purpose)) };
}

/** Asks which column holds a field that can't be done without. */
export function askForColumn(
  layout: Layout,
  mapping: Mapping,
  field: MappedField,
  decisions: Decisions,
): void {
  const used = usedColumns(mapping);
  const all = realColumns(layout);
  const free = all.filter(
    (column) => !used.has(column) || mapping.measures.some((measure) => measure.column === column),
  );
  const columns = (field === 'id' || free.length === 0 ? all : free).slice(0, MOST_CHOICES);
  const choices = columns.map((column) =>
    mapChoice(layout, describeColumn(layout, column), { [field]: column }),
  );
  if (mapping.kind === 'objects' && field === 'id')
    choices.push(choiceOf('The rows have no ids', { noIds: true }));
  if (layout.header >= 0 && Object.keys(mapping.fields).length === 0)
    choices.push(choiceOf('The first row is data, not a header', { headerLine: 0 }));
  choices.push(...spacesChoice(layout));
  const labels = all.map((column) => quoted(labelOf(layout, column)));
  const has = all.length === 1 ? 'only one column' : `the columns ${listed(labels, MOST_CHOICES)}`;
  decisions.ask(
    'missingColumn',
    `No column is known to hold the ${field}: the file has ${has}. Which one is it?`,
    choices,
  );
}

function missingFields({ kind, fields, levels }: Mapping, settings: Settings): MappedField[] {
  const hasPlace = mapsPlace({ fields, levels });
  const makesIds =
    (fields.depth !== undefined && fields.name !== undefined) ||
    (kind === 'categories'
      ? levels.length > 0 || fields.path !== undefined
      : kind === 'objects' && settings.noIds);
  const missing: MappedField[] = fields[idField(kind)] === undefined && !makesIds ? [idField(kind)] : [];
  return kind === 'assignments' && !hasPlace ? [...missing, 'category'] : missing;
}

/** Gives the columns their meaning. A tree with unnamed columns for its levels also widens the layout. */
export async function mapColumns(
  given: Layout,
  kind: Kind,
  settings: Settings,
  hints: StoreHints,
  decisions: Decisions,
): Promise<{ layout: Layout; mapping: Mapping }> {
  const mayBeLevels = kind === 'categories' && !given.isIdAndPath && settings.levels?.length !== 0;
  const ragged = mayBeLevels ? unnamedLevels(given) : undefined;
  const layout = ragged?.layout ?? given;
  const { mapping, open } = chosenMapping(layout, kind, settings);
  if (ragged && open.includes('place'))
    mapping.levels = ragged.levels.filter((column) => !usedColumns(mapping).has(column));

  if (layout.header >= 0)
    matchHeaders(layout, mapping, open, hints, decisions, settings.levels === undefined);
  else placeColumns(layout, mapping, open);
  const detection = { layout, mapping, settings, hints, decisions };
  if (kind !== 'categories') await inferColumns(detection, open);
  else if (!decisions.isBlocked) await inferTree(detection, open);
  const declined = PLACE_FIELDS.filter((field) => settings.map?.[field] === null);
  for (const field of declined) delete mapping.fields[field];
  // The column that shows the depths by its indents has the names too.
  if (
    open.includes('name') &&
    mapping.fields.depth !== undefined &&
    mapping.fields.depth !== mapping.fields.id &&
    depthsIn(layout, mapping.fields.depth).from !== 'number'
  )
    mapping.fields.name ??= mapping.fields.depth;
  if (kind !== 'categories') mapping.attributes = attributeColumns(layout, mapping, hints);
  if (kind === 'objects') {
    const chosen = settings.measures && mapping.measures.map(({ column }) => column);
    mapping.measures = chooseMeasures(layout, mapping, chosen, hints, decisions);
    if (settings.noIds) delete mapping.fields.id;
  }
  mapping.attributes = withOwnNames(mapping);
  if (!decisions.isBlocked)
    for (const field of missingFields(mapping, settings)) askForColumn(layout, mapping, field, decisions);
  return { layout, mapping };
}
