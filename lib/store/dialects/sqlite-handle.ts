import Database from 'better-sqlite3';
import { collectGarbage } from '../collect-garbage';

// Some versions of Node, 24.20 among them, abort when a Database or a Statement is freed in a collection
// that V8 began by itself. So each one is made here and held on to, and freed only in a collection that we call.

type Natives = { database: Database.Database; statements: Map<string, Database.Statement> };

/** The objects of closed handles are freed together, once there are this many. */
const MOST_CLOSED = 5_000;

/** A handle does not hold its own objects: a closed one that is still referred to would carry them past our collection. */
const open = new Map<SqliteHandle, Natives>();
const closed: Natives[] = [];
let closedObjects = 0;

function freeClosed(): void {
  closedObjects = 0;
  closed.length = 0;
  collectGarbage();
}

/** A connection to a SQLite file. It prepares each statement once, and keeps it. */
export class SqliteHandle {
  constructor(file: string) {
    open.set(this, { database: new Database(file, { timeout: 0 }), statements: new Map() });
  }

  get inTransaction(): boolean {
    return this.natives.database.inTransaction;
  }

  get statementCount(): number {
    return this.natives.statements.size;
  }

  /** The statement is for use at once, and must not be kept. */
  prepare(sql: string): Database.Statement {
    const { database, statements } = this.natives;
    const statement = statements.get(sql) ?? database.prepare(sql);
    statements.set(sql, statement);
    return statement;
  }

  exec(sql: string): void {
    this.natives.database.exec(sql);
  }

  close(): void {
    // First, while nothing on the stack refers to a closed handle's objects.
    if (closedObjects >= MOST_CLOSED) freeClosed();
    const { natives } = this;
    natives.database.close();
    closed.push(natives);
    closedObjects += 1 + natives.statements.size;
    open.delete(this);
  }

  private get natives(): Natives {
    const natives = open.get(this);
    if (!natives) throw new Error('The connection to SQLite is closed.');
    return natives;
  }
}
