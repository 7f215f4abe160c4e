import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from 'better-sqlite3';
import {
  CompiledQuery,
  type DatabaseConnection,
  type Driver,
  type QueryResult,
  type TransactionSettings,
} from 'kysely';

// Kysely's own driver has one connection, starts transactions deferred, and leaves waiting for a
// lock to SQLite, which would stop the event loop. This one pools, and waits with timers.

const PATIENCE_MS = 300_000;
const MOST_IDLE = 2;
const CHECKPOINT_AFTER_MS = 200;

/** Tries again for as long as another connection holds the lock. */
async function whenFree<T>(attempt: () => T): Promise<T> {
  const giveUp = Date.now() + PATIENCE_MS;
  for (let pause = 2; ; pause = Math.min(pause * 2, 50)) {
    try {
      return attempt();
    } catch (error) {
      const busy = String((error as { code?: string }).code).startsWith('SQLITE_BUSY');
      if (!busy || Date.now() > giveUp) throw error;
      await sleep(pause * (0.5 + Math.random()));
    }
  }
}

class Connection implements DatabaseConnection {
  writing = false;

  constructor(readonly database: Database) {}

  executeQuery<R>({ sql, parameters }: CompiledQuery): Promise<QueryResult<R>> {
    return whenFree(() => {
      const statement = this.database.prepare(sql);
      if (statement.reader) return { rows: statement.all(parameters) as R[] };
      const { changes, lastInsertRowid } = statement.run(parameters);
      return { rows: [], numAffectedRows: BigInt(changes), insertId: BigInt(lastInsertRowid) };
    });
  }

  async *streamQuery<R>(query: CompiledQuery): AsyncIterableIterator<QueryResult<R>> {
    yield await this.executeQuery<R>(query);
  }
}

export class PooledSqliteDriver implements Driver {
  private readonly idle: Connection[] = [];
  private checkpoint?: NodeJS.Timeout;

  constructor(private readonly open: () => Database) {}

  async init(): Promise<void> {}

  async acquireConnection(): Promise<Connection> {
    return this.idle.pop() ?? new Connection(await whenFree(this.open));
  }

  async releaseConnection(connection: Connection): Promise<void> {
    if (this.idle.length < MOST_IDLE && !connection.database.inTransaction) this.idle.push(connection);
    else connection.database.close();
  }

  async beginTransaction(connection: Connection, { accessMode }: TransactionSettings): Promise<void> {
    connection.writing = accessMode !== 'read only';
    await connection.executeQuery(CompiledQuery.raw(connection.writing ? 'begin immediate' : 'begin'));
  }

  async commitTransaction(connection: Connection): Promise<void> {
    await connection.executeQuery(CompiledQuery.raw('commit'));
    if (connection.writing)
      this.checkpoint ??= setTimeout(() => this.emptyLog(), CHECKPOINT_AFTER_MS).unref();
  }

  async rollbackTransaction({ database }: Connection): Promise<void> {
    // On a full disk SQLite may have rolled back by itself.
    if (database.inTransaction) database.exec('rollback');
  }

  async destroy(): Promise<void> {
    for (const { database } of this.idle.splice(0)) database.close();
  }

  /** A commit is durable once it is in the log. Copying that into the file can wait until the user has the receipt. */
  private emptyLog(): void {
    this.checkpoint = undefined;
    try {
      this.idle[0]?.database.pragma('wal_checkpoint(passive)');
    } catch {
      // Nothing is lost: the next commit tries again, and so does SQLite when the log is very long.
    }
  }
}
