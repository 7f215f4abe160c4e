import type { Bar } from '../core/past/bars';
import type { Where } from '../core/questions/filter';

// Ids go in the query, since a path can't hold every id: browsers rewrite `.` and `..`.

type Parameters = Record<string, string | number | boolean | null | undefined | Where>;

/** A parameter without a value is left out, and one with a list is repeated. */
export function withQuery(path: string, parameters: Parameters): string {
  const given = Object.entries(parameters).flatMap(([name, values]) =>
    [values ?? []].flat().map((value) => [name, String(value)]),
  );
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

/** Which objects a page counts, and the attribute that it breaks their totals down by. */
export type View = { where?: Where; by?: string };

export const UNASSIGNED_URL = '/tree/unassigned';

/** A category's page, the unassigned objects' for '', or the whole tree's for `null`. With `at`, after that import. */
export function treeUrl(category: string | null, at?: number, view?: View): string {
  return category === ''
    ? withQuery(UNASSIGNED_URL, { at, ...view })
    : withQuery('/tree', { category, at, ...view });
}

export const objectUrl = (id: string): string => withQuery('/object', { id });

export const searchUrl = (search: { q?: string; where?: Where }): string => withQuery('/search', search);

export const importUrl = (id: number): string => `/history/${id}`;

export const undoUrl = (id: number): string => `${importUrl(id)}/undo`;

/** What a comparison shows. `category` is as for `treeUrl`, and a `measure` of '' is the count of objects. */
export type Focus = { category: string | null; measure?: string; bar?: Bar };

/** Without `to` it is up to now, and without `from` it starts one import earlier. */
export function compareUrl(view: { from?: number; to?: number } & Partial<Focus> & View): string {
  return withQuery('/compare', view);
}
