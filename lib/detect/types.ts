import type { Recipe } from '../core/rows/recipe';
import type { EarlierRows, Kind, Rows } from '../core/rows/rows';
import type { KnownCategories } from '../core/rows/trees/category-finder';
import type { Source } from '../formats/source';
import type { CellEdit, Table } from '../formats/table';
import type { PassedOver } from './lines/passed-over';
import type { Inherited } from './profiles/recall';
import type { ProfileToRead, SavedReading } from './profiles/saved-reading';

export const FIELDS = {
  assignments: ['object', 'category', 'categoryName', 'categoryPath', 'picture'],
  categories: ['id', 'parent', 'name', 'path', 'code', 'depth'],
  objects: ['id', 'name', 'category', 'categoryName', 'categoryPath', 'manager', 'code', 'depth', 'picture'],
} as const;
export type MappedField = (typeof FIELDS)[Kind][number];

/** A column by its header, or by its place from 1. */
export type ColumnRef = string | number;

/** The user's choices. Whatever is left out is detected. Plain JSON. */
export type Settings = {
  /** Takes the file as one sheet where it is one: the page, and an import without a kind. */
  auto?: boolean;
  kind?: Kind;
  encoding?: string;
  delimiter?: string;
  sheet?: string;
  /** The header's line, or 0 for a file without one. */
  headerLine?: number;
  headerRows?: 1 | 2;
  /** Each is `HEADER=NAME`: where the file has that header and not that name, the column goes by the name. */
  renamed?: string[];
  /** Lines that are data whatever they look like, and lines that are not. */
  keepLines?: number[];
  skipLines?: number[];
  /** Leaves quotes, ids and names as the file has them. */
  asWritten?: boolean;
  decimal?: 'point' | 'comma';
  /** The sign of amounts that are marked as credits. Debits get the other one. */
  credit?: 'negative' | 'positive' | 'unsigned';
  /** Words such as `n/a` that stand among amounts for no value. */
  placeholders?: string[];
  /** `null` leaves a field without a column. */
  map?: Partial<Record<MappedField, ColumnRef | null>>;
  /** The measure columns, in place of those detected. */
  measures?: ColumnRef[];
  /** The columns of a tree with a column per level, in place of those detected. `CODE+NAME` is one level. */
  levels?: ColumnRef[];
  rootMarker?: string;
  noIds?: boolean;
  attributes?: ColumnRef[];
  ignored?: ColumnRef[];
  /** Whether blank levels on the left repeat the row above. */
  fillDown?: boolean;
  createCategories?: boolean;
  addUp?: boolean;
  /** Each is `NAME=A*B`. */
  multiply?: string[];
  /** Each is `MEASURE=UNIT`. */
  units?: string[];
  replace?: number;
  append?: boolean;
};

export type Choice = {
  label: string;
  /** Merged into the settings (`map` field by field) when chosen. */
  settings: Settings;
  /** The same choice on the command line, such as `--decimal comma`. */
  flag: string;
};

/** Something the file leaves open. A blocking question must be answered before there are rows; the rest are offers. */
export type Question = { code: string; message: string; blocking: boolean; choices: Choice[] };

/** A guess about a file. One that is `made` stands, one `offered` has another way, and one `open` must be answered. */
export type Decision = {
  topic: string;
  state: 'made' | 'offered' | 'open';
  /** What was chosen, and on what evidence. */
  message: string;
  choices: Choice[];
  /** How many rows it touches and the first few of their lines, unless it touches all. */
  rows?: number;
  lines?: number[];
};

export type Column = {
  /** Its header, or `Column 3`. */
  label: string;
  /** One column may fill two fields. */
  fields: MappedField[];
  /** The measure's name, where it is read as one. */
  measure?: string;
  /** What that measure is shown in. */
  unit?: string;
  /** Its level from 1, in a tree with a column per level. */
  level?: number;
  /** The attribute's name, where it is kept as one. */
  attribute?: string;
  /** A few of its values. */
  examples: string[];
};

/** How the file was read, for showing and changing. Plain JSON. */
export type Reading = {
  kind: Kind;
  /** Such as `text`, `gzip`, `xlsx`. */
  format: string;
  encoding?: string;
  delimiter?: string;
  sheet?: string;
  sheets?: { name: string; hidden: boolean }[];
  /** 0 where there is no header. */
  headerLine: number;
  headerRows: number;
  dataRows: number;
  /** Equal for files with the same header, to remember a corrected mapping by. '' without a header. */
  headerKey: string;
  decimal?: 'point' | 'comma';
  columns: Column[];
  /** The first rows of the file, with those that were passed over. */
  sample: { line: number; cells: string[]; role: 'header' | 'data' | 'passedOver' }[];
  /** For each level of the tree, its column, or that of its codes and that of its names. They count from 0. */
  levels: number[][];
  /** Whether blank levels repeat the row above. Left out without levels. */
  fillsDown?: boolean;
  /** The settings that read the file just so, with nothing left to decide. */
  pinned: Settings;
  decisions: Decision[];
  questions: Question[];
  notices: string[];
};

/** What the reader may ask of the store, to settle what a file alone does not. */
export type StoreHints = KnownCategories & {
  /** The stored measures' names, and the units of those that have one. */
  measures: string[];
  units: { name: string; unit: string }[];
  attributes: string[];
  /** Those of them that hold pictures. */
  pictures: string[];
  counts: { objects: number; categories: number };
  /** For each of at most 1,000 ids, the name of the stored object and of the stored category that have it, or `null`. */
  namesOf(ids: string[]): Promise<Record<'objects' | 'categories', (string | null)[]>>;
  earlierRows(headerKey: string): Promise<EarlierRows[]>;
  /** The latest import whose problems file has the columns of this key. */
  originOfProblems(headerKey: string): Promise<{ import: number; reading: SavedReading } | null>;
};

/** A table, and how it was got from its file. */
export type Parsed = Pick<Source, 'encoding' | 'delimiter' | 'quote' | 'resavedWith' | 'isWorkbook'> & {
  table: Table;
  sheet?: string;
  /** The table is only the first rows of a stream, whose other rows will be read in any order. */
  isHead?: boolean;
  /** What the ids of rows without ids start with. Left out where rows need no ids at all. */
  idPrefix?(): Promise<string>;
};

export type DetectOptions = {
  settings: Settings;
  hints: StoreHints;
  /** It decides all that the settings leave open. */
  profile?: ProfileToRead;
  edits?: CellEdit[];
  /** The share of the work that is done, from 0 to 1. */
  onProgress?: (done: number) => void;
};

export type ReadFile = {
  reading: Reading;
  /** Both are left out while a blocking question is open. */
  recipe?: Recipe;
  rows?: Rows;
  /** From the profile, or from the import that a problems file came from. */
  inherited?: Inherited;
  /** Each line that is neither the header, nor data, nor blank, in the file's order. */
  passedOver: { line: number; reason: PassedOver }[];
  /** The cells of the row that starts on a line, one for each of `reading.columns` at least. */
  cellsAt(line: number): string[];
  /** The table as a problems file writes it, so that a few of its rows read as they do among all the rest. */
  portable: { header: string[]; cellsAt(line: number): string[] };
};

export type WithRows = ReadFile & { rows: Rows };
