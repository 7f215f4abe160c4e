// Makes docs/preview.png from the production build and the sample data.
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { Instance } from '../test/support/instance.mjs';
import { ensureBrowser, QUIET_BROWSER } from './browser.mjs';
import { ROOT } from './run.mjs';

const app = new Instance();
const browser = await chromium.launch({ executablePath: await ensureBrowser(), args: QUIET_BROWSER });
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 680 } });
  await page.goto((await app.serve()).url, { waitUntil: 'networkidle' });
  for (const name of ['Load sample data', 'Preview the sample assignments'])
    await page.getByRole('button', { name }).click();
  await page.getByRole('tab', { name: 'Impact' }).click();
  await page.getByRole('listitem').filter({ hasText: 'Larkfield' }).waitFor();
  await page.screenshot({ path: join(ROOT, 'docs/preview.png') });
} finally {
  await browser.close();
  await app.close();
}
