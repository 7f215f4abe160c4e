import { type Field, valueField } from '../../core/changes/change-set';
import { countObjects } from '../../core/model/catalog';
import type { Category } from '../../core/model/records';
import {
  type Columns,
  type FieldColumns,
  fieldsWanted,
  type WantedColumns,
} from '../../core/questions/columns';
import type { NumberColumn } from '../../core/questions/number-column';
import type { TextColumn } from '../../core/questions/text-column';
import { readCatalog } from '../../store/catalog';
import { objectsOfCategory } from '../../store/objects';
import type { Tx } from '../../store/store';
import { type Caller, read } from '../access';
import { type Rolled, readRolled } from '../browse/rolled';
import { buildColumns } from './build-columns';
import { CACHE_BYTES, inTurn, LASTING } from './cache';
import { columnPageOf, columnPages, pageFieldsFor } from './column-pages';
import { fieldsReadAhead, keepColumns, keptColumns, renewColumns } from './kept-columns';

/** Columns that nobody has asked for yet leave the rest of the cache to those that somebody will. */
const AHEAD_BYTES = CACHE_BYTES * 0.75;

function columnsOf({ places, byField }: FieldColumns): Columns {
  return {
    ...places,
    numbers: ({ slot }) => byField.get(valueField(slot)) as NumberColumn,
    texts: ({ slot }) => byField.get(valueField(slot, 'attributes')) as TextColumn,
  };
}

/** Every revision of the present has the same turn, since each takes over the columns of the one before. */
function withKept<T>(tx: Tx, time: Rolled, work: () => Promise<T>): Promise<T> {
  return inTurn(time.after === undefined ? LASTING : time.revision, () => renewColumns(tx, time).then(work));
}

async function readAndKeep(tx: Tx, time: Rolled, fields: Field[], mostBytes?: number): Promise<FieldColumns> {
  const { keyOf } = await readCatalog(tx);
  const shape = { rows: countObjects(time), fields, keyOf, mostBytes };
  const built = await buildColumns(columnPages(tx, time, fields), shape);
  await keepColumns(tx, time, built);
  return built;
}

/** All the objects of a time, which must be unfiltered. Whatever columns the cache lacks are read in one pass. */
export async function readColumns(tx: Tx, time: Rolled, wanted: WantedColumns): Promise<Columns> {
  const fields = fieldsWanted(wanted);
  const atHand = keptColumns(time, fields);
  if (atHand?.byField.size === fields.length) return columnsOf(atHand);
  return withKept(tx, time, async () => {
    const kept = keptColumns(time, fields);
    if (kept?.byField.size === fields.length) return columnsOf(kept);
    const missing = fields.filter((field) => !kept?.byField.has(field));
    const { places, byField } = await readAndKeep(tx, time, missing);
    return columnsOf({ places, byField: new Map([...(kept?.byField ?? []), ...byField]) });
  });
}

/** Gets all the present columns that fit ready for a question. Each is tried once, or those that don't would be for ever. */
export function readAhead(caller: Caller): Promise<void> {
  return read(caller, 'viewer', async (tx) => {
    const [fields, time] = [fieldsWanted(await readCatalog(tx)), await readRolled(tx)];
    await withKept(tx, time, async () => {
      const kept = keptColumns(time, fields)?.byField;
      const missing = fields.filter((field) => !kept?.has(field) && !fieldsReadAhead.has(field));
      const room = [...(kept?.values() ?? [])].reduce((left, { bytes }) => left - bytes, AHEAD_BYTES);
      if (missing.length > 0) await readAndKeep(tx, time, missing, room);
      for (const field of fields) fieldsReadAhead.add(field);
    });
  });
}

/** Only the present objects of one category, or the unassigned. They are not kept. */
export async function readOwnColumns(
  tx: Tx,
  category: Category | null,
  wanted: WantedColumns,
): Promise<Columns> {
  const catalog = await readCatalog(tx);
  const fields = fieldsWanted(wanted);
  const page = await objectsOfCategory(tx, catalog, category, pageFieldsFor(fields));
  const shape = { rows: page.seqs.length, fields, keyOf: catalog.keyOf };
  return columnsOf(await buildColumns([columnPageOf(page)], shape));
}
