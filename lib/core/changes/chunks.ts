import { damagedHistory } from '../model/packed';
import { unpackValues } from '../model/values';
import { type ChangePage, type ChangeSet, ENTITIES, type Entity } from './change-set';
import { pagesOf } from './change-writer';
import { fieldsOf, objectFields } from './fields';

// A page as text, for the history and for the way to the browser alike.

/** Chunks are never rewritten, so every earlier version must stay readable. */
export const CHUNK_VERSION = 2;

export type Chunk = { entity: Entity; size: number; body: string };

export function toChunk(entity: Entity, page: ChangePage): Chunk {
  return { entity, size: page.seqs.length, body: JSON.stringify(page) };
}

export function* eachPage(changes: ChangeSet): Generator<[Entity, ChangePage]> {
  for (const entity of ENTITIES) for (const page of changes[entity]) yield [entity, page];
}

/** Version 1 has a list for each record. An object's third field is all its values, and in `after` 0 is as before. */
type Version1 = [
  seq: number,
  id: string,
  before: (string | null)[] | null,
  after: (string | null | 0)[] | null,
];

function fromVersion1(entity: Entity, records: Version1[]): ChangePage {
  const valuesOf = ([name, place, values]: (string | null)[]): string[] => [
    name ?? '',
    place ?? '',
    ...unpackValues(values ?? ''),
  ];
  const changes = records.map(([seq, id, before, after]) => ({
    seq,
    id,
    before: before && valuesOf(before),
    after: after && valuesOf(after.map((field, at) => (field === 0 ? (before?.[at] ?? null) : field))),
  }));
  const slots =
    Math.max(...changes.flatMap(({ before, after }) => [before?.length ?? 2, after?.length ?? 2])) - 2;
  const fields = entity === 'objects' ? objectFields([...Array(slots).keys()]) : fieldsOf(entity, []);
  return pagesOf(fields, changes)[0];
}

export function fromChunk({ entity, body }: Omit<Chunk, 'size'>, version = CHUNK_VERSION): ChangePage {
  try {
    const page: ChangePage = version === 1 ? fromVersion1(entity, JSON.parse(body)) : JSON.parse(body);
    const texts = [
      page.ids,
      ...page.columns.flatMap(({ field, before, after = '' }) => [field, before, after]),
    ];
    const isWhole =
      /^[cur]+$/.test(page.actions) &&
      page.actions.length === page.seqs.length &&
      page.seqs.every(Number.isInteger) &&
      texts.every((text) => typeof text === 'string');
    if (isWhole && ENTITIES.includes(entity) && version >= 1 && version <= CHUNK_VERSION) return page;
  } catch {
    // Whatever is wrong with it, the remedy is the same.
  }
  throw damagedHistory();
}
