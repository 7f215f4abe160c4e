import { caselessKey, cleanText } from '../../base/ids';
import { quoted } from '../../base/wording';
import { CategoryFinder, lookUpIn, type Unresolved } from '../../core/rows/category-finder';
import type { Rows } from '../../core/rows/rows';
import { treeFromPaths } from '../../core/rows/tree-from-paths';
import { headingOf, squashed } from '../columns/headings';
import { storedShares } from '../columns/infer-columns';
import { type Mapping, mapChoice } from '../columns/mapping';
import { isExportHeader } from '../layout/find-header';
import { type Layout, labelOf, sampleOf } from '../layout/layout';
import type { Notes } from '../notes';
import { shareOf } from '../sample';
import type { Settings, StoreHints } from '../types';
import { levelPaths } from './level-paths';
import { hasSureSeparator, pathSeparator, splitPath } from './paths';

export type Job = { layout: Layout; mapping: Mapping; settings: Settings; hints: StoreHints; notes: Notes };

export function columnTexts({ table, rows }: Layout, column: number): string[] {
  return rows.map((row) => cleanText(table.text(row, column)));
}

export function isRootMark(text: string, settings: Settings): boolean {
  if (text.length === 4 && text.toLowerCase() === 'null') return true;
  return settings.rootMarker !== undefined && caselessKey(text) === caselessKey(settings.rootMarker);
}

/** Turns names or paths into ids, looking each distinct one up once. */
function resolve(rows: Rows, texts: string[], lookUp: (text: string) => string | Unresolved): void {
  const answers = new Map<string, string | Unresolved>([['', '']]);
  rows.categories = texts.map((text, at) => {
    const answer = answers.get(text) ?? lookUp(text);
    answers.set(text, answer);
    if (typeof answer === 'string') return answer;
    rows.unresolved.set(at, answer);
    return text;
  });
}

/** A column that should hold ids, and holds none, may hold names or paths. */
export async function noticeNamesForIds({ layout, mapping, settings, hints, notes }: Job): Promise<void> {
  const { fields } = mapping;
  const column = fields.category;
  if (column === undefined || settings.map?.category !== undefined) return;
  const texts = sampleOf(layout, column, 100);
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
    notes.tell(`The column ${label} holds the ${what} of categories, not their ids, and is read so.`);
  } else
    notes.offer(
      'namesForIds',
      `The column ${label} seems to hold the ${what} of categories, not their ids.`,
      [mapChoice(layout, `Read them as ${what}`, { category: null, [field]: column })],
    );
}

async function readCategories({ layout, mapping, hints, notes }: Job, rows: Rows): Promise<void> {
  const { category, categoryName, categoryPath } = mapping.fields;
  const column = categoryName ?? categoryPath ?? mapping.levels.at(-1);
  // A database's NULL is no category, and none can have that id.
  if (category !== undefined)
    rows.categories = columnTexts(layout, category).map((text) => (isRootMark(text, {}) ? '' : text));
  if (category !== undefined || column === undefined) return;
  const finder = new CategoryFinder(await hints.categories(), hints.keyOf);
  if (mapping.levels.length === 0)
    return resolve(rows, columnTexts(layout, column), (text) =>
      lookUpIn(finder, categoryName === undefined ? 'path' : 'name', text, column),
    );
  const partsOf = new Map<string, string[]>();
  const texts = Array.from(levelPaths(layout, mapping.levels, rows.faults, notes), (parts) => {
    const text = parts.join(' > ');
    if (!partsOf.has(text)) partsOf.set(text, parts);
    return text;
  });
  resolve(rows, texts, (text) => lookUpIn(finder, 'path', partsOf.get(text) ?? [], column));
}

/** Whether the paths stop short of each row's own name, as in `Tools` at `Garden`. */
function areParentPaths(texts: string[], separator: string, { names, ids }: Rows): boolean {
  if (!names) return false;
  const endsInItself = (at: number) => {
    const last = caselessKey(splitPath(texts[at], separator).at(-1) ?? '');
    return last === caselessKey(names[at]) || last === caselessKey(ids[at]);
  };
  if (shareOf([...texts.keys()], endsInItself) >= 0.5) return false;
  const known = new Set(names.map(caselessKey));
  const endsInAnother = (text: string) =>
    text === '' || known.has(caselessKey(splitPath(text, separator).at(-1) ?? ''));
  return shareOf(texts, endsInAnother) > 0.5 || new Set(texts).size < texts.length * 0.8;
}

