import { categoryIdFault, textFault } from '../../model/text-rules';
import type { Paths, Recipe } from '../recipe';
import type { Rows } from '../rows';
import {
  CategoryFinder,
  type KnownCategories,
  type KnownCategory,
  lookUpIn,
  type Step,
  type Unresolved,
} from './category-finder';
import { joinerOf, splitList, splitPath } from './paths';
import { treeFromPaths } from './tree-from-paths';

/** A parent's name is looked for in the file, then in the store. */
async function findParentsByName(rows: Rows, column: number, known: KnownCategories): Promise<void> {
  const own = rows.ids
    .map((id, at) => ({ id, parent: null, name: rows.names?.[at] ?? '' }))
    .filter(({ id }) => id !== '');
  const inFile = new CategoryFinder(own, known.keyOf);
  const stored = new CategoryFinder(await known.categories(), known.keyOf);
  const answers = new Map<string, string | Unresolved>([['', '']]);
  rows.categories = rows.categories?.map((name, at) => {
    const answer =
      answers.get(name) ?? lookUpIn(inFile.named(name).length > 0 ? inFile : stored, 'name', name, column);
    answers.set(name, answer);
    if (typeof answer === 'string') return answer;
    rows.unresolved.set(at, answer);
    return name;
  });
}

/** `Media/Film/TV` has two levels if its row is called `Film/TV`, and no row stands at `Media/Film`. */
function namesWithSeparator(
  texts: readonly string[],
  names: readonly string[],
  separator: string,
): string[][] {
  const ends = names.map((name) => (separator && name.includes(separator) ? splitPath(name, separator) : []));
  if (ends.every((end) => end.length < 2)) return [];
  const paths = texts.map((text) => splitPath(text, separator));
  const all = new Set(paths.map((path) => path.join('\0')));
  const isWhole = (end: string[], at: number): boolean =>
    end.length > 1 &&
    paths[at].slice(-end.length).join('\0') === end.join('\0') &&
    !all.has(paths[at].slice(0, -1).join('\0'));
  return ends.flatMap((end, at) => (isWhole(end, at) ? [[names[at], ...end]] : []));
}

function* pathsOf(
  { categories = [], names, ids }: Rows,
  { by, separator, listMark, hasIds }: Paths,
): Generator<string[]> {
  const whole = new Map(
    namesWithSeparator(categories, names ?? [], separator).map(([name, ...parts]) => [
      parts.join('\0'),
      name,
    ]),
  );
  for (const [at, text] of categories.entries()) {
    const parts = splitPath(splitList(text, listMark)[0] ?? '', separator);
    for (let from = 0; whole.size > 0 && from < parts.length; from++) {
      const length = [4, 3, 2].find((count) => whole.has(parts.slice(from, from + count).join('\0')));
      if (length)
        parts.splice(from, length, whole.get(parts.slice(from, from + length).join('\0')) as string);
    }
    yield by === 'parentPath' ? [...parts, (!hasIds && names?.[at]) || ids[at]] : parts;
  }
}

/** Each row is the category at the end of its levels. Ancestors that are neither stored nor have a row are added. */
async function treeFromCodes(
  rows: Rows,
  levels: Step[][],
  column: number,
  known: KnownCategories,
): Promise<void> {
  const finder = new CategoryFinder(await known.categories(), known.keyOf);
  const [ids, names, parents]: string[][] = [[], [], []];
  const implied = new Map<string, KnownCategory & { line: number }>();
  levels.forEach((steps, row) => {
    const [own, above] = [finder.follow(steps, ' > '), finder.follow(steps.slice(0, -1), ' > ')];
    if (!own?.id)
      rows.faults.set(row, {
        code: 'missingPath',
        message: 'The row has no path that fits one category.',
        column,
      });
    ids.push(own?.id ?? '');
    names.push(steps.at(-1)?.name ?? '');
    parents.push(above?.id ?? '');
    for (const one of rows.faults.has(row) ? [] : (above?.wanted ?? []))
      if (!implied.has(known.keyOf(one.id)))
        implied.set(known.keyOf(one.id), { ...one, line: rows.lines[row] });
  });
  for (const id of new Set(parents)) rows.mentioned.push(...finder.lineOf(id));
  for (const id of ids) implied.delete(known.keyOf(id));
  for (const { id, name, parent, line } of implied.values()) {
    ids.push(id);
    names.push(name);
    parents.push(parent ?? '');
    rows.lines.push(line);
  }
  Object.assign(rows, { ids, names, categories: parents, implied: implied.size });
}

/** Adds, as roots, the parents that are neither stored nor have a row. */
async function addUnknownParents(rows: Rows, known: KnownCategories): Promise<void> {
  const keys = new Set([...rows.ids, ...(await known.categories()).map(({ id }) => id)].map(known.keyOf));
  for (const [row, parent] of [...(rows.categories ?? []).entries()]) {
    if (parent === '' || keys.has(known.keyOf(parent)) || rows.faults.has(row)) continue;
    keys.add(known.keyOf(parent));
    rows.ids.push(parent);
    rows.names?.push('');
    rows.categories?.push('');
    rows.lines.push(rows.lines[row]);
    rows.implied++;
  }
}

/** Turns the texts that place a categories file's rows into their parents' ids, which takes all of the rows. */
export async function placeCategories(
  rows: Rows,
  levels: Step[][],
  { id, place, selfIsRoot }: Recipe,
  known: KnownCategories,
): Promise<void> {
  const hasIds = id !== undefined;
  if (place?.by === 'levels' && place.codes) {
    await treeFromCodes(rows, levels, place.columns[0], known);
  } else if (place?.by === 'levels') {
    await treeFromPaths(
      rows,
      levels.map((steps) => steps.map(({ name }) => name)),
      { hasIds, joiner: ' > ', column: place.columns[0] },
      known,
    );
  } else if (place?.by === 'ownPath' || place?.by === 'parentPath') {
    const { separator, column, listMark } = place;
    const further = (listMark ? (rows.categories ?? []) : []).map((text) =>
      splitList(text, listMark)
        .slice(1)
        .map((path) => splitPath(path, separator)),
    );
    await treeFromPaths(
      rows,
      pathsOf(rows, place),
      { hasIds, joiner: joinerOf(separator), column, further },
      known,
    );
  } else if (place?.by === 'name') await findParentsByName(rows, place.column, known);
  else if (rows.createsCategories) await addUnknownParents(rows, known);

  rows.ids.forEach((own, at) => {
    if (selfIsRoot && rows.categories && known.keyOf(rows.categories[at]) === known.keyOf(own))
      rows.categories[at] = '';
    if (rows.faults.has(at)) return;
    const fault =
      categoryIdFault(own) ?? textFault(rows.categories?.[at] ?? '') ?? textFault(rows.names?.[at] ?? '');
    if (fault) rows.faults.set(at, fault);
  });
}
