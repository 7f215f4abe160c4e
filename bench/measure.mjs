import { readFileSync } from 'node:fs';

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}

export const median = (values) => percentile(values, 0.5);

export async function timed(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** The median of each figure that `run` returns. */
export async function medians(runs, run) {
  const results = [];
  for (let at = 0; at < runs; at++) results.push(await run(at));
  return Object.fromEntries(
    Object.keys(results[0]).map((key) => [key, median(results.map((result) => result[key]))]),
  );
}

/** A running process's largest resident size so far, in MB. Linux only. */
export function peakMegabytes(pid) {
  try {
    return (Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) * 1024) / 1e6;
  } catch {
    return Number.NaN;
  }
}

/** One line of results. With a target, it says whether that holds. */
export function report(label, value, unit, target) {
  const shown = (number) =>
    `${number.toLocaleString('en', { maximumFractionDigits: unit === '×' ? 2 : 0 })} ${unit}`;
  const verdict = target === undefined ? '' : `  ${value <= target ? 'met' : 'MISSED'}: ${shown(target)}`;
  console.log(`${label.padEnd(66)}${shown(value).padStart(12)}${verdict}`);
}
