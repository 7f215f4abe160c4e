/** How long the store waits for its database. docs/postgresql.md lists them. */
export const DEADLINES = {
  /** For a connection, and for a statement that the database shows no sign of working on. */
  silenceMs: 20_000,
  /** For a statement that the database says it is working on. A server process that froze midway says so for ever. */
  statementMs: 900_000,
  /** For the one writer's lock. */
  lockMs: 300_000,
  /** PostgreSQL's for a writer that holds the lock and sends nothing. Shorter than `lockMs`, so that those who wait get it. */
  hungWriterMs: 240_000,
};

export type Deadlines = typeof DEADLINES;

/** The error of a deadline that has passed. `service/troubles.ts` words it by its code. */
export function overdue(code: 'DATABASE_SILENT' | 'STATEMENT_OVERDUE' | 'STORE_LOCKED'): Error {
  return Object.assign(new Error(code), { code });
}

/** Whether a write gave up on the lock: by our count, SQLite's or PostgreSQL's. */
export function isLockedOut(error: unknown): boolean {
  return /^(STORE_LOCKED|SQLITE_BUSY|55P03)/.test(String((error as { code?: string } | undefined)?.code));
}
