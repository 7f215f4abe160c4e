// Makes docs/preview.png from the production build and the sample sheet.
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { Instance } from '../test/support/instance.mjs';
import { ensureBrowser, QUIET_BROWSER } from './browser.mjs';
import { ROOT } from './run.mjs';

const app = new Instance();
const browser = await chromium.launch({ executablePath: ensureBrowser(), args: QUIET_BROWSER });
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 820 } });
  await page.goto((await app.serve()).url, { waitUntil: 'networkidle' });
  await page.getByRole('button', { name: 'Try a sample sheet' }).click();
  await page.getByRole('listitem').filter({ hasText: 'Platform' }).first().waitFor();
  await page.locator('.tile').first().waitFor();
  await page.screenshot({ path: join(ROOT, 'docs/preview.png') });
} finally {
  await browser.close();
  await app.close();
}
