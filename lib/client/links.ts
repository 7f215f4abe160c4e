// Ids go in the query, since a path can't hold every id: browsers rewrite `.` and `..`.

export const categoryUrl = (id: string): string => `/tree?${new URLSearchParams({ category: id })}`;

export const objectUrl = (id: string): string => `/object?${new URLSearchParams({ id })}`;

export const UNASSIGNED_URL = '/tree/unassigned';
