import type { Change } from '../changes/change-set';
import type { Bar } from './bars';
import type { Share, Shares } from './shares';

const MOST_LISTED = 1_000;

/** How many objects are behind a bar, and those that give or take the most. */
export type Behind<S = Share> = { count: number; largest: S[] };

/** Keeps only the largest shares of a bar, however many objects it is shown. */
export class LargestShares {
  private count = 0;
  private kept: { change: Change; units: bigint; size: number }[] = [];
  /** A share must be larger than this to be among them. */
  private least = 0;

  constructor(
    private readonly shares: Shares,
    private readonly bar: Bar,
  ) {}

  add(change: Change): void {
    const units = this.shares.unitsOf(change, this.bar);
    if (units === 0n) return;
    this.count++;
    const size = Math.abs(Number(units));
    if (size > this.least && this.kept.push({ change, units, size }) > 4 * MOST_LISTED) this.trim();
  }

  finish(): Behind {
    this.trim();
    return {
      count: this.count,
      largest: this.kept.map(({ change, units }) => this.shares.view(change, units)),
    };
  }

  private trim(): void {
    this.kept = this.kept.sort((a, b) => b.size - a.size).slice(0, MOST_LISTED);
    this.least = this.kept[MOST_LISTED - 1]?.size ?? 0;
  }
}
