import { setTimeout as sleep } from 'node:timers/promises';
import {
  CompiledQuery,
  type DatabaseConnection,
  type Driver,
  type QueryResult,
  type TransactionSettings,
} from 'kysely';
import type { SqliteHandle } from './sqlite-handle';

// Kysely's own driver has one connection, starts transactions deferred, and leaves waiting for a
// lock to SQLite, which would stop the event loop. This one pools, and waits with timers.

const MOST_IDLE = 2;
/** A connection keeps every statement that it has run, so one that has more than this is not used again. */
const MOST_STATEMENTS = 500;
const CHECKPOINT_AFTER_MS = 200;

type WhenFree = <T>(attempt: () => T) => Promise<T>;

class Connection implements DatabaseConnection {
  writing = false;

  constructor(
    readonly database: SqliteHandle,
    private readonly whenFree: WhenFree,
  ) {}

  executeQuery<R>({ sql, parameters }: CompiledQuery): Promise<QueryResult<R>> {
    return this.whenFree(() => {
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
  private destroyed = false;

  constructor(
    private readonly open: () => SqliteHandle,
    private readonly patienceMs: number,
  ) {}

  async init(): Promise<void> {}

  async acquireConnection(): Promise<Connection> {
    return this.idle.pop() ?? new Connection(await this.whenFree(this.open), this.whenFree);
  }

  async releaseConnection(connection: Connection): Promise<void> {
    const { database } = connection;
    const wanted = !this.destroyed && this.idle.length < MOST_IDLE;
    if (wanted && !database.inTransaction && database.statementCount <= MOST_STATEMENTS)
      this.idle.push(connection);
    else database.close();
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
    this.destroyed = true;
    for (const { database } of this.idle.splice(0)) database.close();
  }

  /** Tries again for as long as another connection holds the lock. */
  private readonly whenFree: WhenFree = async (attempt) => {
    const giveUp = performance.now() + this.patienceMs;
    for (let pause = 2; ; pause = Math.min(pause * 2, 50)) {
      try {
        return attempt();
      } catch (error) {
        const busy = String((error as { code?: string }).code).startsWith('SQLITE_BUSY');
        if (!busy || this.destroyed || performance.now() > giveUp) throw error;
        await sleep(pause * (0.5 + Math.random()));
      }
    }
  };

  /** A commit is durable once it is in the log. Copying that into the file can wait until the user has the receipt. */
  private emptyLog(): void {
    this.checkpoint = undefined;
    try {
      this.idle[0]?.database.exec('pragma wal_checkpoint(passive)');
    } catch {
      // Nothing is lost: the next commit tries again, and so does SQLite when the log is very long.
    }
  }
}
