import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { SAMPLES } from './samples';

// Each format is fuzzed in a process of its own, since only that can be held to a cap and stopped when it hangs.

const RUNS = Number(process.env.FUZZ_RUNS ?? 200);
const TIME_CAP = 60_000 + 50 * RUNS;
const HEAP_MEGABYTES = 256;

const folder = mkdtempSync(join(tmpdir(), 'tallytree-fuzz-'));
const program = join(folder, 'fuzz.cjs');
let passed = 0;

beforeAll(() =>
  build({
    entryPoints: ['test/fuzz/fuzz.ts'],
    outfile: program,
    bundle: true,
    platform: 'node',
  }),
);
// After a failure, the folder keeps the input that caused it.
afterAll(() => {
  if (passed === Object.keys(SAMPLES).length) rmSync(folder, { recursive: true });
});

test.each(Object.keys(SAMPLES))(
  'spoilt %s is read or refused, within the caps',
  async (format) => {
    const args = [format, RUNS, fc.readConfigureGlobal().seed, join(folder, format)].map(String);
    const { stdout } = await promisify(execFile)(
      process.execPath,
      [`--max-old-space-size=${HEAP_MEGABYTES}`, program, ...args],
      { timeout: TIME_CAP },
    );
    const { read, refused, megabytes } = JSON.parse(stdout);
    // Buffers lie outside the heap.
    expect(megabytes).toBeLessThan(2 * HEAP_MEGABYTES);
    expect(Math.min(read, refused)).toBeGreaterThan(RUNS / 50);
    passed++;
  },
  2 * TIME_CAP,
);
