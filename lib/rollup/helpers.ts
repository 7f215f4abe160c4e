import { Helper } from './helper';

/** The threads beside this one. They start when first asked for, and whoever made them stops them. */
export class Helpers {
  private readonly running: Helper[] = [];

  /** `script` is the built `tally-thread`. */
  constructor(
    private readonly script: string,
    private readonly count: number,
  ) {}

  get hasStarted(): boolean {
    return this.running.length > 0;
  }

  start(): readonly Helper[] {
    while (this.running.length < this.count) this.running.push(new Helper(this.script));
    return this.running;
  }

  async stop(): Promise<void> {
    await Promise.all(this.running.splice(0).map((helper) => helper.stop()));
  }
}