async function readPaths(job: Job, rows: Rows, column: number, ofParents: boolean): Promise<void> {
  const { layout, mapping, settings, hints, notes } = job;
  const texts = columnTexts(layout, column).map((text) => (isRootMark(text, settings) ? '' : text));
  const separator =
    layout.isIdAndPath && !texts.some(hasSureSeparator) ? '' : pathSeparator(texts.filter(Boolean));
  const names = ofParents || areParentPaths(texts, separator, rows) ? (rows.names ?? rows.ids) : undefined;
  const label = quoted(labelOf(layout, column));
  if (separator)
    notes.tell(`The column ${label} is read as paths, with ${quoted(separator.trim())} between the levels.`);
  if (names && !ofParents) notes.tell(`The paths in the column ${label} lead to each category's parent.`);
  function* paths(): Generator<string[]> {
    for (const [at, text] of texts.entries())
      yield [...splitPath(text, separator), ...(names ? [names[at] || rows.ids[at]] : [])];
  }
  const joiner = separator === '' || hasSureSeparator(separator) ? ' > ' : separator.trim();
  await treeFromPaths(rows, paths(), { hasIds: mapping.fields.id !== undefined, joiner, column }, hints);
}

async function readParents(job: Job, rows: Rows): Promise<void> {
  const { layout, mapping, settings, hints, notes } = job;
  const { fields, levels } = mapping;
  if (levels.length > 0) {
    const about = { hasIds: fields.id !== undefined, joiner: ' > ', column: levels[0] };
    return treeFromPaths(rows, levelPaths(layout, levels, rows.faults, notes), about, hints);
  }
  if (fields.path !== undefined) return readPaths(job, rows, fields.path, false);
  const column = fields.parent;
  if (column === undefined) return;
  const part = headingOf(layout.headers[column])?.part;
  if (part === 'path') return readPaths(job, rows, column, true);
  const texts = columnTexts(layout, column).map((text) => (isRootMark(text, settings) ? '' : text));
  rows.categories = texts;
  const { names, ids } = rows;
  if (part !== 'name' && !(part === 'bare' && (await holdsNames(job, rows, column)))) return;
  const own = ids
    .map((id, at) => ({ id, parent: null, name: names?.[at] ?? '' }))
    .filter(({ id }) => id !== '');
  const inFile = new CategoryFinder(own, hints.keyOf);
  const stored = new CategoryFinder(await hints.categories(), hints.keyOf);
  resolve(rows, texts, (text) =>
    lookUpIn(inFile.named(text).length > 0 ? inFile : stored, 'name', text, column),
  );
}

/** Whether a `Parent` column holds no id at all, but the names of the file's own categories. */
async function holdsNames(
  { layout, hints, notes }: Job,
  { ids, names, categories = [] }: Rows,
  column: number,
): Promise<boolean> {
  const parents = categories.filter(Boolean);
  if (!names || parents.length === 0 || isExportHeader(layout.headers)) return false;
  const parentKeys = new Set(parents.map(hints.keyOf));
  if (ids.some((id) => parentKeys.has(hints.keyOf(id)))) return false;
  const known = new Set(names.map(caselessKey));
  if (shareOf(parents, (text) => known.has(caselessKey(text))) < 0.9) return false;
  if ((await storedShares(layout, column, hints)).categories > 0) return false;
  notes.tell(
    `The column ${quoted(labelOf(layout, column))} holds the names of parents, not their ids, and is read so.`,
  );
  return true;
}

/** Fills in `rows.categories`: each object's category or each category's parent, as an id. */
export function readPlaces(job: Job, rows: Rows): Promise<void> {
  return rows.kind === 'categories' ? readParents(job, rows) : readCategories(job, rows);
}
