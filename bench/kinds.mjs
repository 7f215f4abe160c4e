import {
  openImport,
  openPage,
  scrollThrough,
  timeContinue,
  timePreview,
  timeUntil,
  withPage,
} from './in-browser.mjs';
import { inputFile, withStore } from './inputs.mjs';
import { medians, peakMegabytes, report } from './measure.mjs';

const MILLION = 1_000_000;

const dropping = (kind, rows) => async (page, url) => {
  await openImport(page, url);
  return timePreview(page, inputFile(kind, rows));
};

async function undoing(page, url) {
  await openPage(page, `${url}/history`);
  return timeUntil(page, 'click', '.change', () => page.click('a[href$="/undo"] >> nth=0'));
}

/** `before` is a file of assignments that is imported first. `step` and `side` are targets of time and memory. */
const WORK = [
  { label: '200,000 categories', stored: 0, preview: dropping('categories', 200_000) },
  { label: '1,000,000 new objects', stored: 0, preview: dropping('objects', MILLION), step: 7000, side: 700 },
  { label: 'an undo of 1,000,000 assignments', stored: MILLION, before: 'assignments', preview: undoing },
  { label: '1,000,000 rows, all conflicts', stored: MILLION, preview: dropping('conflicts', MILLION) },
  { label: '1,000,000 rows, all unknown', stored: MILLION, preview: dropping('unknown', MILLION) },
];

function measure({ stored, before, preview }) {
  return withStore(stored, async (app) => {
    if (before) await app.out('import', 'assignments', inputFile(before, stored), '--yes');
    const server = await app.serve();
    return withPage(async (page, tabPeak) => {
      const previewed = await preview(page, server.url);
      await scrollThrough(page);
      const writes = await page.isEnabled('.summary-foot .primary');
      return {
        preview: previewed,
        commit: writes ? await timeContinue(page) : 0,
        longest: await page.evaluate(() => window.longestTask),
        tab: await tabPeak(),
        server: peakMegabytes(server.pid),
      };
    });
  });
}

/** The largest work that is not a file of good assignments, in the browser. */
export async function kinds(runs) {
  for (const work of WORK) {
    const { preview, commit, longest, tab, server } = await medians(runs, () => measure(work));
    report(`${work.label}: preview`, preview, 'ms', work.step);
    if (commit > 0) report('  Continue', commit, 'ms', work.step);
    report('  longest task on the main thread (0: none reached 50 ms)', longest, 'ms', 100);
    report("  the server's peak memory", server, 'MB', work.side);
    report("  the tab's peak memory", tab, 'MB', work.side);
  }
}
