import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { ROOT, succeeds } from './run.mjs';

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

const onPath = (names) =>
  (process.env.PATH ?? '').split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));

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
  if (process.getuid?.() !== 0 || !succeeds('apt-get', ['update', '-qq'])) return undefined;
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  // Apart, since older systems have no shell.
  for (const names of [['chromium', 'fonts-liberation'], [SHELL]])
    succeeds('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...names], { env });
  return findBrowser();
}

/** A Chromium for Linux that comes inside an npm package, and so needs neither root nor another host. */
async function fromNpm() {
  const prefix = join(ROOT, 'node_modules/.cache/browser');
  if (
    process.platform !== 'linux' ||
    !succeeds('npm', ['install', '--prefix', prefix, '--no-save', '@sparticuz/chromium@141'])
  )
    return undefined;
  const packed = await import(
    pathToFileURL(join(prefix, 'node_modules/@sparticuz/chromium/build/esm/index.js'))
  );
  return packed.default.executablePath();
}

/** Finds a browser, or gets one. */
export async function ensureBrowser() {
  for (const source of [findBrowser, fromPlaywright, fromSystem, fromNpm]) {
    const path = await source();
    if (path) return path;
  }
  throw new Error(
    'No browser was found, and none could be installed. Install Chromium or Chrome, or set TALLYTREE_BROWSER to one.',
  );
}
