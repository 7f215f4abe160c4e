import { categoryIdFault, textFault } from '../model/text-rules';
import { CategoryFinder, type KnownCategories, lookUpIn, type Unresolved } from './category-finder';
import { hasSureSeparator, splitPath } from './paths';
import type { Recipe } from './recipe';
import type { Rows } from './rows';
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

function* pathsOf(
  { categories = [], names, ids }: Rows,
  separator: string,
  leadToParent: boolean,
): Generator<string[]> {
  for (const [at, text] of categories.entries())
    yield [...splitPath(text, separator), ...(leadToParent ? [names?.[at] || ids[at]] : [])];
}

/** Turns the texts that place a categories file's rows into their parents' ids, which takes all of the rows. */
export async function placeCategories(
  rows: Rows,
  levels: string[][],
  { id, place }: Recipe,
  known: KnownCategories,
): Promise<void> {
  const hasIds = id !== undefined;
  if (place?.by === 'levels') {
    await treeFromPaths(rows, levels, { hasIds, joiner: ' > ', column: place.columns[0] }, known);
  } else if (place?.by === 'ownPath' || place?.by === 'parentPath') {
    const { by, separator, column } = place;
    const joiner = separator === '' || hasSureSeparator(separator) ? ' > ' : separator.trim();
    await treeFromPaths(
      rows,
      pathsOf(rows, separator, by === 'parentPath'),
      { hasIds, joiner, column },
      known,
    );
  } else if (place?.by === 'name') await findParentsByName(rows, place.column, known);

  rows.ids.forEach((own, at) => {
    if (rows.faults.has(at)) return;
    const fault =
      categoryIdFault(own) ?? textFault(rows.categories?.[at] ?? '') ?? textFault(rows.names?.[at] ?? '');
    if (fault) rows.faults.set(at, fault);
  });
}
