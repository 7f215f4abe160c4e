// Serves the pages with live reloading. Changes to the service's jobs need a restart.
import { run } from './run.mjs';

run(process.execPath, ['scripts/build.mjs', '--cli']);
run(process.execPath, ['bin/tallytree.js', 'serve', ...process.argv.slice(2)], {
  env: { ...process.env, TALLYTREE_DEV: '1' },
});
