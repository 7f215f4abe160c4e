import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { succeeds } from '../../scripts/run.mjs';
import { timeUntil, withPage } from '../in-browser.mjs';
import { inputFile, WORK } from '../inputs.mjs';
import { medians, report } from '../measure.mjs';

const FOLDER = join(WORK, 'spreadsheet-import');

const PAGE = `
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { ReactSpreadsheetImport } from 'react-spreadsheet-import';
const field = (key, ...rules) => ({ key, label: key, fieldType: { type: 'input' }, validations: rules.map((rule) => ({ rule })) });
const [id, ...others] = new URLSearchParams(location.search).getAll('column');
const fields = [field(id, 'required', 'unique'), ...others.map((key) => field(key, 'required'))];
createRoot(document.querySelector('div')).render(createElement(ReactSpreadsheetImport, { isOpen: true, onClose() {}, onSubmit() {}, fields }));`;

/** Its three waits added up, from the file to the table of validated rows. It checks no database. */
function toValidatedRows(url, file, columns) {
  return withPage(async (page) => {
    await page.goto(`${url}?${new URLSearchParams(columns.map((column) => ['column', column]))}`);
    await page.waitForSelector('input[type=file]', { state: 'attached' });
    const next = () => page.getByRole('button', { name: 'Next' }).click({ timeout: 300_000 });
    const waits = [
      await timeUntil(page, 'change', 'input[type=radio]', () =>
        page.setInputFiles('input[type=file]', file),
      ),
      await timeUntil(page, 'click', '[data-testid=column-checkmark]', next),
      await timeUntil(page, 'click', '.chakra-switch', next),
    ];
    return {
      time: waits.reduce((sum, wait) => sum + wait),
      longest: await page.evaluate(() => window.longestTask),
    };
  });
}

/** Runs `work` with a function that times a file with these columns, and with the page's script. */
export async function withSpreadsheetImport(work) {
  // It uses parts of Chakra that later versions no longer bring along.
  const packages = ['@chakra-ui/react@2.8.2', 'react-spreadsheet-import@4.7.1', 'react@18', 'react-dom@18'];
  if (
    !existsSync(join(FOLDER, 'node_modules')) &&
    !succeeds('npm', ['install', '--prefix', FOLDER, '--ignore-scripts', '--silent', ...packages])
  ) {
    throw new Error('react-spreadsheet-import could not be installed.');
  }
  const { outputFiles } = await build({
    stdin: { contents: PAGE, resolveDir: FOLDER },
    bundle: true,
    minify: true,
    write: false,
    logLevel: 'error',
  });
  const script = outputFiles[0].contents;
  const server = createServer(({ url }, response) =>
    response.end(
      url === '/page.js'
        ? script
        : '<!doctype html><meta charset="utf-8"><div></div><script src="page.js"></script>',
    ),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    const url = `http://127.0.0.1:${server.address().port}/`;
    return await work(
      (file, columns = ['object', 'category']) => toValidatedRows(url, file, columns),
      script,
    );
  } finally {
    server.close();
  }
}

export function spreadsheetImport(runs) {
  return withSpreadsheetImport(async (timeFile, script) => {
    report('react-spreadsheet-import 4.7.1: JavaScript, gzipped', gzipSync(script).length / 1000, 'kB');
    for (const rows of [100_000, 1_000_000]) {
      const { time, longest } = await medians(runs, () => timeFile(inputFile('assignments', rows)));
      report(`  ${rows.toLocaleString('en')} rows to its validated table`, time, 'ms');
      report('  longest task on the main thread', longest, 'ms');
    }
  });
}
