import type { Defined } from '../model/records';
import type { Guards } from './guards';
import type { AttributeColumn, ValueColumn } from './rows';

// What the server is asked to plan. A file's batch holds each id once: repeats, conflicts and
// invalid rows were set aside by `gather`. An *entry* is an id's place in the batch.

/** One entry of the forward map. `unresolved` marks a name or path that fits no single category. */
export type Assignment = { category: string; objects: string[]; unresolved?: boolean };

/**
 * The categories that a file brings along. Of the new ones, only those that written rows need come to exist.
 * A stored one is left as it is, unless the file's own objects are the tree: then `entries` has the object of each.
 */
export type BroughtTree = { ids: string[]; names?: string[]; parents: string[]; entries?: number[] };

/** With `keepsBelow`, an object that is stored below its row's category stays there. */
export type Keeping = Pick<Guards, 'keepBlanks'> & { keepsBelow?: boolean };

export type AssignmentsBatch = Keeping & {
  kind: 'assignments';
  forward: Assignment[];
  attributes?: AttributeColumn[];
  tree?: BroughtTree;
};

/** One array a field, one place an entry. A field that is left out stays as stored; '' clears it. */
type RecordsBatch = Keeping &
  Pick<Guards, 'updateOnly' | 'within'> & {
    ids: string[];
    names?: string[];
    /** An object's category or a category's parent. */
    categories?: string[];
    /** The entries whose category is a name or path that fits no single category. */
    unresolved: number[];
    /** The ids of the rows that were set aside. They are not missing from the file. */
    setAside: string[];
    removeMissing: boolean;
  };

export type CategoriesBatch = RecordsBatch & { kind: 'categories' };

export type ObjectsBatch = RecordsBatch & {
  kind: 'objects';
  measures: ValueColumn[];
  attributes?: AttributeColumn[];
  tree?: BroughtTree;
  /** The import whose objects go, as far as the batch lacks them. */
  replaces?: number;
};

export type FileBatch = AssignmentsBatch | CategoriesBatch | ObjectsBatch;

/** A change made by hand. */
export type Edit =
  | { action: 'moveObjects'; objects: string[]; category: string | null }
  | { action: 'deleteObjects'; objects: string[] }
  /** The fields that it leaves out stay as they are, and '' clears one. */
  | ({ action: 'editObject'; id: string; name?: string } & Record<Defined, [name: string, value: string][]>)
  | { action: 'addCategory'; id: string; name: string; parent: string | null }
  | { action: 'renameCategory'; id: string; name: string }
  | { action: 'moveCategory'; id: string; parent: string | null }
  | { action: 'deleteCategory'; id: string }
  | { action: 'renameDefinition'; of: Defined; current: string; name: string }
  | { action: 'showAsPicture'; attribute: string; isPicture: boolean }
  | { action: 'removeDefinition'; of: Defined; current: string };

export type Batch = FileBatch | { kind: 'edit'; edit: Edit } | { kind: 'undo'; import: number };
