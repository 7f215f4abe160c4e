import { caselessKey, cleanText } from '../../base/ids';
import { quoted } from '../../base/wording';
import { labelOf, type Place } from '../../core/rows/recipe';
import { CategoryFinder } from '../../core/rows/trees/category-finder';
import { hasSureSeparator, isRootMark, splitList, splitPath } from '../../core/rows/trees/paths';
import { headingOf, squashed } from '../columns/headings';
import { storedShares } from '../columns/infer-columns';
import { type Detection, mapChoice } from '../columns/mapping';
import { isExportHeader } from '../layout/find-header';
import { type Layout, sampleOf } from '../layout/layout';
import { shareOf } from '../sample';
import { choiceOf } from '../spell-settings';
import { cutOf } from './code-tree';
import { depthsIn } from './find-depths';
import { givenOnce, tellFillDown } from './given-once';
import { placeByLevels } from './levels';
import { LIST_MARK, listMarkOf } from './path-lists';
import { pathSeparator } from './path-separator';

/** Each data row's text, or '' for each where there is no such column. */
function columnTexts({ table, rows }: Layout, column: number | undefined): string[] {
  return rows.map((row) => (column === undefined ? '' : cleanText(table.text(row, column))));
}

function placeTexts({ layout, settings }: Detection, column: number): string[] {
  return columnTexts(layout, column).map((text) => (isRootMark(text, settings) ? '' : text));
}

/** A column that should hold ids, and holds none, may hold names or paths. */
export async function noticeNamesForIds({
  layout,
  mapping,
  settings,
  hints,
  decisions,
}: Detection): Promise<void> {
  const { fields } = mapping;
  const column = fields.category;
  if (column === undefined || settings.map?.category !== undefined) return;
  const texts = sampleOf(layout, column, 100);
  if (settings.createCategories && texts.some((text) => text.includes(' > '))) {
    delete fields.category;
    fields.categoryPath = column;
    return;
  }
  if (
    !texts.some((text) => /\p{L}/u.test(text)) ||
    (await storedShares(layout, column, hints)).categories > 0
  )
    return;
  const finder = new CategoryFinder(await hints.categories(), hints.keyOf);
  const names = shareOf(texts, (text) => finder.named(text).length > 0);
  const isPath = (text: string): boolean =>
    [text, ...text.split(LIST_MARK)].some((one) => finder.atPath(one).length > 0);
  const paths = shareOf(texts, isPath);
  if (names + paths === 0) return;
  const isPaths = paths > 0 && texts.some((text) => finder.named(text).length === 0 && isPath(text));
  const field = isPaths && paths >= names ? 'categoryPath' : 'categoryName';
  const what = field === 'categoryPath' ? 'paths' : 'names';
  const header = layout.headers[column];
  const label = quoted(labelOf(layout, column));
  // `Department` may be either, but `category` and `department id` promise ids.
  const isOpen = headingOf(header)?.part === 'bare' && squashed(header) !== 'category';
  if (isOpen || (isPaths && texts.some(hasSureSeparator))) {
    delete fields.category;
    fields[field] = column;
    decisions.tell(
      'namesForIds',
      `The column ${label} holds the ${what} of categories, not their ids, and is read so.`,
      [mapChoice(layout, 'Read them as ids', { [field]: null, category: column })],
    );
  } else
    decisions.offer(
      'namesForIds',
      `The column ${label} seems to hold the ${what} of categories, not their ids.`,
      [mapChoice(layout, `Read them as ${what}`, { category: null, [field]: column })],
    );
}

/** Whether the paths stop short of each row's own name, as in `Tools` at `Garden`. */
function areParentPaths(
  { layout, mapping: { fields } }: Detection,
  texts: string[],
  separator: string,
): boolean {
  if (fields.name === undefined) return false;
  const [names, ids] = [fields.name, fields.id].map((column) => columnTexts(layout, column).map(caselessKey));
  const ends = texts.map((text) => caselessKey(splitPath(text, separator).at(-1) ?? ''));
  if (shareOf([...ends.keys()], (at) => ends[at] === names[at] || ends[at] === ids[at]) >= 0.5) return false;
  const known = new Set([...names, ...ids]);
  const endsInAnother = (at: number) => texts[at] === '' || known.has(ends[at]);
  return shareOf([...ends.keys()], endsInAnother) > 0.5 || new Set(texts).size < texts.length * 0.8;
}

