import type { Bar } from '../core/past/bars';

// Ids go in the query, since a path can't hold every id: browsers rewrite `.` and `..`.

type Parameters = Record<string, string | number | boolean | null | undefined>;

/** A parameter without a value is left out. */
export function withQuery(path: string, parameters: Parameters): string {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined && value !== null);
  const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  return given.length > 0 ? `${path}?${query}` : path;
}

export const UNASSIGNED_URL = '/tree/unassigned';

/** A category's page, the unassigned objects' for '', or the whole tree's for `null`. With `at`, after that import. */
export function treeUrl(category: string | null, at?: number): string {
  return category === '' ? withQuery(UNASSIGNED_URL, { at }) : withQuery('/tree', { category, at });
}

export const categoryUrl = (id: string): string => treeUrl(id);

export const objectUrl = (id: string): string => withQuery('/object', { id });

export const importUrl = (id: number): string => `/history/${id}`;

/** What a comparison shows. `category` is as for `treeUrl`, and a `measure` of '' is the count of objects. */
export type Focus = { category: string | null; measure?: string; bar?: Bar };

/** Without `to` it is up to now, and without `from` it starts one import earlier. */
export function compareUrl(view: { from?: number; to?: number } & Partial<Focus>): string {
  return withQuery('/compare', view);
}
