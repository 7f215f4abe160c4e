import type { KeyOf } from '../../base/ids';
import { sortingWords } from '../../base/words';
import {
  type BeforeAndAfter,
  type ChangePage,
  changesField,
  type Field,
  idsIn,
  slotOf,
  slotsIn,
  valueField,
  valuesIn,
} from '../../core/changes/change-set';
import { joinPieces, piecesOf } from '../../core/model/packed';
import { packValues } from '../../core/model/values';
import { deleteRows, insertRows, updateRows } from '../sets';
import type { Tx } from '../store';

/** A category's `seq` by its id. No category, '' or `null`, has none. */
export type SeqOf = (category: string | null) => number | null;

async function storedAttributes({ db }: Tx, seqs: number[]): Promise<Map<number, string>> {
  if (seqs.length === 0) return new Map();
  const rows = await db
    .selectFrom('objects')
    .select(['seq', 'attributes'])
    .where('seq', 'in', seqs)
    .execute();
  return new Map(rows.map(({ seq, attributes }) => [seq, attributes]));
}

function placesOf(action: string, actions: string): number[] {
  const places: number[] = [];
  for (let at = actions.indexOf(action); at >= 0; at = actions.indexOf(action, at + 1)) places.push(at);
  return places;
}

/** The places of the updates that change any of these columns. */
function changedIn(columns: BeforeAndAfter[], actions: string): number[] {
  const places: number[] = [];
  for (let at = 0; columns.length > 0 && at < actions.length; at++) {
    let same = 0;
    while (same < columns.length && columns[same].before[at] === columns[same].after[at]) same++;
    if (same < columns.length && actions[at] === 'u') places.push(at);
  }
  return places;
}

/** Writes one page of changes of objects, and unpacks only the columns that this takes. */
export async function writeObjects(tx: Tx, page: ChangePage, keyOf: KeyOf, seqOf: SeqOf): Promise<void> {
  const { seqs, actions } = page;
  const created = placesOf('c', actions);
  const written = (fields: Field[]): BeforeAndAfter[] =>
    created.length > 0 || fields.some((field) => changesField(page, field))
      ? fields.map((field) => valuesIn(page, field))
      : [];
  const slots = slotsIn([page]);
  const [names, categories, values] = [
    written(['name']),
    written(['category']),
    written(slots.map((slot) => valueField(slot))),
  ];
  const texts = page.columns.flatMap(({ field, before, after = before }) => {
    const slot = slotOf(field, 'attributes');
    return slot === undefined ? [] : { slot, before: piecesOf(before), after: piecesOf(after) };
  });
  const ids = created.length > 0 ? idsIn(page) : [];
  const named = (at: number): string[] => [names[0].after[at], sortingWords(names[0].after[at])];
  const packedAt = (at: number): string => {
    const bySlot: string[] = [];
    for (let measure = 0; measure < slots.length; measure++)
      bySlot[slots[measure]] = values[measure].after[at];
    return packValues(bySlot);
  };
  /** The page has only the attributes that change. The others are those of `stored`. */
  const textsAt = (at: number, stored = ''): string => {
    const bySlot = stored ? piecesOf(stored) : [];
    for (const { slot, before, after } of texts) if (before[at] !== after[at]) bySlot[slot] = after[at];
    return joinPieces(bySlot);
  };

  await deleteRows(tx, 'objects', {
    columns: { seq: 'integer' },
    items: placesOf('r', actions),
    row: (at) => [seqs[at]],
  });
  await insertRows(tx, 'objects', {
    columns: {
      seq: 'integer',
      key: 'text',
      id: 'text',
      name: 'text',
      words: 'text',
      category: 'integer',
      measures: 'text',
      attributes: 'text',
    },
    items: created,
    row: (at) => [
      seqs[at],
      keyOf(ids[at]),
      ids[at],
      ...named(at),
      seqOf(categories[0].after[at]),
      packedAt(at),
      textsAt(at),
    ],
  });
  // Field by field, since setting an indexed column costs its indexes even where the value stays.
  await updateRows(tx, 'objects', {
    columns: { seq: 'integer', category: 'integer' },
    items: changedIn(categories, actions),
    row: (at) => [seqs[at], seqOf(categories[0].after[at])],
  });
  await updateRows(tx, 'objects', {
    columns: { seq: 'integer', name: 'text', words: 'text' },
    items: changedIn(names, actions),
    row: (at) => [seqs[at], ...named(at)],
  });
  await updateRows(tx, 'objects', {
    columns: { seq: 'integer', measures: 'text' },
    items: changedIn(values, actions),
    row: (at) => [seqs[at], packedAt(at)],
  });
  const retexted = changedIn(texts, actions);
  const stored = await storedAttributes(
    tx,
    retexted.map((at) => seqs[at]),
  );
  await updateRows(tx, 'objects', {
    columns: { seq: 'integer', attributes: 'text' },
    items: retexted,
    row: (at) => [seqs[at], textsAt(at, stored.get(seqs[at]))],
  });
}
