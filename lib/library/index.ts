export { apply, gather, plan } from './assignments';
export { buildTree } from './build-tree';
export { idKey, readFile } from './read-file';
export type {
  CategoryRow,
  Gathered,
  IdKey,
  Lookups,
  ObjectRow,
  Plan,
  ReadOptions,
  ReadResult,
  Row,
  Totals,
  Tree,
} from './types';
