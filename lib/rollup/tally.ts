import { isRefusal } from '../base/refusal';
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
  for (const what of ['unassigned', 'nonData', 'rounded'] as const)
    see(all[what], all.lines + next[what].firstLine, next[what].count);
  if (next.ambiguous) all.ambiguous ??= { ...next.ambiguous, line: all.lines + next.ambiguous.line };
  all.counted += next.counted;
  all.lines += next.lines;
}

function see(seen: Seen, firstLine: number, count = 1): void {
  if (seen.count === 0 && count > 0) seen.firstLine = firstLine;
  seen.count += count;
}

const [LF, CR] = [10, 13];

function nextLine(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
  return Math.min(bytes.length, bytes[at] === CR && bytes[at + 1] === LF ? at + 2 : at + 1);
}

/** Where a reading of blocks stands: it may be within a row, a line or a character. */
type Cursor = { splitter: RowSplitter; decoder: Decoder; isMidLine: boolean };

const isBetweenRows = ({ splitter, isMidLine }: Cursor): boolean => splitter.isBetweenRows && !isMidLine;

/** One thread's running totals over the blocks of UTF-8 that it is given. */
export class Tally {
  private passOver?: ReadonlySet<number>;
  readonly sums: ExactSums;
  private readonly judge: RowJudge;
  private readonly plain?: PlainRows;
  /** That of the blocks which are read in the file's order. */
  private readonly inOrder: Cursor;
  private findings = noFindings();
  private linesBefore = 0;

  constructor(
    private readonly setup: Setup,
    usesFastPath = true,
  ) {
    this.sums = new ExactSums(setup.categoryIds.length, setup.recipe.measures.length);
    this.judge = new RowJudge(setup);
    const roles = usesFastPath ? rolesOf(setup.recipe) : undefined;
    if (roles) this.plain = new PlainRows(setup, roles, this.judge, this.sums);
    this.inOrder = this.newCursor();
  }

  /** Whether the blocks that were read in order end with a row. */
  get isBetweenRows(): boolean {
    return isBetweenRows(this.inOrder);
  }

  takeRow(cells: Cell[], line: number, isLiteral: boolean): void {
    if (this.passOver?.has(line)) return;
    const outcome = this.judge.judge(cells, line, isLiteral);
    const { findings } = this;
    const ownLine = line - this.linesBefore;
    if (outcome.is === 'counted') {
      this.sums.count(outcome.category, 1);
      for (const [measure, value] of outcome.values.entries())
        this.sums.addValue(outcome.category, measure, value);
      findings.counted++;
      if (outcome.isRounded) see(findings.rounded, ownLine);
    } else if (outcome.is === 'bad') addProblem(findings.problems, ownLine, outcome.message);
    else if (outcome.is === 'ambiguous') findings.ambiguous ??= { line: ownLine, message: outcome.message };
    else if (outcome.is !== 'blank')
      see(outcome.is === 'nonData' ? findings.nonData : findings.unassigned, ownLine);
  }

  /** Reads the next block of the file. `linesBefore` names the right line in a refusal, and places the lines in `passOver`. */
  takeInOrder(bytes: Uint8Array, linesBefore: number, passOver?: ReadonlySet<number>): Findings {
    this.startAt(this.inOrder, linesBefore, passOver);
    this.takeBlock(bytes, this.inOrder);
    return this.report();
  }

  /**
   * Reads a block as if a row started with it. Gives nothing if it does not end with one, or is refused.
   * The rows up to there are in the totals all the same.
   */
  takeApart(bytes: Uint8Array): Findings | undefined {
    const cursor = this.newCursor();
    this.startAt(cursor, 0);
    try {
      this.takeBlock(bytes, cursor);
    } catch (error) {
      if (isRefusal(error)) return undefined;
      throw error;
    }
    return isBetweenRows(cursor) ? this.report(cursor) : undefined;
  }

  /** Reads what is left of a last row that has no line end. */
  end(linesBefore: number, passOver: ReadonlySet<number>): Findings {
    const { splitter, decoder } = this.inOrder;
    this.startAt(this.inOrder, linesBefore, passOver);
    splitter.push(decoder.end());
    splitter.end();
    return this.report();
  }

  /** The findings since the last block began. */
  report({ splitter } = this.inOrder): Findings {
    return { ...this.findings, lines: splitter.line - 1 - this.linesBefore };
  }

  /** Adds the sums of another thread, which may be a copy without methods. */
  addSums(other: ExactSums): void {
    for (let category = 0; category < this.setup.categoryIds.length; category++)
      this.sums.addFrom(category, other, category);
  }

  /** Each category's own totals, by its place in the setup. */
  totals(): Totals[] {
    return this.setup.categoryIds.map((_, category) => this.sums.totalsOf(category));
  }

  private newCursor(): Cursor {
    const { recipe, quotesAll } = this.setup;
    const splitter = new RowSplitter(recipe.delimiter ?? '', (cells, count, line, allQuoted) =>
      this.takeRow(cells.slice(0, count), line, allQuoted && !quotesAll),
    );
    return { splitter, decoder: new Decoder('utf-8'), isMidLine: false };
  }

  private startAt({ splitter }: Cursor, linesBefore: number, passOver?: ReadonlySet<number>): void {
    this.findings = noFindings();
    this.linesBefore = linesBefore;
    this.passOver = passOver;
    splitter.line = linesBefore + 1;
  }

  private takeBlock(bytes: Uint8Array, cursor: Cursor): void {
    const { splitter, decoder } = cursor;
    const { findings } = this;
    const lastPassedOver = [...(this.passOver ?? [])].reduce((last, line) => Math.max(last, line), 0);
    const endsLine = bytes.at(-1) === LF || bytes.at(-1) === CR;
    const plain = endsLine ? this.plain : undefined;
    // Where plain rows are rare, the general reader gets ever longer stretches, which it reads faster.
    let stretch = 0;
    for (let at = 0; at < bytes.length; ) {
      if (plain && isBetweenRows(cursor) && splitter.line > lastPassedOver) {
        at = plain.scan(bytes, at);
        const { rows, lines, rounded, firstRounded } = plain.taken;
        see(findings.rounded, splitter.line - this.linesBefore + firstRounded, rounded);
        splitter.line += lines;
        findings.counted += rows;
        stretch = rows > 0 ? 0 : Math.min(2 * stretch + 8, 1 << 16);
      } else stretch = plain ? 2 * stretch + 8 : bytes.length;
      if (at === bytes.length) break;
      const end = nextLine(bytes, Math.min(at + stretch, bytes.length - 1));
      cursor.isMidLine = end === bytes.length && !endsLine;
      splitter.push(decoder.push(bytes.subarray(at, end)), !cursor.isMidLine);
      at = end;
    }
  }
}
