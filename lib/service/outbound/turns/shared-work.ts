import { OutboundFailure } from '../failure';

/** `waiters` is live: it changes as they come and leave. `signal` fires when the last has left. */
type Work<Waiter, T> = (waiters: ReadonlySet<Waiter>, signal: AbortSignal) => Promise<T>;

type Running<Waiter, T> = { waiters: Set<Waiter>; controller: AbortController; result: Promise<T> };

/** Runs a key's work once for all who wait for it at the same time. */
export class SharedWork<Waiter extends { signal?: AbortSignal }, T> {
  readonly #running = new Map<string, Running<Waiter, T>>();

  /** Rejects at once when the waiter's own signal fires, whatever becomes of the work. */
  join(key: string, waiter: Waiter, work: Work<Waiter, T>): Promise<T> {
    if (waiter.signal?.aborted) return Promise.reject(new OutboundFailure('cancelled'));
    const running = this.#running.get(key) ?? this.#start(key, waiter, work);
    running.waiters.add(waiter);
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        running.waiters.delete(waiter);
        reject(new OutboundFailure('cancelled'));
        if (running.waiters.size > 0) return;
        this.#forget(key, running);
        running.controller.abort();
      };
      waiter.signal?.addEventListener('abort', leave);
      running.result.finally(() => waiter.signal?.removeEventListener('abort', leave)).then(resolve, reject);
    });
  }

  #start(key: string, first: Waiter, work: Work<Waiter, T>): Running<Waiter, T> {
    const waiters = new Set([first]);
    const controller = new AbortController();
    const result = work(waiters, controller.signal).finally(() => this.#forget(key, running));
    const running: Running<Waiter, T> = { waiters, controller, result };
    this.#running.set(key, running);
    return running;
  }

  /** Cancelled work may end after its key's next work has begun. */
  #forget(key: string, running: Running<Waiter, T>): void {
    if (this.#running.get(key) === running) this.#running.delete(key);
  }
}
