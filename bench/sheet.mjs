import { openAsBlob } from 'node:fs';
import { extname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { ROOT } from '../scripts/run.mjs';
import { Instance } from '../test/support/instance.mjs';
import { openImport, timeContinue, timeUntil, withPage } from './in-browser.mjs';
import { asWorkbook, sheetFile, WORK } from './inputs.mjs';
import { medians, report, timed } from './measure.mjs';
import { withSpreadsheetImport } from './peers/spreadsheet-import.mjs';

/** The time from a parsed table to a sheet's settings, in this process. */
async function detection(path) {
  const outfile = join(WORK, 'reader.mjs');
  const contents = `export * from './lib/detect/layout/find-layout'; export * from './lib/detect/decisions';
    export * from './lib/detect/store-hints'; export * from './lib/formats/read-source';`;
  await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    format: 'esm',
    packages: 'external',
    outfile,
  });
  const { findLayout, Decisions, NO_STORE, readSource } = await import(pathToFileURL(outfile));
  const source = await readSource(await openAsBlob(path), { isHeading: () => false });
  const table = source.sheets[0].table();
  return timed(() =>
    findLayout(table, source, { settings: { auto: true }, hints: NO_STORE }, new Decisions()),
  );
}

/** Both steps into an empty store, on a new server. */
async function firstSheet(file) {
  const app = new Instance();
  const { url } = await app.serve();
  return withPage(async (page) => {
    await openImport(page, url);
    const preview = await timeUntil(page, 'change', '.coming li', () =>
      page.setInputFiles('input[type=file]', file),
    );
    return { preview, commit: await timeContinue(page) };
  }).finally(() => app.close());
}

/** The usual large file in both its formats, in turn with react-spreadsheet-import. */
export function wideSheet(runs) {
  const csv = sheetFile(100_000, 20);
  const columns = Array.from({ length: 20 }, (_, at) => `col${at + 1}`);
  return withSpreadsheetImport(async (timeFile) => {
    for (const file of [csv, asWorkbook(csv)]) {
      const { preview, commit, peer } = await medians(runs, async () => ({
        ...(await firstSheet(file)),
        peer: (await timeFile(file, columns)).time,
      }));
      report(`A first sheet of 100,000 rows and 20 columns, ${extname(file)}: preview`, preview, 'ms');
      report('  react-spreadsheet-import, to its validated table', peer, 'ms');
      report('  ours over that', preview / peer, '×', 1);
      report('  Continue', commit, 'ms', 3000);
    }
  });
}

export async function sheet(runs) {
  for (const [rows, columns] of [
    [10_000, 40],
    [100_000, 40],
    [4_000, 1_000],
  ]) {
    const file = sheetFile(rows, columns);
    const times = await medians(runs, async () => ({
      ...(await firstSheet(file)),
      detection: await detection(file),
    }));
    report(
      `A first sheet of ${rows.toLocaleString('en')} rows and ${columns.toLocaleString('en')} columns: preview`,
      times.preview,
      'ms',
    );
    report('  finding its header, its tree and the use of each column', times.detection, 'ms');
    report(
      '  that over the preview',
      times.detection / times.preview,
      '×',
      rows === 100_000 ? 0.2 : undefined,
    );
    report('  Continue', times.commit, 'ms');
  }
}
