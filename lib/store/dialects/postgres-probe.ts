import { randomBytes } from 'node:crypto';
import pg from 'pg';
import { within } from '../../base/within';

/** Whether the server is working on the statement with this tag. */
export type AtWork = (tag: string) => boolean;

const PREFIX = randomBytes(6).toString('hex');
let tags = 0;

/** A comment to start a statement with, by which a probe finds it. Behind PgBouncer a process id would not do. */
export const newTag = (): string => `/* ${PREFIX}-${++tags} */`;

// One that waits to send is not at work: we are reading, so either its bytes arrive or the connection is dead.
const ACTIVE = `select substring(query from '^/\\* \\S+ \\*/') as tag from pg_stat_activity
  where state = 'active' and wait_event is distinct from 'ClientWrite'`;

async function askWhatRuns(client: pg.Client): Promise<AtWork> {
  const own = newTag();
  await client.connect();
  const { rows } = await client.query<{ tag: string | null }>(`${own} ${ACTIVE}`);
  const active = new Set(rows.map(({ tag }) => tag));
  // A server that does not show even this statement keeps no track, so any may be running.
  return (tag) => active.has(tag) || !active.has(own);
}

/** Asks the server, on a new connection, what it is working on. `undefined` is no answer. */
export async function probe(settings: pg.ClientConfig, patienceMs: number): Promise<AtWork | undefined> {
  let client: pg.Client | undefined;
  try {
    client = new pg.Client(settings).on('error', () => {});
    return await within(patienceMs, askWhatRuns(client));
  } catch (error) {
    // A refusal, such as for too many connections, shows a live server. Class 08 is a pooler that can't reach it.
    return error instanceof pg.DatabaseError && !error.code?.startsWith('08') ? () => true : undefined;
  } finally {
    void client?.end();
    client?.connection.stream.destroy();
  }
}
