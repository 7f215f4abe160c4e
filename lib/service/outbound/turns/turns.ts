import { OutboundFailure } from '../failure';

// p-queue has one limit to a queue, and frees a cancelled task's place while the task still runs and holds its memory.

/** Who waits for a piece of work. `isUrgent` is asked anew whenever a turn comes free. */
export type Demand = { signal: AbortSignal; isUrgent: () => boolean };

type Waiter = { group: string; demand: Demand; start: () => void };

/** Limits how much runs at once, overall and in each group. Urgent work goes first, and otherwise the earliest. */
export class Turns {
  /** The group of each piece of work that runs. */
  readonly #running: string[] = [];
  readonly #waiting = new Set<Waiter>();

  constructor(
    private readonly overall: number,
    private readonly limitOf: (group: string) => number,
  ) {}

  async run<T>(group: string, demand: Demand, work: () => Promise<T>): Promise<T> {
    if (demand.signal.aborted) throw new OutboundFailure('cancelled');
    if (this.#hasRoom(group)) this.#running.push(group);
    else await this.#wait(group, demand);
    try {
      return await work();
    } finally {
      this.#running.splice(this.#running.indexOf(group), 1);
      this.#next()?.start();
    }
  }

  #hasRoom(group: string): boolean {
    if (this.#running.length >= this.overall) return false;
    return this.#running.filter((other) => other === group).length < this.limitOf(group);
  }

  #wait(group: string, demand: Demand): Promise<void> {
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.#waiting.delete(waiter);
        reject(new OutboundFailure('cancelled'));
      };
      const start = (): void => {
        demand.signal.removeEventListener('abort', leave);
        this.#waiting.delete(waiter);
        this.#running.push(group);
        resolve();
      };
      const waiter: Waiter = { group, demand, start };
      this.#waiting.add(waiter);
      demand.signal.addEventListener('abort', leave);
    });
  }

  #next(): Waiter | undefined {
    let earliest: Waiter | undefined;
    for (const waiter of this.#waiting) {
      const isUrgent = waiter.demand.isUrgent();
      if ((earliest && !isUrgent) || !this.#hasRoom(waiter.group)) continue;
      if (isUrgent) return waiter;
      earliest = waiter;
    }
    return earliest;
  }
}