function tellLists(
  { layout, decisions }: Detection,
  column: number,
  mark: string,
  outcome: string,
  isDoubt = false,
): void {
  const { table, rows } = layout;
  const listing = rows.filter((row) => splitList(table.text(row, column), mark).length > 1);
  decisions[isDoubt ? 'offer' : 'tell'](
    'pathLists',
    `Cells such as ${quoted(table.text(listing[0], column))} list several paths. ${outcome}`,
    [choiceOf('Each cell is one path', { asWritten: true })],
    listing.map((row) => table.lines[row]),
  );
}

/** An object's category by its name or its path. */
async function placeByText(detection: Detection, by: 'name' | 'path', column: number): Promise<Place> {
  const { layout, settings, hints } = detection;
  const texts = [...new Set(columnTexts(layout, column))].filter(Boolean);
  const separator = by === 'path' ? pathSeparator(texts) : undefined;
  const mayList = !settings.asWritten && texts.some((text) => LIST_MARK.test(text));
  const listMark = mayList
    ? listMarkOf(texts, separator ?? '', new CategoryFinder(await hints.categories(), hints.keyOf))
    : undefined;
  const outcome = settings.createCategories
    ? 'The object goes to the end of the first.'
    : 'Where they lie on one path, the object goes to its end.';
  if (listMark) tellLists(detection, column, listMark, outcome, settings.createCategories);
  return { by, column, separator, listMark };
}

function placeByPaths(detection: Detection, column: number, isOfParents: boolean): Place {
  const { layout, decisions } = detection;
  const texts = placeTexts(detection, column);
  const separator =
    layout.isIdAndPath && !texts.some(hasSureSeparator) ? '' : pathSeparator(texts.filter(Boolean));
  const label = quoted(labelOf(layout, column));
  if (separator)
    decisions.tell(
      'paths',
      `The column ${label} is read as paths, with ${quoted(separator.trim())} between the levels.`,
      detection.mapping.fields.id === undefined
        ? []
        : [mapChoice(layout, 'Read them as names', { path: null, parent: null, name: column })],
    );
  const seemOfParents = !isOfParents && areParentPaths(detection, texts, separator);
  if (seemOfParents)
    decisions.tell('paths', `The paths in the column ${label} lead to each category's parent.`);
  if (isOfParents || seemOfParents) {
    const { id, name } = detection.mapping.fields;
    const ends = texts.flatMap((text) => splitPath(text, separator).slice(-1)).map(caselessKey);
    const [ofIds, ofNames] = [id, name].map((one) => {
      const known = new Set(columnTexts(layout, one).map(caselessKey));
      return shareOf(ends, (end) => known.has(end));
    });
    return { by: 'parentPath', column, separator, hasIds: ofIds > ofNames || undefined };
  }
  const listMark =
    detection.mapping.fields.id === undefined && !detection.settings.asWritten
      ? listMarkOf([...new Set(texts)], separator)
      : undefined;
  if (listMark) tellLists(detection, column, listMark, 'Each is a category.');
  return { by: 'ownPath', column, separator, listMark };
}

/** Whether a `Parent` column holds no id at all, but the names of categories in the file or in the store. */
async function holdsNames(detection: Detection, column: number): Promise<boolean> {
  const { layout, mapping, hints, decisions } = detection;
  const { id, name } = mapping.fields;
  if (isExportHeader(layout.headers)) return false;
  const parents = placeTexts(detection, column).filter(Boolean);
  const parentKeys = new Set(parents.map(hints.keyOf));
  if (
    !parents.some((text) => /\p{L}/u.test(text)) ||
    columnTexts(layout, id).some((text) => parentKeys.has(hints.keyOf(text)))
  )
    return false;
  if ((await storedShares(layout, column, hints)).categories > 0) return false;
  const own = columnTexts(layout, name).map((text, at) => ({ id: `\0${at}`, parent: null, name: text }));
  const finder = new CategoryFinder([...own, ...(await hints.categories())], hints.keyOf);
  if (shareOf(parents, (text) => finder.knows(text)) < 0.5) return false;
  decisions.tell(
    'namesForIds',
    `The column ${quoted(labelOf(layout, column))} holds the names of parents, not their ids, and is read so.`,
  );
  return true;
}

