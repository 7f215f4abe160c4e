export type TimeLimits = {
  /** For all of a request: its look-ups, its redirects and the whole answer, however that drips. */
  totalMs: number;
  /** For the wait until the next bytes. */
  silenceMs?: number;
};

/** A signal that fires when time is up or the caller cancels. */
export class Deadline {
  readonly #controller = new AbortController();
  readonly #abort = (): void => this.#controller.abort();
  readonly #total: NodeJS.Timeout;
  readonly #silence: NodeJS.Timeout;
  readonly signal = this.#controller.signal;

  constructor(
    { totalMs, silenceMs = totalMs }: TimeLimits,
    private readonly caller?: AbortSignal,
  ) {
    this.#total = setTimeout(this.#abort, totalMs);
    this.#silence = setTimeout(this.#abort, silenceMs);
    if (caller?.aborted) this.#abort();
    caller?.addEventListener('abort', this.#abort);
  }

  /** Why the signal fired, if it did. */
  get reason(): 'cancelled' | 'tooSlow' | undefined {
    if (!this.signal.aborted) return undefined;
    return this.caller?.aborted ? 'cancelled' : 'tooSlow';
  }

  heard(): void {
    this.#silence.refresh();
  }

  end(): void {
    clearTimeout(this.#total);
    clearTimeout(this.#silence);
    this.caller?.removeEventListener('abort', this.#abort);
  }
}
