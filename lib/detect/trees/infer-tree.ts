import { caselessKey } from '../../base/ids';
import { quoted } from '../../base/wording';
import { labelOf } from '../../core/rows/recipe';
import { hasSureSeparator, splitPath } from '../../core/rows/trees/paths';
import { inferStoredPlace, storedShares } from '../columns/infer-columns';
import { type Detection, mapChoice, realColumns } from '../columns/mapping';
import type { Purpose } from '../columns/match-headers';
import { topOf } from '../columns/place-columns';
import { isExportHeader } from '../layout/find-header';
import type { Layout } from '../layout/layout';
import { shareOf } from '../sample';
import { indexColumn } from '../sheet/find-ids';
import { coverageOf, type Sketch, sampleRows, sketchColumns } from '../sheet/sketch';
import { findManagers } from '../sheet/trees/find-managers';
import { DEPTH_SOURCES, findDepths } from './find-depths';
import { arePaths, pathSeparator } from './path-separator';

// A list of categories whose header names no parents may still hold a tree, and must not come out flat.

const OTHER_LINK =
  /replac|success|predec|supersed|relat|see.?also|alias|merge|dupli|next|prev|old|new|nachf|vorg[aä]/i;

const labelIn = (layout: Layout, column: number): string => quoted(labelOf(layout, column));

/** Whether some of the names are paths that lead through other rows, as `Vehicles:Fuel` beside `Vehicles`. */
function namesArePaths(texts: string[]): boolean {
  if (shareOf(texts, (text) => text.includes(' > ')) >= 0.5) return true;
  const separator = pathSeparator(texts);
  const paths = texts.map((text) => splitPath(text, separator));
  const all = new Set(paths.map((parts) => caselessKey(parts.join('\0'))));
  const nested = paths.filter((parts) => parts.length > 1);
  const led = nested.filter((parts) => all.has(caselessKey(parts.slice(0, -1).join('\0')))).length;
  // `Sale: spring` beside `Sale` is a name, and so is `Node.js` beside `Node`.
  const isProse = separator === '.' || (separator === ':' && texts.some((text) => text.includes(': ')));
  return (
    led >= nested.length * 0.9 &&
    (led >= 2 ? !isProse || led * 2 >= texts.length : led * 3 >= texts.length && !isProse)
  );
}

function inferPaths({ layout, mapping: { fields }, decisions }: Detection, open: Purpose[]): boolean {
  const free = realColumns(layout).filter((column) => column !== fields.id && column !== fields.name);
  const named = [fields.id, fields.name, ...free].filter((column) => column !== undefined);
  const column = named
    .slice(0, 12)
    .find((one) => (one === fields.id ? arePaths : namesArePaths)(topOf(layout, one)));
  if (column === undefined) return false;
  if (column === fields.id && fields.name !== undefined && !topOf(layout, column).some(hasSureSeparator)) {
    // With names and no parents the file may only be meant to rename.
    decisions.offer(
      'idsArePaths',
      `The ids in ${labelIn(layout, column)} look like paths. Should they place the categories?`,
      [mapChoice(layout, 'Read the ids as paths', { id: column, path: column })],
    );
    return false;
  }
  fields.path = column;
  if (fields.id === column && open.includes('id')) delete fields.id;
  if (fields.name === column && open.includes('name')) delete fields.name;
  return true;
}

/** `single` is the one column of a list, which was taken for its paths. */
function inferDepths(
  { layout, mapping: { fields }, decisions }: Detection,
  open: Purpose[],
  single?: number,
): boolean {
  const texts = realColumns(layout).filter((column) => column !== fields.id);
  const label = fields.name ?? single ?? fields.id;
  const found = findDepths(layout, [...new Set([label ?? [], texts, fields.id ?? []].flat())], label, true);
  if (!found) return false;
  const { column, from } = found.place;
  const source = `${DEPTH_SOURCES[from]} ${labelIn(layout, column)}`;
  const named =
    from !== 'number' && fields.name === undefined && open.includes('name') && column !== fields.id;
  if (!found.isSure) {
    const choice = mapChoice(layout, 'Read them as a tree', {
      depth: column,
      ...(named && { name: column }),
    });
    decisions.offer('depth', `The categories are read as a flat list, but ${source} may be their levels.`, [
      choice,
    ]);
    return false;
  }
  delete fields.path;
  fields.depth = column;
  if (named) fields.name = column;
  // Names repeat below different parents, so their paths are the better ids.
  if (
    column === fields.id &&
    fields.name === undefined &&
    open.includes('id') &&
    open.includes('name') &&
    !topOf(layout, column).every((text) => /\d/.test(text))
  ) {
    fields.name = column;
    delete fields.id;
  }
  decisions.tell(
    'depth',
    `The tree is taken from ${source}: each row stands below the last one that is less deep.`,
    [mapChoice(layout, 'Read them as a flat list', { depth: null })],
  );
  return true;
}

