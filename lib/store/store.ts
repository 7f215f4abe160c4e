import type { Kysely, RawBuilder, TransactionBuilder } from 'kysely';
import { isLockedOut } from './deadlines';
import type { Schema } from './schema';

export type SqlValue = string | number | null | number[];
/** A last column of `integers` has a list in each row, and gives a row for each of its numbers. */
export type ColumnTypes = Record<string, 'integer' | 'text' | 'integers'>;

export type ObjectIndex = 'objects_by_key' | 'objects_by_name';

/** All that differs between the two databases. */
export type Dialect = {
  name: 'sqlite' | 'postgres';
  /** A `select` that gives these rows, for set-based reads and writes. */
  rows(columns: ColumnTypes, rows: readonly SqlValue[][]): RawBuilder<unknown>;
  /** Aggregates a whole column into one text, which is several times quicker to fetch than its rows. */
  pack(column: RawBuilder<unknown>, type: ColumnTypes[string]): RawBuilder<string | null>;
  unpack(packed: string, type: ColumnTypes[string]): SqlValue[];
  /** A packed column of texts as one, with a NUL between them. */
  join(packed: string): string;
  /** Readies a new transaction. For a write, it keeps other writers out until that ends. */
  begin(db: Kysely<Schema>, mode: 'read' | 'write'): Promise<void>;
  /** Runs a write that changes much of these indexes. */
  bulk(db: Kysely<Schema>, indexes: ObjectIndex[], write: () => Promise<void>): Promise<void>;
};

/** An open transaction. */
export type Tx = { db: Kysely<Schema>; dialect: Dialect };

export class Store {
  private lastWrite: Promise<unknown> = Promise.resolve();
  /** The error of the last write that gave up on the lock. */
  private lockout: unknown;

  constructor(
    readonly db: Kysely<Schema>,
    readonly dialect: Dialect,
  ) {}

  /** Reads one snapshot, and never waits for a writer. */
  read<T>(work: (tx: Tx) => Promise<T>): Promise<T> {
    return this.run(
      this.db.transaction().setAccessMode('read only').setIsolationLevel('repeatable read'),
      'read',
      work,
    );
  }

  /** All or nothing, and one writer at a time across every process. */
  write<T>(work: (tx: Tx) => Promise<T>): Promise<T> {
    const earlierLockout = this.lockout;
    const locked = (): Promise<T> => {
      // Those queued behind it have waited for the same lock, and must not each wait as long again.
      if (this.lockout !== earlierLockout) throw this.lockout;
      // Read committed, so that what is read after the lock includes the last writer's commit.
      return this.run(this.db.transaction().setIsolationLevel('read committed'), 'write', work);
    };
    // Writers queue here first, so that those who wait don't take all the connections.
    const result = this.lastWrite.then(locked);
    this.lastWrite = result.catch((error: unknown) => {
      if (isLockedOut(error)) this.lockout = error;
    });
    return result;
  }

  /** Holds one snapshot for as long as its reader takes. */
  async *stream<T>(work: (tx: Tx) => AsyncIterable<T>): AsyncGenerator<T> {
    const db = await this.db
      .startTransaction()
      .setAccessMode('read only')
      .setIsolationLevel('repeatable read')
      .execute();
    try {
      yield* work({ db, dialect: this.dialect });
    } finally {
      // It fails only on a lost connection, and would hide the cause of that.
      await db
        .rollback()
        .execute()
        .catch(() => {});
    }
  }

  close(): Promise<void> {
    return this.db.destroy();
  }

  private async run<T>(
    transaction: TransactionBuilder<Schema>,
    mode: 'read' | 'write',
    work: (tx: Tx) => Promise<T>,
  ): Promise<T> {
    // On a lost connection the rollback fails too, and Kysely would report that in place of the cause.
    let cause: unknown;
    const attempt = (db: Kysely<Schema>): Promise<T> =>
      this.dialect
        .begin(db, mode)
        .then(() => work({ db, dialect: this.dialect }))
        .catch((error: unknown) => {
          cause = error;
          throw error;
        });
    try {
      return await transaction.execute(attempt);
    } catch (error) {
      throw cause ?? error;
    }
  }
}
