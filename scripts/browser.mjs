import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { fromFirstSource, installFromSystem, onPath } from './programs.mjs';
import { succeeds } from './run.mjs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const SHELL = 'chromium-headless-shell';
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** Keeps the browser from calling its maker. */
export const QUIET_BROWSER = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
];

/** The setting, then PATH, then the usual places and Playwright's own. */
export function findBrowser() {
  if (process.env.TALLYTREE_BROWSER) return process.env.TALLYTREE_BROWSER;
  return [...onPath(NAMES), ...USUAL_PLACES, chromium.executablePath()].find((path) => existsSync(path));
}

/** Chromium without its own windows, if there is one: it runs the tests in three fifths of the time. */
export function findShell() {
  return process.env.TALLYTREE_BROWSER || onPath([SHELL]).find((path) => existsSync(path));
}

function fromPlaywright() {
  const deps = process.getuid?.() === 0 ? ['--with-deps'] : [];
  return (
    succeeds('npx', ['playwright', 'install', 'chromium', '--no-shell', ...deps], { timeout: 300_000 }) &&
    findBrowser()
  );
}

function fromSystem() {
  // Apart, since older systems have no shell.
  installFromSystem(['chromium', 'fonts-liberation'], [SHELL]);
  return findBrowser();
}

/** Finds a browser, or gets one. */
export function ensureBrowser() {
  return fromFirstSource(
    [findBrowser, fromPlaywright, fromSystem],
    'No browser was found, and none could be installed. Install Chromium or Chrome, or set TALLYTREE_BROWSER to one.',
  );
}
