import { type Kysely, sql } from 'kysely';
import { type Deadlines, overdue } from '../deadlines';
import type { Schema } from '../schema';

/** Any number would do, as long as every instance takes the same. */
const WRITE_LOCK = 7_411_777_233;

const WAIT_A_MOMENT = sql.raw(`do $$ begin
  perform set_config('lock_timeout', '500ms', true);
  perform pg_advisory_xact_lock(${WRITE_LOCK});
  exception when lock_not_available then null;
end $$`);

/**
 * Keeps other writers out until the transaction ends. It waits in short statements: one long one would run into the
 * database's own `statement_timeout`, and would pass for silence where a full PgBouncer lets no probe through.
 */
export async function takeWriteLock(db: Kysely<Schema>, { lockMs, hungWriterMs }: Deadlines): Promise<void> {
  // An instance that hangs mid-commit loses the lock, rather than keep it until TCP gives up hours later.
  const attempt = sql<{ taken: boolean }>`select pg_try_advisory_xact_lock(${WRITE_LOCK}) as taken,
    set_config('idle_in_transaction_session_timeout', ${String(hungWriterMs)}, true),
    set_config('lock_timeout', ${String(lockMs)}, true)`;
  const giveUp = performance.now() + lockMs;
  while (!(await attempt.execute(db)).rows[0].taken) {
    if (performance.now() > giveUp) throw overdue('STORE_LOCKED');
    await WAIT_A_MOMENT.execute(db);
  }
}
