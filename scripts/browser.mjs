import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { ROOT, succeeds } from './run.mjs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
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
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return [...onPath, ...USUAL_PLACES, chromium.executablePath()].find((path) => existsSync(path));
}

function fromPlaywright() {
  const deps = process.getuid?.() === 0 ? ['--with-deps'] : [];
  return (
    succeeds('npx', ['playwright', 'install', 'chromium', '--no-shell', ...deps], { timeout: 300_000 }) &&
    findBrowser()
  );
}

function fromSystem() {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const install = ['install', '-y', '-qq', '--no-install-recommends', 'chromium', 'fonts-liberation'];
  return (
    process.getuid?.() === 0 &&
    succeeds('apt-get', ['update', '-qq']) &&
    succeeds('apt-get', install, { env }) &&
    findBrowser()
  );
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
