import { setImmediate } from 'node:timers/promises';
import { addTotals, type Totals } from '../core/model/totals';
import { Buffers, lineBlocks } from './blocks';
import type { Helper } from './helper';
import type { Helpers } from './helpers';
import type { Setup } from './setup';
import { addFindings, type Findings, noFindings, Tally } from './tally';

export type Tallied = { totals: Totals[]; findings: Findings };

export type StreamOptions = {
  helpers?: Helpers;
  onProgress?: (lines: number) => void;
  blockBytes?: number;
  usesFastPath?: boolean;
};

/** A short file is done before a thread could start. */
export const BLOCKS_ALONE = 8;
/** Enough that a helper never waits for this thread. */
const BACKLOG = 4;
/** A block is kept until those before it are done, and this bounds how many are. */
const MOST_WAITING = 40;

/** A block that is read apart from the others. */
type Waiting = { block: Buffer; answer: Promise<Findings | undefined>; isAnswered: boolean };

/**
 * Adds up a stream of UTF-8 rows. Threads read blocks as if each started with a row, which only the blocks before it
 * can show. Where one did not, or did not end with a row, what it added is taken back and it is read in order.
 */
export async function tallyStream(
  chunks: AsyncIterable<Uint8Array>,
  setup: Setup,
  options: StreamOptions,
): Promise<Tallied> {
  const { recipe } = setup;
  const passOver = new Set([recipe.headerLine, ...recipe.passedOver]);
  const lastPassedOver = [...passOver].reduce((last, line) => Math.max(last, line), 0);
  const buffers = new Buffers(options.blockBytes);
  const setUpHelpers = (): readonly Helper[] => {
    const started = options.helpers?.start() ?? [];
    for (const helper of started) helper.setUp(setup);
    return started;
  };
  // First, so that they make their tallies while this thread makes its own.
  let helpers = options.helpers?.hasStarted ? setUpHelpers() : [];
  const tally = new Tally(setup, options.usesFastPath);
  const findings = noFindings();
  const waiting: Waiting[] = [];
  /** Reads such blocks again as they were read apart, to know what they added. */
  let takenBack: Tally | undefined;

  const inOrder = (block: Buffer): Findings =>
    tally.takeInOrder(block, findings.lines, findings.lines < lastPassedOver ? passOver : undefined);
  const finish = (block: Buffer, found: Findings): void => {
    addFindings(findings, found);
    buffers.giveBack(block);
  };
  const catchUp = async (leave: number): Promise<void> => {
    while (!findings.ambiguous && (waiting.length > leave || waiting[0]?.isAnswered)) {
      const { block, answer } = waiting.shift() as Waiting;
      const found = await answer;
      if (found && tally.isBetweenRows) finish(block, found);
      else {
        takenBack ??= new Tally(setup, options.usesFastPath);
        takenBack.takeApart(block);
        finish(block, inOrder(block));
      }
    }
  };
  const readApart = (block: Buffer): void => {
    const helper = helpers.reduce((idlest, next) => (next.backlog < idlest.backlog ? next : idlest));
    const answer =
      helper.backlog < BACKLOG ? helper.takeApart(block) : Promise.resolve(tally.takeApart(block));
    const entry = { block, answer, isAnswered: false };
    const onAnswer = (): void => {
      entry.isAnswered = true;
    };
    // A failure is reported where it is awaited.
    answer.then(onAnswer, onAnswer);
    waiting.push(entry);
  };

  let blocks = 0;
  for await (const block of lineBlocks(chunks, buffers, (recipe.delimiter ?? '').charCodeAt(0))) {
    if (++blocks === BLOCKS_ALONE && helpers.length === 0) helpers = setUpHelpers();
    if (helpers.length > 0 && findings.lines >= lastPassedOver) {
      readApart(block);
      // Lets the helpers' answers in, even where the input never waits.
      await setImmediate();
      await catchUp(MOST_WAITING);
    } else finish(block, inOrder(block));
    options.onProgress?.(findings.lines);
    if (findings.ambiguous) break;
  }
  await catchUp(0);
  if (findings.ambiguous) return { totals: [], findings };
  addFindings(findings, tally.end(findings.lines, passOver));
  for (const sums of await Promise.all(helpers.map((helper) => helper.sums()))) tally.addSums(sums);
  const totals = tally.totals();
  for (const [category, own] of takenBack?.totals().entries() ?? []) addTotals(totals[category], own, -1);
  return { totals, findings };
}
