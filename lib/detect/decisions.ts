import type { Choice, Decision, Question } from './types';

/** The page and the terminal show these in a form of their own, so they are no notices. */
export const SHEET_TOPICS = ['tree', 'uses'];

/** The decisions that come up while a recipe is worked out. */
export class Decisions {
  readonly list: Decision[] = [];

  get isBlocked(): boolean {
    return this.list.some(({ state }) => state === 'open');
  }

  get notices(): string[] {
    return this.list.flatMap(({ topic, state, message }) =>
      state === 'made' && !SHEET_TOPICS.includes(topic) ? message : [],
    );
  }

  get questions(): Question[] {
    return this.list.flatMap(({ topic, state, message, choices }) =>
      state === 'made' ? [] : { code: topic, message, blocking: state === 'open', choices },
    );
  }

  tell(topic: string, message: string, choices: Choice[] = []): void {
    this.list.push({ topic, state: 'made', message, choices });
  }

  /** A question that must be answered before there is a recipe. */
  ask(topic: string, message: string, choices: Choice[]): void {
    this.list.push({ topic, state: 'open', message, choices });
  }

  /** Another way to read the file, which the user may take or leave. */
  offer(topic: string, message: string, choices: Choice[]): void {
    this.list.push({ topic, state: 'offered', message, choices });
  }
}
