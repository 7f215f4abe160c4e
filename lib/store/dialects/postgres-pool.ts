import { Socket } from 'node:net';
import type { PostgresPool, PostgresPoolClient } from 'kysely';
import pg from 'pg';
import { within } from '../../base/within';
import type { Deadlines } from '../deadlines';
import { newTag, probe } from './postgres-probe';
import { Watchdog } from './postgres-watchdog';

/** How long the statements under way get at the end, before their connections are cut. */
const CLOSING_MS = 2_000;

/** pg's pool, in which no wait is endless. */
export class WatchedPool implements PostgresPool {
  private readonly pool: pg.Pool;
  private readonly watchdog: Watchdog;
  private readonly sockets = new Set<Socket>();
  /** Why a connection ended. pg tells its later statements only that it has. */
  private readonly losses = new WeakMap<pg.PoolClient, unknown>();

  constructor(url: string, deadlines: Deadlines) {
    const settings: pg.ClientConfig = {
      connectionString: url,
      application_name: 'tallytree',
      keepAlive: true,
      keepAliveInitialDelayMillis: 30_000,
      stream: () => this.newSocket(),
    };
    this.watchdog = new Watchdog(() => probe(settings, deadlines.silenceMs), deadlines);
    this.pool = new pg.Pool({
      ...settings,
      max: 10,
      // One stays open however long it is idle. On a full disk PostgreSQL may refuse a new one, even for reading.
      min: 1,
      connectionTimeoutMillis: deadlines.silenceMs,
    });
    // A cut connection fails its query, and the pool makes a new one. Unheard, the event would end the process.
    this.pool.on('error', () => {});
    this.pool.on('connect', (client) => client.on('error', (error) => this.lose(client, error)));
  }

  async connect(): Promise<PostgresPoolClient> {
    await this.watchdog.admit();
    const client = await this.pool.connect().catch((error: Error) => {
      throw /due to connection timeout/.test(error.message) ? this.watchdog.foundSilent() : error;
    });
    const query = (text: string, values: unknown[]): Promise<pg.QueryResult> =>
      this.query(client, text, values);
    return {
      // The other form of `query` takes a cursor, and the dialect is given none.
      query: query as unknown as PostgresPoolClient['query'],
      release: (discard) => client.release(discard || this.losses.has(client)),
    };
  }

  async end(): Promise<void> {
    await within(CLOSING_MS, this.pool.end());
    this.watchdog.stop();
    // A frozen server never closes its end, and an open socket would keep the process alive.
    for (const socket of this.sockets) socket.destroy();
  }

  private async query(client: pg.PoolClient, text: string, values: unknown[]): Promise<pg.QueryResult> {
    if (this.losses.has(client)) throw this.losses.get(client);
    const tag = newTag();
    const socket = client.connection.stream as Socket;
    try {
      return await this.watchdog.watch(client.query(`${tag} ${text}`, values), {
        tag,
        bytesRead: () => socket.bytesRead,
      });
    } catch (error) {
      // Unless the server itself refused the statement, it may still be under way, and nothing can follow it.
      if (!(error instanceof pg.DatabaseError)) {
        this.lose(client, error);
        socket.destroy();
      }
      throw error;
    }
  }

  private lose(client: pg.PoolClient, cause: unknown): void {
    if (!this.losses.has(client)) this.losses.set(client, cause);
  }

  private newSocket(): Socket {
    const socket = new Socket();
    this.sockets.add(socket);
    return socket.once('close', () => this.sockets.delete(socket));
  }
}
