import { updateRows } from '../sets';
import type { Tx } from '../store';

export type NewKeys = { seq: number; key: string }[];

/** With `mayClash`, a new key may be the old one of another of these records. */
export async function setKeys(
  tx: Tx,
  table: 'objects' | 'categories',
  keys: NewKeys,
  mayClash = false,
): Promise<void> {
  const columns = { seq: 'integer', key: 'text' } as const;
  // No id starts with a space, so these keys are free.
  if (mayClash) await updateRows(tx, table, { columns, items: keys, row: ({ seq }) => [seq, ` ${seq}`] });
  await updateRows(tx, table, { columns, items: keys, row: ({ seq, key }) => [seq, key] });
}
