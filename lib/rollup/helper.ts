import { Worker } from 'node:worker_threads';
import type { ExactSums } from '../core/model/exact-sums';
import type { Setup } from './setup';
import type { Findings } from './tally';

/** Another thread with a tally of its own. It answers in the order that it is asked. */
export class Helper {
  private readonly worker: Worker;
  private readonly waiting: { resolve(answer: unknown): void; reject(error: unknown): void }[] = [];
  private failure: unknown;

  constructor(script: string) {
    this.worker = new Worker(script, { resourceLimits: { maxYoungGenerationSizeMb: 8 } });
    this.worker.on('message', (answer) => this.waiting.shift()?.resolve(answer));
    this.worker.on('error', (error) => {
      this.failure = error;
      for (const { reject } of this.waiting.splice(0)) reject(error);
    });
  }

  get backlog(): number {
    return this.waiting.length;
  }

  /** Must come before the first block. */
  setUp(setup: Setup): void {
    this.worker.postMessage(setup);
  }

  /** The block is in shared memory, and must stay as it is until the answer comes. */
  takeApart(block: Uint8Array): Promise<Findings | undefined> {
    return this.ask(block) as Promise<Findings | undefined>;
  }

  /** The thread ends with this answer. */
  sums(): Promise<ExactSums> {
    return this.ask(null) as Promise<ExactSums>;
  }

  async stop(): Promise<void> {
    await this.worker.terminate();
  }

  private ask(message: Uint8Array | null): Promise<unknown> {
    if (this.failure) return Promise.reject(this.failure);
    this.worker.postMessage(message);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }
}
