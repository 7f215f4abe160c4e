import { parentPort, workerData } from 'node:worker_threads';
import type { Setup } from './setup';
import { Tally } from './tally';

// Answers each block with its findings, and `null` with the totals of them all.
const tally = new Tally(workerData as Setup);
parentPort?.on('message', (block: Uint8Array | null) => {
  parentPort?.postMessage(
    block ? tally.takeBlock(Buffer.from(block.buffer, 0, block.length)) : tally.totals(),
  );
});
