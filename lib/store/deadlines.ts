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
