export { apply, gather, plan } from './assignments';
export { buildTree } from './build-tree';
export { idKey, readFile } from './read-file';
export type {
  AssignmentsPlan as Plan,
  CategoryRow,
  Gathered,
  IdKey,
  Lookups,
  ObjectRow,
  ReadOptions,
  ReadResult,
  Row,
  Totals,
  Tree,
} from './types';
