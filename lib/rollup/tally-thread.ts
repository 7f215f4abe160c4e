import { parentPort, workerData } from 'node:worker_threads';
import type { Plan } from './plan';
import { Tally } from './tally';

// Answers each block with its findings and the block itself, for reuse; and `null` with the totals of them all.
const tally = new Tally(workerData as Plan);
parentPort?.on('message', (block: Uint8Array<ArrayBuffer> | null) => {
  if (!block) return parentPort?.postMessage(tally.totals());
  const findings = tally.takeBlock(Buffer.from(block.buffer, 0, block.length));
  parentPort?.postMessage({ findings, block }, [block.buffer]);
});
