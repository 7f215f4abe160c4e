import { parentPort } from 'node:worker_threads';
import type { Setup } from './setup';
import { Tally } from './tally';

// The first message is the setup. It then answers each block with its findings, and `null` with the sums of them all.
parentPort?.once('message', (setup: Setup) => {
  const tally = new Tally(setup);
  parentPort?.on('message', (block: Uint8Array | null) => {
    parentPort?.postMessage(block ? tally.takeApart(Buffer.from(block.buffer, 0, block.length)) : tally.sums);
    if (!block) parentPort?.close();
  });
});
