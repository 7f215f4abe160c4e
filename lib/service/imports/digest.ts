import { createHash, type Hash } from 'node:crypto';
import { inPieces } from '../../base/in-pieces';
import { viewChanges } from '../../core/changes/change-view';
import { Moves } from '../../core/changes/moves';
import type { Measure, PlannedChanges } from '../../core/model/records';

// No stored text holds a NUL, so texts that each end in one read only one way.

function* textsOf(changes: PlannedChanges, measures: readonly Measure[]): Generator<string> {
  for (const { entity, action, id, fields } of viewChanges(changes, measures)) {
    let text = `${entity[0]}${action[0]}${id}\0${fields.length}\0`;
    for (const { field, before, after, measure } of fields)
      text += `${measure ? '#' : '.'}${field}\0${before}\0${after}\0`;
    yield text;
  }
}

/** A hash for each column, so that it does not matter where the pages end: other objects shift that. */
function addMoves(hash: Hash, { pages, categoryIds }: Moves): void {
  const columns = [createHash('sha256'), createHash('sha256'), createHash('sha256')];
  const idsOf = (numbers: Int32Array): (string | null)[] => {
    const ids = new Array(numbers.length);
    for (let at = 0; at < numbers.length; at++) ids[at] = categoryIds[numbers[at]];
    return ids;
  };
  for (const { texts, categories, targets } of pages) {
    const lists = [texts('id'), idsOf(categories), idsOf(targets)];
    lists.forEach((list, at) => {
      columns[at].update(list.join('\0')).update('\0');
    });
  }
  hash.update(`\0${columns.map((column) => column.digest('hex'))}`);
}

/** Covers the changed fields alone, old and new, so that a change to anything else does not block. */
export function digestOf(changes: PlannedChanges, measures: readonly Measure[]): string {
  const hash = createHash('sha256');
  const { objects } = changes;
  const records = objects instanceof Moves ? { ...changes, objects: [] } : changes;
  for (const piece of inPieces(textsOf(records, measures))) hash.update(piece);
  if (objects instanceof Moves) addMoves(hash, objects);
  return hash.digest('hex');
}
