import { MAX_CATEGORIES, MAX_DEPTH, MAX_ID_LENGTH } from '../../../base/limits';
import { Refusal } from '../../../base/refusal';
import { grouped } from '../../../base/wording';
import type { Rows } from '../rows';
import { CategoryFinder, type KnownCategories } from './category-finder';

/** One place in the tree that the paths describe. */
type Position = {
  name: string;
  path: string;
  parent?: Position;
  children?: Map<string, Position>;
  /** The first line that names it, or something below it. */
  line: number;
  hasRow: boolean;
  /** The categories at this place: usually one. */
  ids: string[];
};

/**
 * Fills in the parents and names of rows that are placed by paths. Without ids in the file,
 * a path is its own id unless a stored category is there, and missing ancestors are added.
 * So are the `further` paths that a row lists beside its own.
 */
export async function treeFromPaths(
  rows: Rows,
  paths: Iterable<string[]>,
  about: { hasIds: boolean; joiner: string; column: number; further?: string[][][] },
  known: KnownCategories,
): Promise<void> {
  const { hasIds, joiner, column } = about;
  const { keyOf } = known;
  const top: Position = { name: '', path: '', line: 0, hasRow: true, ids: [''] };
  const places: Position[] = [];
  const placeOfRow: Position[] = [];
  const step = (parent: Position, name: string, line: number): Position => {
    parent.children ??= new Map();
    let place = parent.children.get(keyOf(name));
    if (!place) {
      place = {
        name,
        path: parent === top ? name : parent.path + joiner + name,
        parent,
        line,
        hasRow: false,
        ids: [],
      };
      parent.children.set(keyOf(name), place);
      if (places.push(place) > MAX_CATEGORIES)
        throw new Refusal(
          'tooManyCategories',
          `The paths make more than the limit of ${grouped(MAX_CATEGORIES)} categories.`,
        );
    }
    return place;
  };
  const placed = new Set<string>();
  for (const parts of paths) {
    const at = placeOfRow.length;
    if (parts.length > MAX_DEPTH)
      throw new Refusal(
        'tooDeep',
        `The path on line ${rows.lines[at]} is deeper than the limit of ${grouped(MAX_DEPTH)} levels.`,
      );
    if (parts.length === 0 && !rows.faults.has(at))
      rows.faults.set(at, { code: 'missingPath', message: 'The row has no path.', column });
    // A row that will be skipped must not bring its ancestors into being.
    const isSkipped = !hasIds && (rows.faults.has(at) || parts.join(joiner).length > MAX_ID_LENGTH);
    const place: Position = isSkipped
      ? {
          name: parts.at(-1) ?? '',
          path: parts.join(joiner),
          parent: top,
          line: 0,
          hasRow: true,
          ids: [parts.join(joiner)],
        }
      : parts.reduce((parent, name) => step(parent, name, rows.lines[at]), top);
    place.hasRow = true;
    for (const other of isSkipped ? [] : (about.further?.[at] ?? []))
      if (other.length <= MAX_DEPTH) other.reduce((parent, name) => step(parent, name, rows.lines[at]), top);
    placeOfRow.push(place);
    const pair =
      hasIds && place !== top && rows.ids[at] !== '' ? `${keyOf(rows.ids[at])}\0${place.path}` : undefined;
    if (pair !== undefined && !placed.has(pair)) {
      placed.add(pair);
      place.ids.push(rows.ids[at]);
    }
  }

  const finder = new CategoryFinder(
    places.some(({ ids }) => ids.length === 0) ? await known.categories() : [],
    keyOf,
  );
  // Parents come before their children in `places`.
  for (const place of places) {
    if (place.ids.length > 0) continue;
    const found = finder.below(place.parent?.ids ?? [], place.name);
    const isOwn = !hasIds && (found.length === 0 || found.some((id) => keyOf(id) === keyOf(place.path)));
    place.ids = isOwn ? [place.path] : found;
    if (!place.hasRow) rows.mentioned.push(...found);
    if (isOwn && found.length === 0 && !place.hasRow) {
      placeOfRow.push(place);
      rows.lines.push(place.line);
      rows.implied++;
    }
  }

  const givenNames = rows.names;
  rows.names = placeOfRow.map((place, at) => givenNames?.[at] || place.name);
  if (!hasIds) rows.ids = placeOfRow.map(({ ids, path }) => (ids.length === 1 ? ids[0] : path));
  rows.categories = placeOfRow.map((place, at) => {
    const parent = place.parent ?? top;
    const unclear = !hasIds && place.ids.length > 1 ? place : parent.ids.length !== 1 ? parent : undefined;
    if (!unclear) return parent.ids[0];
    rows.unresolved.set(at, finder.unresolved('path', unclear.path, unclear.ids, column));
    return unclear.path;
  });
}