/** Whether the column that the header names as the parent holds no id or name of any category. */
async function refersToNothing(
  { layout, mapping: { fields }, hints }: Detection,
  column: number,
): Promise<boolean> {
  const own = new Set(
    [fields.id, fields.name].flatMap((one) => (one === undefined ? [] : topOf(layout, one))).map(caselessKey),
  );
  const parents = topOf(layout, column);
  if (isExportHeader(layout.headers) || parents.some((text) => own.has(caselessKey(text)))) return false;
  return (await storedShares(layout, column, hints)).categories === 0;
}

/** A column whose values are the file's own ids or names holds the parents, whatever it is called. */
async function inferParents(detection: Detection): Promise<void> {
  const { layout, mapping, hints, decisions } = detection;
  const { fields, ignored } = mapping;
  const id = fields.id ?? fields.name;
  if (id === undefined || realColumns(layout).length < 2) return;
  const sketches = sketchColumns(layout, sampleRows(layout, layout.rows));
  const others = sketches.filter(
    ({ column }) => ![fields.id, fields.name, fields.parent, ...ignored].includes(column),
  );
  const referringTo = (column: number): Sketch | undefined =>
    findManagers(
      layout,
      others,
      { sketch: sketches[column], index: indexColumn(layout, column, hints).index },
      undefined,
      0,
    )?.sketch;
  const byId = referringTo(id);
  const found = byId ?? (fields.name === undefined ? undefined : referringTo(fields.name));
  if (!found) return fields.parent === undefined ? inferStoredPlace(detection, 'parent') : undefined;
  const { column, header } = found;
  const evidence = `The column ${labelIn(layout, column)} holds the ${byId ? 'ids' : 'names'} of other rows`;
  if (coverageOf(found) < 0.4 || OTHER_LINK.test(header)) {
    decisions.offer('parents', `${evidence}, and is not used. Are those their parents?`, [
      mapChoice(layout, 'Read them as parents', { parent: column }),
    ]);
    return;
  }
  const choice =
    fields.parent === undefined
      ? mapChoice(layout, 'Read them as a flat list', { parent: null })
      : mapChoice(layout, `The parents are in ${labelIn(layout, fields.parent)}`, { parent: fields.parent });
  decisions.offer('parents', `${evidence}, and is read as their parents.`, [choice]);
  fields.parent = column;
}

/** Fills from the cells what the header of a categories file leaves open. */
export async function inferTree(detection: Detection, open: Purpose[]): Promise<void> {
  const { layout, mapping, settings, decisions } = detection;
  const { fields, levels } = mapping;
  const { map = {} } = settings;
  if (open.includes('place') && levels.length === 0) {
    const isList = fields.path !== undefined && realColumns(layout).length === 1;
    const lacksPlace = fields.parent === undefined && fields.path === undefined;
    const isFound =
      (lacksPlace && layout.header >= 0 && map.path !== null && inferPaths(detection, open)) ||
      ((lacksPlace || isList) &&
        map.depth !== null &&
        inferDepths(detection, open, isList ? fields.path : undefined));
    const isOpen = fields.parent === undefined ? lacksPlace : await refersToNothing(detection, fields.parent);
    if (!isFound && isOpen && layout.header >= 0 && map.parent !== null) await inferParents(detection);
  }
  if (
    open.includes('id') &&
    fields.id === undefined &&
    fields.name !== undefined &&
    fields.parent !== undefined
  ) {
    fields.id = fields.name;
    decisions.tell(
      'ids',
      `The file has no ids, so the names in ${labelIn(layout, fields.name)} serve as ids.`,
    );
  }
}
