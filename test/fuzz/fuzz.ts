// Reads spoilt files of one format: `node fuzz.cjs FORMAT RUNS SEED INPUT`. Each is first written to the file INPUT,
// so the one that ends this process is still there. Prints how many were read and refused, and the most memory used.
import { ok } from 'node:assert';
import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { isRefusal } from '../../lib/base/refusal';
import { MAX_COLUMNS } from '../../lib/formats/limits';
import { rowsIn, sourceOf } from '../../lib/formats/test-support';
import { SAMPLES, type Sample } from './samples';

const [format, runs, seed, inputPath] = process.argv.slice(2);

const place = fc.noBias(fc.nat(1 << 20));
const change = fc.record({ how: fc.noBias(fc.nat(7)), where: place, size: fc.nat(40), pick: place });
type Change = typeof change extends fc.Arbitrary<infer Value> ? Value : never;

function changed(text: string, { how, where, size, pick }: Change, pieces: string[]): string {
  const at = where % (text.length + 1);
  const [before, after, piece] = [text.slice(0, at), text.slice(at), pieces[pick % pieces.length]];
  if (how === 0)
    return before + String.fromCharCode(text.charCodeAt(at) ^ (1 << (pick % 8))) + after.slice(1);
  if (how === 1) return before + after.slice(size);
  if (how === 2) return before + piece + after.slice(piece.length);
  if (how === 3) return before + after.replace(/\d+/, () => piece);
  if (how === 4) return before + after.slice(0, size).repeat(pick % 1_500) + after;
  if (how === 5) return before + after.replace(/(?<=[>,])/, () => piece);
  return how === 6 && size < 8 ? before : before + piece + after;
}

function spoilt({ text, pieces, wrap = (bytes) => bytes }: Sample, changes: Change[]): Uint8Array {
  return wrap(
    Buffer.from(
      changes.reduce((last, one) => changed(last, one, pieces), text),
      'latin1',
    ),
  );
}

async function outcomeOf(bytes: Uint8Array): Promise<'read' | 'refused'> {
  try {
    for (const rows of (await sourceOf(bytes)).sheets.map(rowsIn))
      rows.forEach(([line, ...cells], at) => {
        ok(
          Number.isSafeInteger(line) && line > (rows[at - 1]?.[0] ?? 0),
          `The line ${line} is out of order.`,
        );
        ok(
          cells.length <= MAX_COLUMNS && cells.every((cell) => typeof cell === 'string'),
          'A row is malformed.',
        );
      });
    return 'read';
  } catch (error) {
    if (isRefusal(error) && !/undefined|line NaN/i.test(error.message)) return 'refused';
    throw error;
  }
}

const counts = { read: 0, refused: 0 };
const input = fc.tuple(fc.constantFrom(...SAMPLES[format]), fc.array(change, { minLength: 1, maxLength: 4 }));
fc.assert(
  fc.asyncProperty(input, async ([sample, changes]) => {
    const bytes = spoilt(sample, changes);
    writeFileSync(inputPath, bytes);
    counts[await outcomeOf(bytes)]++;
  }),
  { numRuns: Number(runs), seed: Number(seed), endOnFailure: true, includeErrorInReport: true },
).then(() => console.log(JSON.stringify({ ...counts, megabytes: process.resourceUsage().maxRSS / 1_000 })));
