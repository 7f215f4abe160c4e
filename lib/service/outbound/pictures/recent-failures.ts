import { LRUCache } from 'lru-cache';
import type { OutboundFailure, Reason } from '../failure';
import type { PictureLimits } from './limits';

const PASSING: Reason[] = ['unknownHost', 'connectionFailed', 'tooSlow', 'hostBusy'];

/** Whether the failure is one of the host or the way there, and says nothing of the picture. */
export const mayPass = (failure: OutboundFailure): boolean => PASSING.includes(failure.code);

/** Spares a host the same failing request each time that its row scrolls by. */
export class RecentFailures {
  readonly #failures: LRUCache<string, { failure: OutboundFailure; until: number }>;

  constructor(
    private readonly limits: PictureLimits,
    private readonly now: () => number,
  ) {
    this.#failures = new LRUCache({ max: limits.rememberedFailures });
  }

  get(key: string): OutboundFailure | undefined {
    const recent = this.#failures.get(key);
    return recent && this.now() < recent.until ? recent.failure : undefined;
  }

  add(key: string, failure: OutboundFailure): void {
    const { passingFailureMs, lastingFailureMs } = this.limits;
    // Until it is read, an error's stack holds on to the objects of its calls, and so to the source.
    failure.stack = undefined;
    this.#failures.set(key, {
      failure,
      until: this.now() + (mayPass(failure) ? passingFailureMs : lastingFailureMs),
    });
  }
}
