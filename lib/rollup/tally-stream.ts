import { setImmediate } from 'node:timers/promises';
import { addTotals, type Totals } from '../core/model/totals';
import { Buffers, hasRowALine, lineBlocks } from './blocks';
import { Helper } from './helper';
import type { Setup } from './setup';
import { addFindings, type Findings, noFindings, Tally } from './tally';

export type Tallied = { totals: Totals[]; findings: Findings };

export type StreamOptions = {
  /** The built `tally-thread`, and how many threads to run it on beside this one. */
  helpers?: { script: string; count: number };
  onProgress?: (lines: number) => void;
  blockBytes?: number;
  usesFastPath?: boolean;
};

/** Enough that a helper never waits for this thread. */
const BACKLOG = 4;
/** A short file is done before a thread could start. */
const BLOCKS_ALONE = 8;
/** Findings wait for those of earlier blocks, and this bounds how many do. */
const MOST_WAITING = 256;

/** Adds up a stream of UTF-8 rows. */
export async function tallyStream(
  chunks: AsyncIterable<Uint8Array>,
  setup: Setup,
  options: StreamOptions,
): Promise<Tallied> {
  const { recipe } = setup;
  const passOver = new Set([recipe.headerLine, ...recipe.passedOver]);
  const buffers = new Buffers(options.blockBytes);
  const tally = new Tally(setup, options.usesFastPath);
  const lastPassedOver = [...passOver].reduce((last, line) => Math.max(last, line), 0);
  const code = (recipe.delimiter ?? '').charCodeAt(0);
  const delimiter = code < 128 ? code : -1;
  const helpers: Helper[] = [];
  const findings = noFindings();
  const waiting: Promise<Findings>[] = [];
  const catchUp = async (leave: number) => {
    while (waiting.length > leave) addFindings(findings, await (waiting.shift() as Promise<Findings>));
  };
  let blocks = 0;
  let linesDone = 0;
  try {
    for await (const block of lineBlocks(chunks, buffers)) {
      if (++blocks === BLOCKS_ALONE && options.helpers)
        while (helpers.length < options.helpers.count)
          helpers.push(new Helper(options.helpers.script, setup));
      const isInHead = findings.lines < lastPassedOver;
      if (helpers.length > 0 && !isInHead && tally.isBetweenRows && hasRowALine(block, delimiter)) {
        const helper = helpers.reduce((idlest, next) => (next.backlog < idlest.backlog ? next : idlest));
        const answer =
          helper.backlog < BACKLOG ? helper.takeBlock(block) : Promise.resolve(tally.takeBlock(block));
        const found = answer.then((done) => {
          buffers.giveBack(block);
          linesDone += done.lines;
          return done;
        });
        // A failure is reported where it is awaited.
        found.catch(() => {});
        waiting.push(found);
        await catchUp(MOST_WAITING);
        // Lets the helpers' answers in, even where the input never waits.
        await setImmediate();
      } else {
        await catchUp(0);
        addFindings(findings, tally.takeBlock(block, findings.lines, isInHead ? passOver : undefined));
        buffers.giveBack(block);
        linesDone = findings.lines;
      }
      options.onProgress?.(linesDone);
      if (findings.ambiguous) return { totals: [], findings };
    }
    await catchUp(0);
    addFindings(findings, tally.end(findings.lines, passOver));
    const [totals, ...others] = await Promise.all([
      ...helpers.map((helper) => helper.totals()),
      tally.totals(),
    ]);
    for (const other of others)
      for (const [category, own] of other.entries()) addTotals(totals[category], own);
    return { totals, findings };
  } finally {
    await Promise.all(helpers.map((helper) => helper.stop()));
  }
}
