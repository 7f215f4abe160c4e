// The long run of the fault tests: 100 kills and a minute of 20 clients, on each database.
import { run } from './run.mjs';

run('npx', ['vitest', 'run', 'test/process/faults.test.ts', '--silent=false', '--reporter=verbose'], {
  env: { FAULT_KILLS: '100', FAULT_SECONDS: '60', ...process.env },
});
