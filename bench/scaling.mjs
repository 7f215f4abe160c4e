import { inputFile, withStore } from './inputs.mjs';
import { medians, report, timed } from './measure.mjs';

/** The command's time, less that of its start, which would flatter the ratio. */
async function timeOf(app, ...args) {
  return (await timed(() => app.out(...args, '--yes'))) - (await timed(() => app.out('config')));
}

const importing = (kind, file, stored) => (rows) =>
  withStore(stored ? rows : 0, async (app) => ({
    [file]: await timeOf(app, 'import', kind, inputFile(file, rows)),
  }));

/** Each with its smaller size. The larger is ten times that. */
const WORK = [
  [20_000, importing('categories', 'categories', false)],
  [100_000, importing('objects', 'objects', false)],
  [
    100_000,
    (rows) =>
      withStore(rows, async (app) => ({
        assignments: await timeOf(app, 'import', 'assignments', inputFile('assignments', rows)),
        undo: await timeOf(app, 'undo'),
      })),
  ],
  [100_000, importing('assignments', 'conflicts', true)],
  [100_000, importing('assignments', 'unknown', true)],
];

export async function scaling(runs) {
  for (const [rows, work] of WORK) {
    const small = await medians(runs, () => work(rows));
    const large = await medians(runs, () => work(rows * 10));
    for (const name of Object.keys(small)) {
      const times = [small, large].map((result) => (result[name] / 1000).toFixed(2));
      report(
        `${name}, both steps by command: ${rows.toLocaleString('en')} rows ${times[0]} s, ×10 ${times[1]} s`,
        large[name] / small[name],
        '×',
        12,
      );
    }
  }
}
