import type { Choice, Question } from './types';

/** A guess about a file. One that is `made` stands, one `offered` has another way, and one `open` must be answered. */
export type Decision = {
  topic: string;
  state: 'made' | 'offered' | 'open';
  message: string;
  choices: Choice[];
};

/** The decisions that come up while a recipe is worked out. */
export class Decisions {
  readonly list: Decision[] = [];

  get isBlocked(): boolean {
    return this.list.some(({ state }) => state === 'open');
  }

  get notices(): string[] {
    return this.list.flatMap(({ state, message }) => (state === 'made' ? message : []));
  }

  get questions(): Question[] {
    return this.list.flatMap(({ topic, state, message, choices }) =>
      state === 'made' ? [] : { code: topic, message, blocking: state === 'open', choices },
    );
  }

  tell(topic: string, message: string): void {
    this.list.push({ topic, state: 'made', message, choices: [] });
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

/** An option and its value as typed into a shell. */
export function flagOf(option: string, value: string | number): string {
  const text = String(value);
  const word = /^[\p{L}\p{N}_=.,:/+-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
  return `--${option}${text.startsWith('-') ? '=' : ' '}${word}`;
}
