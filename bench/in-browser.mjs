import { chromium } from '@playwright/test';
import { ensureBrowser, QUIET_BROWSER } from '../scripts/browser.mjs';
import { peakMegabytes } from './measure.mjs';

/** Runs `work` with a page of a new browser, and a function that gives the tab's peak memory. */
export async function withPage(work) {
  const browser = await chromium.launch({ executablePath: ensureBrowser(), args: QUIET_BROWSER });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(300_000);
    await page.addInitScript(() => {
      window.longestTask = 0;
      new PerformanceObserver((list) => {
        window.longestTask = Math.max(
          window.longestTask,
          ...list.getEntries().map(({ duration }) => duration),
        );
      }).observe({ type: 'longtask' });
    });
    return await work(page, async () => {
      const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
      return Math.max(
        ...processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => peakMegabytes(id)),
      );
    });
  } finally {
    await browser.close();
  }
}

/** By the page's own clock: from the event that `act` causes until the selector matches and that is painted. */
export async function timeUntil(page, event, selector, act) {
  await page.evaluate(
    ([type, wanted]) => {
      window.took = new Promise((resolve) => {
        const watch = ({ timeStamp }) => {
          const observer = new MutationObserver(() => {
            if (!document.querySelector(wanted)) return;
            observer.disconnect();
            requestAnimationFrame(() => resolve(performance.now() - timeStamp));
          });
          observer.observe(document.body, { childList: true, subtree: true });
        };
        addEventListener(type, watch, { once: true, capture: true });
      });
    },
    [event, selector],
  );
  await act();
  return page.evaluate(() => window.took);
}

/** The tasks of the page's own start are not counted: they are the same whatever the file. */
export async function openPage(page, url) {
  await page.goto(url);
  await page.waitForLoadState('networkidle');
  await page.evaluate(() => {
    window.longestTask = 0;
  });
}

/** Opens the first page as a person does, who then needs a second to find the file. */
export async function openImport(page, url) {
  await openPage(page, url);
  await page.dispatchEvent('body', 'dragover');
  await page.waitForTimeout(1000);
}

/** Until the first list has its rows. */
export function timePreview(page, file) {
  return timeUntil(page, 'change', '.change, .mendable', () => page.setInputFiles('input[type=file]', file));
}

export function timeContinue(page) {
  return timeUntil(page, 'click', '.receipt', () => page.click('.summary-foot .primary'));
}

export async function scrollThrough(page) {
  for (let step = 0; step < 30; step++) {
    await page.evaluate((top) => document.querySelector('.rows').scrollBy(0, top), step % 2 ? 300 : 90_000);
    await page.waitForTimeout(30);
  }
}
