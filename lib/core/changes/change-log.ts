import { slices } from '../../base/slices';
import {
  type Category,
  type Change,
  type Changes,
  type Measure,
  noChanges,
  type PlannedChanges,
  type StoredObject,
  subject,
} from '../model/records';
import { Moves } from './moves';

// Changes as compact JSON, a thousand to a chunk. The history stores these chunks, so this is a stored format.

export type Entity = keyof Changes;
export const ENTITIES: readonly Entity[] = ['measures', 'categories', 'objects'];

export type Chunk = { entity: Entity; size: number; firstSeq: number; lastSeq: number; body: string };

type Fields = (string | null)[];
/** In `after`, 0 stands for a field that is as before. */
type Packed = [seq: number, id: string, before: Fields | null, after: (string | null | 0)[] | null];

type Codec<T> = {
  identity(record: T): [seq: number, id: string];
  fields(record: T): Fields;
  record(seq: number, id: string, fields: Fields): T;
};

const measures: Codec<Measure> = {
  identity: ({ slot }) => [slot, ''],
  fields: ({ name }) => [name],
  record: (slot, _, [name]) => ({ slot, name: name ?? '' }),
};
const categories: Codec<Category> = {
  identity: ({ seq, id }) => [seq, id],
  fields: ({ name, parent }) => [name, parent],
  record: (seq, id, [name, parent]) => ({ seq, id, name: name ?? '', parent }),
};
const objects: Codec<StoredObject> = {
  identity: ({ seq, id }) => [seq, id],
  fields: ({ name, category, values }) => [name, category, values],
  record: (seq, id, [name, category, values]) => ({
    seq,
    id,
    name: name ?? '',
    category,
    values: values ?? '',
  }),
};

const CHUNK_SIZE = 1000;

function* packEach<T>(changes: Iterable<Change<T>>, codec: Codec<T>): Generator<Packed> {
  for (const change of changes) {
    const [seq, id] = codec.identity(subject(change));
    const before = change.before && codec.fields(change.before);
    const after = change.after && codec.fields(change.after);
    yield [seq, id, before, after?.map((field, at) => (field === before?.[at] ? 0 : field)) ?? null];
  }
}

/** As `packEach` does, without making records. */
function* packMoves({ pages, categoryIds }: Moves): Generator<Packed> {
  for (const { seqs, categories, targets, texts } of pages) {
    const [ids, names, values] = [texts('id'), texts('name'), texts('values')];
    for (let at = 0; at < ids.length; at++)
      yield [
        seqs[at],
        ids[at],
        [names[at], categoryIds[categories[at]], values[at]],
        [0, categoryIds[targets[at]], 0],
      ];
  }
}

function* inChunks(entity: Entity, changes: Iterable<Packed>): Generator<Chunk> {
  for (const packed of slices(changes, CHUNK_SIZE)) {
    const seqs = packed.map((change) => change[0]);
    const [firstSeq, lastSeq] = [Math.min(...seqs), Math.max(...seqs)];
    yield { entity, size: packed.length, firstSeq, lastSeq, body: JSON.stringify(packed) };
  }
}

function unpack<T>(body: string, codec: Codec<T>, into: Change<T>[]): void {
  for (const [seq, id, before, after] of JSON.parse(body) as Packed[]) {
    into.push({
      before: before && codec.record(seq, id, before),
      after:
        after &&
        codec.record(
          seq,
          id,
          after.map((field, at) => (field === 0 ? (before as Fields)[at] : field)),
        ),
    });
  }
}

export function* packChanges(changes: PlannedChanges): Generator<Chunk> {
  yield* inChunks('measures', packEach(changes.measures, measures));
  yield* inChunks('categories', packEach(changes.categories, categories));
  yield* inChunks(
    'objects',
    changes.objects instanceof Moves ? packMoves(changes.objects) : packEach(changes.objects, objects),
  );
}

export function unpackChunk({ entity, body }: Pick<Chunk, 'entity' | 'body'>, into = noChanges()): Changes {
  if (entity === 'measures') unpack(body, measures, into.measures);
  else if (entity === 'categories') unpack(body, categories, into.categories);
  else unpack(body, objects, into.objects);
  return into;
}
