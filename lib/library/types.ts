// The library's whole vocabulary. These types are its own, and not the core's, since they must hold for good.

/** Makes an id's key. Ids with the same key are the same id. */
export type IdKey = (id: string) => string;

export type CategoryRow = { id: string; parent?: string | null; name?: string };

/** A measure's value is exact as text, such as `"12.5"`. */
export type ObjectRow = { category?: string | null; measures?: Record<string, string | number | bigint> };

export type ReadOptions = {
  /** Detected where left out, like all the rest. */
  kind?: 'assignments' | 'categories' | 'objects';
  encoding?: string;
  delimiter?: string;
  sheet?: string;
  /** 0 for a file without a header. */
  headerLine?: number;
  decimal?: 'point' | 'comma';
  /** A field's column, by its header or its place from 1. */
  map?: Record<string, string | number | null>;
  measures?: (string | number)[];
  levels?: (string | number)[];
  rootMarker?: string;
  noIds?: boolean;
  idKey?: IdKey;
  /** The host's categories, for a file that names them by name or path. */
  categories?: () => CategoryRow[] | Promise<CategoryRow[]>;
};

/** A field that the file lacks is left out, and a blank cell is ''. */
export type Row = {
  /** The file's physical line, from 1. */
  line: number;
  id: string;
  name?: string;
  category?: string;
  parent?: string;
  measures: Record<string, string>;
  /** Why the row can't be used as it stands. */
  fault?: { code: string; message: string };
};

export type ReadResult = {
  readonly kind: 'assignments' | 'categories' | 'objects';
  readonly rows: readonly Row[];
  readonly notices: string[];
};

/** Each id is in its first spelling. */
export type Gathered = {
  /** Object to category, without the illegal duplicates. */
  readonly reverse: ReadonlyMap<string, string>;
  /** Category to objects, without the illegal duplicates. */
  readonly forward: ReadonlyMap<string, readonly string[]>;
  /** Each object that is given more than one category. */
  readonly illegalDuplicates: ReadonlyMap<string, readonly { category: string; lines: number[] }[]>;
};

/** Each is called once, with the file's spellings, and returns those that exist, in any order. */
export type Lookups = {
  findObjects(
    ids: string[],
  ):
    | Iterable<{ id: string; category: string | null }>
    | Promise<Iterable<{ id: string; category: string | null }>>;
  findCategories(ids: string[]): Iterable<{ id: string }> | Promise<Iterable<{ id: string }>>;
};

export type AssignmentsPlan = {
  rows: Record<
    'total' | 'create' | 'update' | 'unchanged' | 'duplicate' | 'conflict' | 'notFound' | 'invalid',
    number
  >;
  summary: Record<'objects' | 'categories' | 'objectsNotFound' | 'categoriesNotFound' | 'conflicts', number>;
  problems: { code: string; id: string; lines: number[]; message: string }[];
  notices: string[];
  /** What will move, in the host's spellings. */
  moves: { categoryId: string; objectIds: string[] }[];
};

export type Totals = { objects: number; measures: Record<string, string> };

/** `get` gives `undefined` for an unknown id, and the others throw. Lists are in the rows' order, parents first. */
export type Tree<C> = {
  get(id: string): C | undefined;
  roots(): C[];
  children(id: string): C[];
  /** With the category itself, unless `self` is false. */
  subtree(id: string, options?: { self?: boolean }): C[];
  /** Of the objects in the category and below it. */
  totals(id: string): Totals;
};
