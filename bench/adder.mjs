import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { ROOT } from '../scripts/run.mjs';
import { CATEGORIES, seeded, WORK } from './inputs.mjs';
import { medians, report, timed } from './measure.mjs';

/** `ExactSums` beside the plain way, a `BigInt` for each value, on a million values of one measure. */
export async function adder(runs) {
  const outfile = join(WORK, 'adder.mjs');
  const contents = `export { ExactSums } from './lib/core/model/exact-sums'; export { toUnits } from './lib/base/decimal';`;
  await build({ stdin: { contents, resolveDir: ROOT }, bundle: true, format: 'esm', outfile });
  const { ExactSums, toUnits } = await import(pathToFileURL(outfile));
  const random = seeded(1);
  const values = Array.from({ length: 1_000_000 }, () => `${random(5000)}.${random(9) + 1}`);
  const times = await medians(runs * 2 + 1, async () => {
    const exact = new ExactSums(CATEGORIES, 1);
    const plain = new Array(CATEGORIES).fill(0n);
    const took = {
      exact: await timed(() => {
        for (let at = 0; at < values.length; at++) exact.addValue(at % CATEGORIES, 0, values[at]);
      }),
      plain: await timed(() => {
        for (let at = 0; at < values.length; at++) plain[at % CATEGORIES] += toUnits(values[at]);
      }),
    };
    if (plain.some((sum, at) => sum !== exact.totalsOf(at).sums[0])) throw new Error('The sums differ.');
    return took;
  });
  report('A million values added by ExactSums', times.exact, 'ms');
  report('  with a BigInt each', times.plain, 'ms');
}
