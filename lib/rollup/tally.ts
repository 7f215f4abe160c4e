import { ExactSums } from '../core/model/exact-sums';
import type { Totals } from '../core/model/totals';
import type { Cell } from '../formats/cell';
import { Decoder } from '../formats/encoding/decode';
import { RowSplitter } from '../formats/text/row-splitter';
import { PlainRows, rolesOf } from './plain-rows';
import { addProblem, type LineProblem, noProblems, type Problems } from './problems';
import { RowJudge } from './row-judge';
import type { Setup } from './setup';

export type Seen = { count: number; firstLine: number };

/** What there is to say about a stretch of the file. */
export type Findings = {
  lines: number;
  counted: number;
  problems: Problems;
  unassigned: Seen;
  nonData: Seen;
  rounded: Seen;
  /** The first number whose decimal mark is open. It ends the run. */
  ambiguous?: LineProblem;
};

export function noFindings(): Findings {
  const unseen = (): Seen => ({ count: 0, firstLine: 0 });
  return {
    lines: 0,
    counted: 0,
    problems: noProblems(),
    unassigned: unseen(),
    nonData: unseen(),
    rounded: unseen(),
  };
}

/** Appends the findings of the next stretch, whose lines count from its own start. */
export function addFindings(all: Findings, next: Findings): void {
  const { first, count } = next.problems;
  for (const { line, message } of first) addProblem(all.problems, all.lines + line, message);
  all.problems.count += count - first.length;
  for (const what of ['unassigned', 'nonData', 'rounded'] as const) {
    if (all[what].count === 0) all[what].firstLine = all.lines + next[what].firstLine;
    all[what].count += next[what].count;
  }
  if (next.ambiguous) all.ambiguous ??= { ...next.ambiguous, line: all.lines + next.ambiguous.line };
  all.counted += next.counted;
  all.lines += next.lines;
}

const [LF, CR] = [10, 13];

function nextLine(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
  return Math.min(bytes.length, bytes[at] === CR && bytes[at + 1] === LF ? at + 2 : at + 1);
}

/** One thread's running totals over the blocks of UTF-8 that it is given. */
export class Tally {
  private passOver?: ReadonlySet<number>;
  private readonly sums: ExactSums;
  private readonly judge: RowJudge;
  private readonly plain?: PlainRows;
  private readonly splitter: RowSplitter;
  private readonly decoder = new Decoder('utf-8');
  private findings = noFindings();
  private linesBefore = 0;
  private isMidLine = false;

  constructor(
    private readonly setup: Setup,
    usesFastPath = true,
  ) {
    this.sums = new ExactSums(setup.categories.length, setup.recipe.measures.length);
    this.judge = new RowJudge(setup);
    const roles = usesFastPath ? rolesOf(setup.recipe) : undefined;
    if (roles) this.plain = new PlainRows(setup, roles, this.judge, this.sums);
    this.splitter = new RowSplitter(setup.recipe.delimiter ?? '', (cells, count, line, allQuoted) =>
      this.takeRow(cells.slice(0, count), line, allQuoted && !setup.quotesAll),
    );
  }

  /** Whether the next block starts a row, as far as this thread's own blocks go. */
  get isBetweenRows(): boolean {
    return this.splitter.isBetweenRows && !this.isMidLine;
  }

  takeRow(cells: Cell[], line: number, isLiteral: boolean): void {
    if (this.passOver?.has(line)) return;
    const outcome = this.judge.judge(cells, line, isLiteral);
    const { findings } = this;
    const ownLine = line - this.linesBefore;
    const see = (seen: Seen) => {
      if (seen.count++ === 0) seen.firstLine = ownLine;
    };
    if (outcome.is === 'counted') {
      this.sums.count(outcome.category, 1);
      for (const [measure, value] of outcome.values.entries())
        this.sums.addValue(outcome.category, measure, value);
      findings.counted++;
      if (outcome.isRounded) see(findings.rounded);
    } else if (outcome.is === 'bad') addProblem(findings.problems, ownLine, outcome.message);
    else if (outcome.is === 'ambiguous') findings.ambiguous ??= { line: ownLine, message: outcome.message };
    else if (outcome.is !== 'blank') see(outcome.is === 'nonData' ? findings.nonData : findings.unassigned);
  }

  /** `linesBefore` is needed only to name the right line in a refusal, and to know the lines in `passOver`. */
  takeBlock(bytes: Uint8Array, linesBefore = 0, passOver?: ReadonlySet<number>): Findings {
    const { splitter } = this;
    this.startAt(linesBefore, passOver);
    const lastPassedOver = [...(passOver ?? [])].reduce((last, line) => Math.max(last, line), 0);
    const endsLine = bytes.at(-1) === LF || bytes.at(-1) === CR;
    const plain = endsLine ? this.plain : undefined;
    // Where plain rows are rare, the general reader gets ever longer stretches, which it reads faster.
    let stretch = 0;
    for (let at = 0; at < bytes.length; ) {
      if (plain && this.isBetweenRows && splitter.line > lastPassedOver) {
        at = plain.scan(bytes, at);
        splitter.line += plain.rows;
        this.findings.counted += plain.rows;
        stretch = plain.rows > 0 ? 0 : Math.min(2 * stretch + 8, 1 << 16);
      } else stretch = plain ? 2 * stretch + 8 : bytes.length;
      if (at === bytes.length) break;
      const end = nextLine(bytes, Math.min(at + stretch, bytes.length - 1));
      this.isMidLine = end === bytes.length && !endsLine;
      const text = this.decoder.push(bytes.subarray(at, end));
      splitter.push(text, !this.isMidLine);
      at = end;
    }
    return this.report();
  }

  /** Reads what is left of a last row that has no line end. */
  end(linesBefore: number, passOver: ReadonlySet<number>): Findings {
    this.startAt(linesBefore, passOver);
    this.splitter.push(this.decoder.end());
    this.splitter.end();
    return this.report();
  }

  private startAt(linesBefore: number, passOver?: ReadonlySet<number>): void {
    this.linesBefore = linesBefore;
    this.passOver = passOver;
    this.splitter.line = linesBefore + 1;
  }

  /** The findings since the last report. */
  report(): Findings {
    const findings = { ...this.findings, lines: this.splitter.line - 1 - this.linesBefore };
    this.findings = noFindings();
    return findings;
  }

  /** Each category's own totals, by its place in the setup. */
  totals(): Totals[] {
    return this.setup.categories.map((_, category) => this.sums.totalsOf(category));
  }
}
