import { ensureBrowser, findShell } from './browser.mjs';
import { run } from './run.mjs';

run('npx', ['biome', 'check', '--error-on-warnings']);
run('npx', ['tsc']);
run('npx', ['vitest', 'run']);
const browser = ensureBrowser();
run('npx', ['playwright', 'test'], { env: { ...process.env, TALLYTREE_BROWSER: findShell() ?? browser } });
