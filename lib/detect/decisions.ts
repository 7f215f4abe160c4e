import type { Choice, Decision, Question, WithRows } from './types';

/** The page and the terminal show these in a form of their own, so they are no notices. */
export const SHEET_TOPICS = ['tree', 'uses'];
/** Every file has these. They stand beside their controls in the page, and the terminal says which columns it reads. */
const BASIC_TOPICS = ['delimiter', 'headerLine', 'kind', 'fields'];

const LINES_KEPT = 20;

export const isNotice = ({ topic, state }: Decision): boolean =>
  state === 'made' && !SHEET_TOPICS.includes(topic) && !BASIC_TOPICS.includes(topic);

/** The decisions that come up while a recipe is worked out. */
export class Decisions {
  readonly list: Decision[] = [];

  get isBlocked(): boolean {
    return this.list.some(({ state }) => state === 'open');
  }

  get notices(): string[] {
    return this.list.filter(isNotice).map(({ message }) => message);
  }

  get questions(): Question[] {
    return this.list.flatMap(({ topic, state, message, choices }) =>
      state === 'made' ? [] : { code: topic, message, blocking: state === 'open', choices },
    );
  }

  /** `lines` are those of the rows that it is about, where that is not all of them. */
  tell(topic: string, message: string, choices: Choice[] = [], lines?: readonly number[]): void {
    this.add({ topic, state: 'made', message, choices }, lines);
  }

  /** A question that must be answered before there is a recipe. */
  ask(topic: string, message: string, choices: Choice[], lines?: readonly number[]): void {
    this.add({ topic, state: 'open', message, choices }, lines);
  }

  /** A doubt, with another way to read the file, which the user may take or leave. */
  offer(topic: string, message: string, choices: Choice[], lines?: readonly number[]): void {
    this.add({ topic, state: 'offered', message, choices }, lines);
  }

  private add(decision: Decision, lines?: readonly number[]): void {
    this.list.push(lines ? { ...decision, rows: lines.length, lines: lines.slice(0, LINES_KEPT) } : decision);
  }
}

/** The file with decisions that were made after it was read. */
export function withDecisions(file: WithRows, { list, notices }: Decisions): WithRows {
  const { reading } = file;
  return {
    ...file,
    reading: {
      ...reading,
      decisions: [...reading.decisions, ...list],
      notices: [...reading.notices, ...notices],
    },
  };
}
