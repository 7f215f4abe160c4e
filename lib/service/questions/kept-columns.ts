import type { Field } from '../../core/changes/change-set';
import type { Column, FieldColumns, Places } from '../../core/questions/columns';
import type { Tx } from '../../store/store';
import type { Rolled } from '../browse/rolled';
import { cached, keep, LASTING, takeLasting } from './cache';
import { catchUp, readStamp, type Stamp } from './catch-up';

// Each column is an entry of the cache. Those of the present outlast a commit, to be brought up to date.

type KeptPlaces = { places: Places; stamp?: Stamp };
type KeptColumn = { field: Field; column: Column };

/** Those that were read ahead since the present's columns were last dropped, whether or not they fitted. */
export const fieldsReadAhead = new Set<Field>();

function keyFor({ revision, after }: Rolled, name: Field | 'places'): string {
  return `${after === undefined ? `${LASTING} ` : ''}${revision} column ${name}`;
}

/** Those of these columns that are kept. */
export function keptColumns(time: Rolled, fields: readonly Field[]): FieldColumns | undefined {
  const found = fields.flatMap((field) => cached<KeptColumn>(keyFor(time, field)) ?? []);
  // Last, so that the cache drops any column before the places that all of them need.
  const kept = cached<KeptPlaces>(keyFor(time, 'places'));
  return kept && { places: kept.places, byField: new Map(found.map(({ field, column }) => [field, column])) };
}

export async function keepColumns(tx: Tx, time: Rolled, { places, byField }: FieldColumns): Promise<void> {
  const stamp = time.after === undefined ? await readStamp(tx) : undefined;
  for (const [field, column] of byField)
    keep<KeptColumn>(keyFor(time, field), { field, column }, column.bytes);
  keep<KeptPlaces>(keyFor(time, 'places'), { places, stamp }, 2 * places.seqs.byteLength);
}

/** Makes the columns of an earlier present those of this one, or else drops them. */
export async function renewColumns(tx: Tx, time: Rolled): Promise<void> {
  if (time.after !== undefined || keptColumns(time, [])) return;
  const entries = takeLasting<KeptPlaces | KeptColumn>();
  const { places, stamp } = entries.find((entry) => 'places' in entry) ?? {};
  const byField = new Map(
    entries.flatMap((entry) => ('field' in entry ? [[entry.field, entry.column]] : [])),
  );
  const renewed = places && stamp && (await catchUp(tx, { places, byField }, stamp, await readStamp(tx)));
  if (renewed) await keepColumns(tx, time, renewed);
  else fieldsReadAhead.clear();
}