/** Whether parents that are no row's id or name are paths of those, as `Furniture / Chairs` is. */
function holdsPaths(detection: Detection, column: number): boolean {
  const { layout, mapping } = detection;
  const { id, name } = mapping.fields;
  if (isExportHeader(layout.headers)) return false;
  const known = new Set([id, name].flatMap((one) => columnTexts(layout, one)).map(caselessKey));
  const parents = [...new Set(placeTexts(detection, column))].filter(Boolean);
  const others = parents.filter((text) => !known.has(caselessKey(text)));
  const separator = others.length > 0 ? pathSeparator(parents) : '';
  return (
    separator !== '' &&
    shareOf(others, (text) => splitPath(text, separator).every((part) => known.has(caselessKey(part)))) >= 0.5
  );
}

async function placeOf(detection: Detection, isHead: boolean): Promise<Place | undefined> {
  const { layout, mapping } = detection;
  const { fields, levels } = mapping;
  if (fields.category !== undefined) return { by: 'id', column: fields.category };
  if (levels.length > 0) return placeByLevels(detection, isHead);
  if (fields.manager !== undefined) return { by: 'manager', column: fields.manager };
  if (fields.depth !== undefined) return depthsIn(layout, fields.depth);
  if (fields.code !== undefined)
    return { by: 'code', column: fields.code, cut: cutOf(columnTexts(layout, fields.code).filter(Boolean)) };
  if (fields.categoryName !== undefined) return placeByText(detection, 'name', fields.categoryName);
  if (fields.categoryPath !== undefined) return placeByText(detection, 'path', fields.categoryPath);
  if (fields.path !== undefined) return placeByPaths(detection, fields.path, false);
  const column = fields.parent;
  if (column === undefined) return undefined;
  const part = headingOf(layout.headers[column])?.part;
  const mayBeWords = part === 'bare' || part === 'name' || (part === undefined && layout.header >= 0);
  if (part === 'path' || (mayBeWords && holdsPaths(detection, column)))
    return placeByPaths(detection, column, true);
  const isByName = part === 'name' || (mayBeWords && (await holdsNames(detection, column)));
  return { by: isByName ? 'name' : 'id', column };
}

/** How the rows say where their records go. In a stream, a row can't take a level from the row above. */
export async function choosePlace(detection: Detection, isHead: boolean): Promise<Place | undefined> {
  const { layout, mapping, settings } = detection;
  const place = await placeOf(detection, isHead);
  if (isHead || !place) return place;
  if (place.by === 'levels') {
    const isOffered = settings.fillDown === undefined && !place.skipsBlanks;
    if (place.fillsDown || isOffered) tellFillDown(detection, place.columns[0], place.fillsDown);
    return place;
  }
  if (mapping.kind === 'categories' || (place.by !== 'id' && place.by !== 'name' && place.by !== 'path'))
    return place;
  const found = settings.fillDown === undefined ? givenOnce(layout, place.column) : undefined;
  const fillsDown = settings.fillDown ?? found === 'sure';
  if (fillsDown || found) tellFillDown(detection, place.column, fillsDown);
  return fillsDown ? { ...place, fillsDown } : place;
}

/** Whether the only way up ends in a category that is its own parent, as some systems write the head of a tree. */
export function isSelfRoot(
  { layout, mapping, settings, hints, decisions }: Detection,
  place?: Place,
): true | undefined {
  const { table, rows } = layout;
  const { id } = mapping.fields;
  if (mapping.kind !== 'categories' || place?.by !== 'id' || id === undefined || settings.asWritten)
    return undefined;
  const keyAt = (row: number, column: number): string => hints.keyOf(table.text(row, column));
  if (
    rows.some(
      (row) => table.cell(row, place.column) === '' || isRootMark(table.text(row, place.column), settings),
    )
  )
    return undefined;
  const heads = rows.filter((row) => keyAt(row, id) === keyAt(row, place.column));
  const keys = new Set(heads.map((row) => keyAt(row, id)));
  if (!rows.some((row) => keys.has(keyAt(row, place.column)) && !keys.has(keyAt(row, id)))) return undefined;
  decisions.tell(
    'rootMarker',
    `${quoted(table.text(heads[0], id))} is its own parent, and the file has no other root, so it is read as a root.`,
    [choiceOf('Take it as written', { asWritten: true })],
    heads.map((row) => table.lines[row]),
  );
  return true;
}
