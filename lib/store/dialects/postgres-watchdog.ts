import { within } from '../../base/within';
import { type Deadlines, overdue } from '../deadlines';
import type { AtWork } from './postgres-probe';

// A busy database and a frozen one look alike on a statement's own connection: nothing comes back. So when a
// statement has been quiet for a while, a probe asks whether the server is working on it.

/** Silence is counted in ticks, since by the clock a thread that was busy planning would blame the database. */
const TICKS_OF_SILENCE = 20;
const TICKS_BEFORE_PROBE = 4;
/** How long a database that was found silent gets to show that it is back, before a request is turned away. */
const COMEBACK_MS = 500;

type Statement = { tag: string; bytesRead(): number };
type Watched = Statement & { ticks: number; quietTicks: number; bytes: number; fail(error: Error): void };

export class Watchdog {
  private readonly watched = new Set<Watched>();
  private readonly tickMs: number;
  private readonly timer: NodeJS.Timeout;
  private probing?: Promise<void>;
  private silent = false;

  constructor(
    private readonly probe: () => Promise<AtWork | undefined>,
    private readonly deadlines: Deadlines,
  ) {
    this.tickMs = deadlines.silenceMs / TICKS_OF_SILENCE;
    this.timer = setInterval(() => this.tick(), this.tickMs).unref();
  }

  /** The statement's answer, or an error once a deadline has passed. */
  watch<T>(answer: Promise<T>, statement: Statement): Promise<T> {
    return new Promise((resolve, fail) => {
      const one = { ...statement, ticks: 0, quietTicks: 0, bytes: statement.bytesRead(), fail };
      this.watched.add(one);
      answer.then(resolve, fail).finally(() => this.watched.delete(one));
    });
  }

  /** Notes that the database has not answered in time, and gives the error for it. */
  foundSilent(): Error {
    this.silent = true;
    return overdue('DATABASE_SILENT');
  }

  /** Fails soon while the database is silent, so that queued requests don't each wait out the deadline. */
  async admit(): Promise<void> {
    if (this.silent) await within(COMEBACK_MS, this.ask());
    if (this.silent) throw overdue('DATABASE_SILENT');
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private tick(): void {
    for (const one of this.watched) {
      const bytes = one.bytesRead();
      one.quietTicks = bytes === one.bytes ? one.quietTicks + 1 : 0;
      one.bytes = bytes;
      if (one.quietTicks >= TICKS_OF_SILENCE) one.fail(this.foundSilent());
      else if (++one.ticks * this.tickMs > this.deadlines.statementMs) one.fail(overdue('STATEMENT_OVERDUE'));
      else if (one.quietTicks >= TICKS_BEFORE_PROBE) void this.ask();
    }
  }

  /** One probe at a time serves all who wait. */
  private ask(): Promise<void> {
    this.probing ??= this.probe().then((atWork) => {
      this.probing = undefined;
      if (!atWork) return;
      this.silent = false;
      for (const one of this.watched) if (atWork(one.tag)) one.quietTicks = 0;
    });
    return this.probing;
  }
}
