import { caselessKey, cleanText } from '../../base/ids';
import { quoted } from '../../base/wording';
import { labelOf, type Place } from '../../core/rows/recipe';
import { CategoryFinder } from '../../core/rows/trees/category-finder';
import { hasSureSeparator, isRootMark, splitPath } from '../../core/rows/trees/paths';
import { headingOf, squashed } from '../columns/headings';
import { storedShares } from '../columns/infer-columns';
import { type Detection, mapChoice } from '../columns/mapping';
import { isExportHeader } from '../layout/find-header';
import { type Layout, sampleOf } from '../layout/layout';
import { shareOf } from '../sample';
import { cutOf } from './code-tree';
import { placeByLevels } from './levels';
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
  const paths = shareOf(texts, (text) => finder.atPath(text).length > 0);
  if (names + paths === 0) return;
  const isPaths =
    paths > 0 && texts.some((text) => finder.named(text).length === 0 && finder.atPath(text).length > 0);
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
  const known = new Set(names);
  const endsInAnother = (at: number) => texts[at] === '' || known.has(ends[at]);
  return shareOf([...ends.keys()], endsInAnother) > 0.5 || new Set(texts).size < texts.length * 0.8;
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
    );
  const seemOfParents = !isOfParents && areParentPaths(detection, texts, separator);
  if (seemOfParents)
    decisions.tell('paths', `The paths in the column ${label} lead to each category's parent.`);
  return { by: isOfParents || seemOfParents ? 'parentPath' : 'ownPath', column, separator };
}

/** Whether a `Parent` column holds no id at all, but the names of the file's own categories. */
async function holdsNames(detection: Detection, column: number): Promise<boolean> {
  const { layout, mapping, hints, decisions } = detection;
  const { id, name } = mapping.fields;
  if (name === undefined || isExportHeader(layout.headers)) return false;
  const parents = placeTexts(detection, column).filter(Boolean);
  const parentKeys = new Set(parents.map(hints.keyOf));
  if (columnTexts(layout, id).some((text) => parentKeys.has(hints.keyOf(text)))) return false;
  const known = new Set(columnTexts(layout, name).map(caselessKey));
  if (shareOf(parents, (text) => known.has(caselessKey(text))) < 0.9) return false;
  if ((await storedShares(layout, column, hints)).categories > 0) return false;
  decisions.tell(
    'namesForIds',
    `The column ${quoted(labelOf(layout, column))} holds the names of parents, not their ids, and is read so.`,
  );
  return true;
}

/** How the rows say where their records go. In a stream, a row can't take a level from the row above. */
export async function choosePlace(detection: Detection, isHead: boolean): Promise<Place | undefined> {
  const { fields, levels } = detection.mapping;
  if (fields.category !== undefined) return { by: 'id', column: fields.category };
  if (levels.length > 0) return placeByLevels(detection, isHead);
  if (fields.manager !== undefined) return { by: 'manager', column: fields.manager };
  if (fields.code !== undefined)
    return {
      by: 'code',
      column: fields.code,
      cut: cutOf(columnTexts(detection.layout, fields.code).filter(Boolean)),
    };
  if (fields.categoryName !== undefined) return { by: 'name', column: fields.categoryName };
  if (fields.categoryPath !== undefined)
    return {
      by: 'path',
      column: fields.categoryPath,
      separator: pathSeparator(
        [...new Set(columnTexts(detection.layout, fields.categoryPath))].filter(Boolean),
      ),
    };
  if (fields.path !== undefined) return placeByPaths(detection, fields.path, false);
  const column = fields.parent;
  if (column === undefined) return undefined;
  const part = headingOf(detection.layout.headers[column])?.part;
  if (part === 'path') return placeByPaths(detection, column, true);
  const isByName = part === 'name' || (part === 'bare' && (await holdsNames(detection, column)));
  return { by: isByName ? 'name' : 'id', column };
}
