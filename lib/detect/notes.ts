import type { Choice, Question } from './types';

/** The notices and questions that come up while a file is read. */
export class Notes {
  readonly notices: string[] = [];
  readonly questions: Question[] = [];

  get isBlocked(): boolean {
    return this.questions.some(({ blocking }) => blocking);
  }

  take(other: Notes): void {
    this.notices.push(...other.notices);
    this.questions.push(...other.questions);
  }

  tell(notice: string): void {
    this.notices.push(notice);
  }

  /** A question that must be answered before there are rows. */
  ask(code: string, message: string, choices: Choice[]): void {
    this.questions.push({ code, message, blocking: true, choices });
  }

  /** Another way to read the file, which the user may take or leave. */
  offer(code: string, message: string, choices: Choice[]): void {
    this.questions.push({ code, message, blocking: false, choices });
  }
}

/** An option and its value as typed into a shell. */
export function flagOf(option: string, value: string | number): string {
  const text = String(value);
  const word = /^[\p{L}\p{N}_=.,:/+-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
  return `--${option}${text.startsWith('-') ? '=' : ' '}${word}`;
}
