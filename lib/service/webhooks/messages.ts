import { createHash, randomUUID } from 'node:crypto';
import { notStored } from '../../base/not-stored';
import { importsBetween } from '../../store/history';
import type { Tx } from '../../store/store';
import { ownAddress } from '../home';

/** `id` is the same at every try, so that a receiver can tell a repeat. A test has no `import`. */
export type Message = { id: string; import: number | null; body: string };

export async function messageOfImport(tx: Tx, id: number): Promise<Message> {
  const [found] = await importsBetween(tx, { from: id - 1, to: id });
  if (!found) throw notStored('import', String(id));
  const { mark, ...receipt } = found;
  const data = { ...receipt, changesUrl: `${ownAddress()}/api/v1/imports/${id}/changes` };
  return {
    id: `msg_${createHash('sha256').update(mark).digest('hex').slice(0, 32)}`,
    import: id,
    body: JSON.stringify({ type: 'import.committed', timestamp: receipt.at, data }),
  };
}

export function testMessage(): Message {
  return {
    id: `msg_${randomUUID().replaceAll('-', '')}`,
    import: null,
    body: JSON.stringify({ type: 'webhook.test', timestamp: new Date().toISOString(), data: {} }),
  };
}
